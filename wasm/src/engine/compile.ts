import { byteLength, packed } from 'generated:binary';

/** The binary is embedded deflated, because base64 of the raw bytes gzips far worse. */
async function unpack(): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob(packed);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);

  const { writable, readable } = new DecompressionStream('deflate');
  const binary = new Uint8Array(byteLength);
  let filled = 0;
  const writer = writable.getWriter();
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      binary.set(chunk, filled);
      filled += chunk.length;
    },
  });
  await Promise.all([writer.write(deflated), writer.close(), readable.pipeTo(sink)]);
  return binary;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** The module, compiled at first use and shared by all instances and threads. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= unpack()
    .then((binary) => WebAssembly.compile(binary))
    .catch((cause: unknown) => {
      compiled = undefined;
      throw new Error(
        'linkcover could not compile its WebAssembly. It needs SIMD and exception handling, and ' +
          `a Content-Security-Policy must allow 'wasm-unsafe-eval'. ${cause}`,
        { cause },
      );
    });
  return compiled;
}
