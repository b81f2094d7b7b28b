// Times linkcover's own cases in this build and in another, in turn. `npm run bench -- against
// COMMIT` passes that build's folder and the sections.
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ratio, table, time } from './format.mjs';
import { Bench, medianOf, REPEATS, runCase } from './measure.mjs';
import { COMPARED, sectionsNamed } from './sections.mjs';

const MOST_SLOWDOWN = 1.15;
/** A case that seems slower than that gets this many runs, since it may be noise. */
const REPEATS_IN_DOUBT = 9;

const isSlower = (now, before) =>
  !before.failure && (Boolean(now.failure) || now.seconds > MOST_SLOWDOWN * before.seconds);

function describe({ family, n, seed, job, rules, options }) {
  const settings = Object.entries(options).map((entry) => entry.join(' '));
  return [job, `${n} ${family}`, seed && `seed ${seed}`, rules, ...settings]
    .filter(Boolean)
    .join(', ');
}

class Comparison extends Bench {
  rows = [];
  #build;

  constructor(shrink, build) {
    super(shrink);
    this.#build = pathToFileURL(`${build}/index.js`).href;
  }

  async take(spec) {
    if (spec.solver !== 'linkcover') return { failure: 'not run' };
    const runs = [[], []];
    let [now, before] = [];
    for (let round = 1; round <= REPEATS_IN_DOUBT; round++) {
      runs[0].push(await runCase(spec));
      runs[1].push(before?.failure ? before : await runCase({ ...spec, build: this.#build }));
      [now, before] = runs.map(medianOf);
      if (now.failure || (round >= REPEATS && round % 2 && !isSlower(now, before))) break;
    }
    this.rows.push([describe(spec), time(before), time(now), ratio(now, before)]);
    console.error(`  ${this.rows.at(-1).join(' | ')}`);
    if (isSlower(now, before)) this.faults.push(`${describe(spec)} is slower`);
    return now;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' } },
});
const [build, ...names] = positionals;
const comparison = new Comparison(values.quick ? 100 : 1, build);
for (const [, measure] of sectionsNamed(names.length ? names : COMPARED)) await measure(comparison);
console.log(table(['Case', 'Before', 'Now', 'Now / before'], comparison.rows));
for (const fault of comparison.faults) console.error(`Fault: ${fault}`);
process.exitCode = comparison.faults.length ? 1 : 0;
