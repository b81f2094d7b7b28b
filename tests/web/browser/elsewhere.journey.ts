// Results and addresses from elsewhere: the first release, the command, and a script.
import { readFileSync } from 'node:fs';
import { expect, test } from './visitor';

const fixture = (name: string) =>
  readFileSync(new URL(`../../wasm/io/fixtures/${name}`, import.meta.url), 'utf8');

test('version 1 results open whole and verified, and are saved as version 1', async ({
  visitor,
}) => {
  await visitor.visit();
  for (const name of ['result-v1.json', 'result-v1-standardised.json', 'result-v1-places.json']) {
    const { input, cover, columns } = JSON.parse(fixture(name));
    await visitor.open({ [name]: fixture(name) });
    expect(await visitor.text('#verdict')).toBe('Verified: the best possible');
    expect(await visitor.figure('#cost')).toBe(cover.cost);
    const saved = JSON.parse(await visitor.download('result'));
    expect(saved).toMatchObject({ version: 1, input, columns, cover: { edges: cover.edges } });
  }

  // The chords of places give way to great circles once another question is asked.
  const chords = await visitor.figure('#cost');
  expect(await visitor.text('#distance')).toContain('chord');
  await visitor.select('#epsilon', '0.01');
  expect(await visitor.text('#distance')).toContain('great circle');
  expect(await visitor.figure('#cost')).toBeGreaterThan(1.02 * chords);
});

test('version 1 addresses open with the costs that the first release showed', async ({
  visitor,
}) => {
  const costs = {
    '#v=1&example=five&size=300&epsilon=0&p=1&layers=balls': 880.902299,
    '#v=1&example=five&size=300&epsilon=0&p=1&maxDegree=1': 880.902299,
    '#v=1&example=mixed&size=30&epsilon=0&penalty=20&minDegree=2&maxDegree=3': 619.804672556,
  };
  for (const [fragment, cost] of Object.entries(costs)) {
    await visitor.visit(fragment);
    expect(await visitor.figure('#cost')).toBeCloseTo(cost, 6);
    expect(await visitor.page.evaluate('location.hash')).toBe(fragment);
    expect(await visitor.shows('#notice')).toBe(false);
  }
  expect([await visitor.value('#question'), await visitor.value('#minDegree-1')]).toEqual([
    'custom',
    '2',
  ]);
});

test('an address with a new key has version 2, and opens the same answer', async ({ visitor }) => {
  await visitor.visit('#example=study');
  await visitor.select('#scale', 'standardize');
  await visitor.select('#strata', '');
  await visitor.enter('#maxDistance', 0.4);
  const [fragment, cost] = [
    await visitor.page.evaluate('location.hash'),
    await visitor.figure('#cost'),
  ];
  expect(fragment).toBe(
    '#v=2&example=study&scale=standardize&maxDegree=1&maxDistance=0.4&partial=true',
  );
  await visitor.visit(fragment);
  expect([await visitor.value('#question'), await visitor.figure('#cost')]).toEqual(['pair', cost]);
});

test('the command and the script give the result on show, and results pass both ways', async ({
  visitor,
}) => {
  const { folder, page } = visitor;
  await visitor.visit();
  await visitor.select('#question', 'assign');
  await visitor.open({
    "Jo's $sites.csv":
      'x,y,type,"zone, ""a"""\n0,0,depot,n\n9,0,depot,n\n1,0,shop,n\n2,1,shop,n\n3,0,shop,n\n1,1,shop,s\n',
  });
  await visitor.select('#strata', 'zone, "a"');
  await visitor.select('#metric', 'squared');
  await visitor.select('#epsilon', '0');
  await visitor.click('#allow-partial');
  expect(await visitor.figure('#cost')).toBe(1 + 5 + 36);
  folder.write('page.json', await visitor.download('result'));
  expect(() => folder.shell('linkcover verify page.json')).not.toThrow();

  await page.click('#export');
  await page.click('#call');
  await page.waitForSelector('#command', { visible: true });
  expect(await visitor.shows('#export-points')).toBe(false);
  expect(folder.costByScript(await visitor.text('#script'))).toBe(42);
  const result = folder.shell(`${await visitor.text('#command')} --format=result`);
  await visitor.press('Escape');

  await visitor.visit();
  await visitor.open({ 'command.json': result });
  expect(await visitor.text('#verdict')).toBe('Verified: the best possible');
  const shown = ['#cost', '#question', '#capacity', '#strata', '#metric'].map((id) =>
    visitor.value(id),
  );
  expect(await Promise.all(shown)).toEqual(['42', 'assign', '2', 'zone, "a"', 'squared']);
});

test('after a drag, the same call reads the points as they are now', async ({ visitor }) => {
  const { folder, page } = visitor;
  await visitor.visit();
  await visitor.open({ 'star.csv': 'x,y,color\n0,0,red\n-4,-3,blue\n4,3,blue\n4,0,blue\n' });
  const { x, y, width, height } = await (await page.$('#canvas')).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 60, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await visitor.settled();
  const cost = await visitor.figure('#cost');
  expect(cost).toBeLessThan(14);

  await page.click('#export');
  await page.click('#call');
  await page.waitForSelector('#export-points', { visible: true });
  folder.write('star-points.csv', await visitor.download('points'));
  expect(folder.costByScript(await visitor.text('#script'))).toBe(cost);
  expect(
    JSON.parse(folder.shell(`${await visitor.text('#command')} --format=result`)).cover.cost,
  ).toBe(cost);
});
