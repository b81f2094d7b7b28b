// Every command line and script is run, and must give the cost that the page would show.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { solve, transport } from 'linkcover';
import { expect, onTestFinished, test } from 'vitest';
import { readFiles } from '../../../../../wasm/io/open-files';
import { DEFAULT_SETTINGS } from '../../../../../wasm/io/settings/settings';
import { findAnswer } from '../../../../../wasm/io/solve/ask';
import { asking } from '../../../../../wasm/io/solve/question';
import { pointsCsv } from '../../../../../web/src/snippet/call-table';
import { sameCall } from '../../../../../web/src/snippet/same-call';
import { movePoint, rescaled } from '../../../../../web/src/state/edits';
import { Folder } from '../../../call-elsewhere';

const ROWS = ['0,1,a,n', '2,7,a,s', '5,3,b,n', '1,1.5,b,s', '9,4,b,n'].join('\n');
const PLAIN = { 'plain.csv': `x,y,color,site\n${ROWS}\n` };
const ODD_NAMES = `"a,'b' ""c""",$(touch ran) \`touch ran\`\\,color,\${site}`;
const PLACES = { 'places.csv': `lat,lon,color,site\n${ROWS}\n` };
const TWO = {
  'a.csv': 'x,y,capacity\n0,0,1\n9,0,\n',
  'b c.csv': 'x,y,mass\n1,0,1\n2,1,5\n3,0,2\n',
};
const BOTH = ['command', 'script'];

const CASES = {
  'names that a shell would act on': {
    files: { "-it's $(touch ran);.csv": `${ODD_NAMES}\n${ROWS}\n` },
    // biome-ignore lint/suspicious/noTemplateCurlyInString: a column's name
    settings: { strata: '${site}', p: 3 },
  },
  'a study': {
    question: 'pair',
    scale: 'mahalanobis',
    settings: { strata: 'site', maxDistance: 2.5, metric: 'squared', focal: 'b' },
  },
  'no colours, a penalty and the maximum norm': {
    files: { verify: 'x,y\n0,0\n1,2\n50,9\n' },
    settings: { penalty: 4, p: Infinity },
  },
  'pairs within one set': { files: { 'one.csv': 'x\n0\n1\n3\n50\n52\n53\n' }, question: 'pair' },
  'two files and capacities': { files: TWO, question: 'assign' },
  places: { files: PLACES, question: 'assign' },
  'places by the shifting method': {
    files: PLACES,
    settings: { method: 'shifting', epsilon: 0.1 },
    reads: BOTH,
  },
  'decimal commas': {
    files: { 'de.csv': 'x;y;color\n0,5;1;a\n2;7,25;b\n3;3;b\n' },
    reads: ['script'],
  },
  dates: { files: { 'days.csv': 'day,kind\n2024-02-01,a\n2024-03-01,b\n' }, reads: ['script'] },
  'labels that differ in case': {
    files: { 'case.csv': 'x,color\n0,Red\n1,red\n5,blue\n' },
    reads: ['script'],
  },
  'no header': { files: { 'bare.txt': '0 0\n3 4\n9 9\n' }, reads: ['script'] },
  'an edit after standardising': { scale: 'standardize', edited: true, reads: BOTH },
  'no epsilon': { settings: { epsilon: null } },
  'no epsilon, and equal masses': { question: 'transport', settings: { epsilon: null } },
  'an edit, with labels and names like formulas': {
    files: { 'f.csv': `x,y,color,=site\n${ROWS.replaceAll('a', '=a')}\n` },
    question: 'assign',
    settings: { strata: '=site' },
    edited: true,
    reads: BOTH,
  },
  'the sky in hours, edited': {
    files: { 'sky.csv': 'ra_h,dec\n0.1,5\n0.5,6\n1,7\n' },
    edited: true,
    reads: BOTH,
  },
  'strata of two columns': {
    files: { 's.csv': 'x,y,color,u,v\n0,0,p,a,c\n1,0,q,a,d\n5,0,q,a,c\n7,0,p,a,d\n' },
    settings: { strata: 'u,v' },
    reads: ['script'],
  },
  'moved mass': {
    files: TWO,
    question: 'transport',
    scale: 'standardize',
    settings: { metric: 'squared' },
  },
};

test.each(Object.entries(CASES))('%s', async (_, example) => {
  const { files = PLAIN, question = 'cover', scale, edited, reads = [] } = example;
  const folder = new Folder();
  onTestFinished(() => folder.remove());
  const entries = Object.entries(files);
  for (const [name, text] of entries) folder.write(name, text);
  const reading = readFiles(
    entries.map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) })),
  );
  const scaled = rescaled(reading.dataset, scale);
  const dataset = edited ? movePoint(scaled, 0, [20.125, -1 / 3]) : scaled;
  const settings = {
    ...asking(question, dataset, DEFAULT_SETTINGS),
    epsilon: 0,
    ...example.settings,
  };

  const call = await sameCall(
    dataset,
    settings,
    entries.map(([name, text]) => new File([text], name)),
    'points.csv',
  );
  expect(call.readPointsFile).toEqual(reads);
  for (const text of [call.script, call.command])
    expect(text.includes('epsilon')).toBe(settings.epsilon !== null);
  if (reads.length > 0) folder.write('points.csv', [...pointsCsv(dataset, settings)].join(''));
  const { cost } = await findAnswer({ solve, transport }, dataset, settings, {});
  expect(cost).toBeGreaterThan(0);
  expect(folder.costByScript(call.script)).toBeCloseTo(cost, 9);
  const { cover, plan } = JSON.parse(folder.shell(`${call.command} --format=result`));
  expect((cover ?? plan).cost).toBeCloseTo(cost, 9);
  expect(existsSync(join(folder.path, 'ran'))).toBe(false);
});
