// Results and addresses from elsewhere: the first release, the command, and a script.
import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';

const fixture = (name: string) =>
  readFileSync(new URL(`../../wasm/io/fixtures/${name}`, import.meta.url), 'utf8');

test('version 1 results open whole and verified, and are saved as version 1', async ({ demo }) => {
  await demo.visit();
  for (const name of ['result-v1.json', 'result-v1-standardised.json', 'result-v1-places.json']) {
    const { input, cover, columns } = JSON.parse(fixture(name));
    await demo.open({ [name]: fixture(name) });
    expect(await demo.text('#verdict')).toBe('Verified: the best possible');
    expect(await demo.figure('#cost')).toBe(cover.cost);
    const saved = JSON.parse(await demo.download('result'));
    expect(saved).toMatchObject({ version: 1, input, columns, cover: { edges: cover.edges } });
  }

  // The chords of places give way to great circles once another question is asked.
  const chords = await demo.figure('#cost');
  expect(await demo.text('#distance')).toContain('chord');
  await demo.select('#epsilon', '0.01');
  expect(await demo.text('#distance')).toContain('great circle');
  expect(await demo.figure('#cost')).toBeGreaterThan(1.02 * chords);
});

test('version 1 addresses open with the costs that the first release showed', async ({ demo }) => {
  const costs = {
    '#v=1&example=five&size=300&epsilon=0&p=1&layers=balls': 880.902299,
    '#v=1&example=mixed&size=30&epsilon=0&penalty=20&minDegree=2&maxDegree=3': 619.804672556,
  };
  for (const [fragment, cost] of Object.entries(costs)) {
    await demo.visit(fragment);
    expect(await demo.figure('#cost')).toBeCloseTo(cost, 6);
    expect(await demo.page.evaluate('location.hash')).toBe(fragment);
    expect(await demo.shows('#notice')).toBe(false);
  }
  expect([await demo.value('#question'), await demo.value('#minDegree-1')]).toEqual([
    'custom',
    '2',
  ]);

  // That release ignored a bound on five colours.
  await demo.visit('#v=1&example=five&size=300&epsilon=0&p=1&maxDegree=1');
  expect(await demo.figure('#cost')).toBeCloseTo(880.902299, 6);
});

test('an address with a new key has version 2, and opens the same answer', async ({ demo }) => {
  await demo.visit('#example=study');
  await demo.select('#scale', 'standardize');
  await demo.select('#strata', '');
  await demo.enter('#maxDistance', 0.4);
  const [fragment, cost] = [await demo.page.evaluate('location.hash'), await demo.figure('#cost')];
  expect(fragment).toBe(
    '#v=2&example=study&scale=standardize&maxDegree=1&maxDistance=0.4&partial=true',
  );
  await demo.visit(fragment);
  expect([await demo.value('#question'), await demo.figure('#cost')]).toEqual(['pair', cost]);
});

test('the command and the script give the result on show, and results pass both ways', async ({
  demo,
}) => {
  const { folder, page } = demo;
  await demo.visit();
  await demo.select('#question', 'assign');
  await demo.open({
    "Jo's $sites.csv":
      'x,y,type,"zone, ""a"""\n0,0,depot,n\n9,0,depot,n\n1,0,shop,n\n2,1,shop,n\n3,0,shop,n\n1,1,shop,s\n',
  });
  await demo.select('#strata', 'zone, "a"');
  await demo.select('#metric', 'squared');
  await demo.select('#epsilon', '0');
  await demo.click('#allow-partial');
  expect(await demo.figure('#cost')).toBe(1 + 5 + 36);
  folder.write('page.json', await demo.download('result'));
  expect(() => folder.shell('linkcover verify page.json')).not.toThrow();

  await page.click('#export');
  await page.click('#call');
  await page.waitForSelector('#command', { visible: true });
  expect(await demo.shows('#export-points')).toBe(false);
  expect(folder.costByScript(await demo.text('#script'))).toBe(42);
  const result = folder.shell(`${await demo.text('#command')} --format=result`);
  await demo.press('Escape');

  await demo.visit();
  await demo.open({ 'command.json': result });
  expect(await demo.text('#verdict')).toBe('Verified: the best possible');
  const shown = ['#cost', '#question', '#capacity', '#strata', '#metric'].map((id) =>
    demo.value(id),
  );
  expect(await Promise.all(shown)).toEqual(['42', 'assign', '2', 'zone, "a"', 'squared']);
});

test('after a drag, the same call reads the points as they are now', async ({ demo }) => {
  const { folder, page } = demo;
  await demo.visit();
  await demo.open({ 'star.csv': 'x,y,color\n0,0,red\n-4,-3,blue\n4,3,blue\n4,0,blue\n' });
  await demo.drag(60, 0);
  const cost = await demo.figure('#cost');
  expect(cost).toBeLessThan(14);

  await page.click('#export');
  await page.click('#call');
  await page.waitForSelector('#export-points', { visible: true });
  folder.write('star-points.csv', await demo.download('points'));
  expect(folder.costByScript(await demo.text('#script'))).toBe(cost);
  expect(
    JSON.parse(folder.shell(`${await demo.text('#command')} --format=result`)).cover.cost,
  ).toBe(cost);
});

test('moved mass passes both ways between the page and the command', async ({ demo }) => {
  const { folder, page } = demo;
  await demo.visit();
  await demo.select('#question', 'transport');
  await demo.open({ 'sand.csv': 'x,y,kind,mass\n0,0,heap,3\n8,0,heap,1\n0,0,hole,9\n' });
  folder.write('page.json', await demo.download('result'));
  expect(folder.shell('linkcover verify page.json')).toContain('cost of 2 ');

  await page.click('#export');
  await page.click('#call');
  await page.waitForSelector('#command', { visible: true });
  const result = folder.shell(`${await demo.text('#command')} --format=result`);
  await demo.press('Escape');

  await demo.visit();
  await demo.open({ 'command.json': result });
  expect(await demo.text('#verdict')).toBe('Verified: the best possible');
  const shown = ['#cost', '#question', '#massFrom'].map((id) => demo.value(id));
  expect(await Promise.all(shown)).toEqual(['2', 'transport', 'mass']);
});
