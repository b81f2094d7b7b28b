/** Work on a large answer leaves the rest of each frame to the page. */
const MILLISECONDS_AT_ONCE = 10;

/** Runs the steps in order, with pauses. Gives false if they stopped being wanted meanwhile. */
export async function runPaced(
  steps: Iterator<unknown>,
  isWanted: () => boolean,
): Promise<boolean> {
  let resumed = performance.now();
  while (!steps.next().done) {
    if (performance.now() - resumed < MILLISECONDS_AT_ONCE) continue;
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return false;
    resumed = performance.now();
  }
  return isWanted();
}
