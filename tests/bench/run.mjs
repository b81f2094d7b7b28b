// Runs the benchmark on what `npm run bench` has built, and rewrites its page.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench } from './measure.mjs';
import { sectionsNamed } from './sections.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' } },
});
const chosen = sectionsNamed(positionals);

function withBlock(page, name, text) {
  const block = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- end -->)`);
  if (!block.test(page)) throw new Error(`docs/benchmark.md has no block "${name}"`);
  return page.replace(block, () => `\n${text}\n\n`);
}

const machine =
  `Measured on ${cpus()[0].model.trim()}, ${cpus().length} cores, ` +
  `${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}.`;
let page = readFileSync(new URL('../../docs/benchmark.md', import.meta.url), 'utf8');

// The manual takes only full sizes, and never the figures of two machines.
const mixesMachines = positionals.length && page.includes('Measured on') && !page.includes(machine);
const publishes = !values.quick && !mixesMachines;
const folder = publishes ? 'docs' : 'build/bench';
const folderUrl = new URL(`../../${folder}/`, import.meta.url);
mkdirSync(folderUrl, { recursive: true });
const writeFile = (name, text) => writeFileSync(new URL(name, folderUrl), text);

const bench = new Bench(values.quick ? 100 : 1);
page = withBlock(page, 'machine', machine);
for (const [name, measure] of chosen) {
  const start = performance.now();
  const text = await measure(bench, writeFile);
  console.log(`\n## ${name}, in ${Math.round((performance.now() - start) / 1000)} s\n\n${text}\n`);
  page = withBlock(page, name, text);
  writeFile('benchmark.md', page);
}
console.log(`Wrote ${folder}/benchmark.md after ${Math.round(performance.now() / 1000)} s.`);
for (const fault of bench.faults) console.error(`Fault: ${fault}`);
process.exitCode = bench.faults.length ? 1 : 0;
