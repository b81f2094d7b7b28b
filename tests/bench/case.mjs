// One measurement, in a process of its own. measure.mjs passes its description as JSON, and reads
// a line after each call. Each module of solvers/ has `prepare(input, spec)`, which is not timed,
// and returns the function that is.
import { writeSync } from 'node:fs';
import { inputOf } from './inputs.mjs';

const spec = JSON.parse(process.argv[2]);
const { prepare } = await import(`./solvers/${spec.solver}.mjs`);
const run = await prepare(inputOf(spec), spec);

for (let call = 0; call < spec.calls; call++) {
  if (!run.keepsOwnLimit) writeSync(1, 'start\n');
  const start = performance.now();
  const result = await run();
  writeSync(1, `${JSON.stringify({ seconds: (performance.now() - start) / 1000, ...result })}\n`);
  if (result.failure) break;
}
