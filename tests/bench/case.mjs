// One measurement, in a process of its own. measure.mjs passes its description as JSON, and reads
// a line before each run and a line after it. Each module of solvers/ has `prepare(input, spec)`,
// which is not timed, and returns the function that is.
import { writeSync } from 'node:fs';
import { generate } from './families.mjs';

const MAX_RUNS = 5;
const ENOUGH_MILLISECONDS = 500;

const spec = JSON.parse(process.argv[2]);
const { prepare } = await import(`./solvers/${spec.solver}.mjs`);
const run = await prepare({ ...generate(spec.family, spec.n), ...spec.demands }, spec);

const begin = performance.now();
const wantsMore = (runs) => runs < MAX_RUNS && performance.now() - begin < ENOUGH_MILLISECONDS;
for (let runs = 0; runs < spec.minRuns || wantsMore(runs); runs++) {
  writeSync(1, 'start\n');
  const start = performance.now();
  const result = await run();
  writeSync(1, `${JSON.stringify({ seconds: (performance.now() - start) / 1000, ...result })}\n`);
  if (result.failure) break;
}
