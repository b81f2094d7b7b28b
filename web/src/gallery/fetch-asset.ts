export async function fetchAsset(url: string): Promise<Response> {
  const name = url.slice(url.lastIndexOf('/') + 1);
  const response = await fetch(url).catch(() => {
    throw new Error(`${name} could not be fetched. Check the connection.`);
  });
  if (!response.ok) throw new Error(`${name} could not be fetched (HTTP ${response.status}).`);
  return response;
}
