import { readFile } from 'node:fs/promises';
import { EXAMPLES } from '../../../web/src/gallery/catalog';
import { STAR } from './demo';
import { expect, test } from './fixtures';

/** Holds back the solver's answers, so that a test need not race them. */
async function holdAnswers(page) {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.held = null;
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => post.call(this, message, ...rest);
      if (message.job) window.lastJob = message.job;
      if (window.held && message.job) window.held.push(send);
      else send();
    };
  });
  return {
    start: () => page.evaluate(() => Object.assign(window, { held: [] }) && null),
    count: () => page.evaluate(() => window.held.length),
    release: () =>
      page.evaluate(() => {
        const waiting = window.held.reverse();
        window.held = null;
        for (const send of waiting) send();
      }),
  };
}

test('a drag is solved as it goes, and is one step to undo', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  const { x, y } = await demo.middle();
  await page.mouse.move(x, y);
  await page.mouse.down();
  const costs = new Set([14]);
  for (const dx of [30, 60, 90]) {
    await page.mouse.move(x + dx, y);
    await expect.poll(async () => costs.has(await demo.figure('#cost'))).toBe(false);
    costs.add(await demo.figure('#cost'));
  }
  await page.mouse.up();
  const { input, cover } = await demo.checkAgainstPackage();
  expect(input.points[0]).toBeGreaterThan(0.5);
  await demo.clickButton('Undo');
  expect(await demo.figure('#cost')).toBe(14);
  await demo.clickButton('Redo');
  expect(await demo.figure('#cost')).toBe(cover.cost);
});

test('epsilon is left out until it is chosen, but for a drag', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  const epsilon = async () => {
    await demo.settled();
    // The mouse may be busy with the drag.
    const started = page.waitForEvent('download');
    await page.locator('#export-result').dispatchEvent('click');
    return JSON.parse(await readFile(await (await started).path(), 'utf8')).options.epsilon;
  };
  const { x, y } = await demo.middle();
  const duringAndAfterDrag = async (from: number, to: number) => {
    await page.mouse.move(x + from, y);
    await page.mouse.down();
    await page.mouse.move(x + to, y);
    const during = await epsilon();
    await page.mouse.up();
    return [during, await epsilon()];
  };
  expect(await epsilon()).toBeUndefined();
  expect(await duringAndAfterDrag(0, 40)).toEqual([0.01, undefined]);
  await demo.select('#epsilon', '0.25');
  expect(await duringAndAfterDrag(40, 0)).toEqual([0.25, 0.25]);
  await demo.select('#epsilon', '');
  expect([await epsilon(), page.url()]).toEqual([undefined, `${demo.url}#v=1`]);
});

test('adds, recolours and deletes points, and undoes it all', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  const { x, y } = await demo.middle();
  await demo.clickButton('Add points');
  await demo.select('#brush', '1');
  await page.mouse.click(x - 100, y - 100);
  await demo.clickButton('Add points');
  expect((await demo.checkAgainstPackage()).input.colors).toEqual([0, 1, 1, 1, 1]);

  await page.mouse.click(x - 100, y - 100);
  await demo.select('#recolor', '2');
  expect((await demo.checkAgainstPackage()).input.colors).toEqual([0, 1, 1, 1, 2]);

  await page.mouse.click(x, y);
  await demo.clickButton('Delete');
  expect((await demo.checkAgainstPackage()).input.colors).toEqual([1, 1, 1, 2]);

  for (let step = 0; step < 3; step++) await page.keyboard.press('Control+z');
  expect(await demo.figure('#cost')).toBe(14);
});

test('says why there is no cover, and recovers', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  await demo.canvas.click();
  await demo.clickButton('Delete');
  expect(await demo.settled()).toBe('failed');
  await expect(page.locator('#verdict')).toHaveText('No answer: All the points have one colour.');
  await demo.clickButton('Undo');
  expect(await demo.figure('#cost')).toBe(14);
});

test('epsilon, norm and method reach the solver and the address', async ({ demo, page }) => {
  await demo.visit('#example=five&size=300');
  await demo.select('#epsilon', '0');
  await demo.select('#norm', '1');
  await expect(page.locator('#verdict')).toHaveText('Proved: the best possible');
  await demo.click('#layer-balls');
  const saved = await demo.checkAgainstPackage();
  expect(saved.options).toEqual({ epsilon: 0, p: 1, method: 'auto' });

  expect(page.url()).toBe(`${demo.url}#v=1&example=five&size=300&epsilon=0&p=1&layers=balls`);
  await page.reload();
  expect(await demo.figure('#cost')).toBe(saved.cover.cost);
  await expect(page.getByLabel('The proof')).toBeChecked();

  await demo.select('#method', 'shifting');
  expect((await demo.checkAgainstPackage()).options).toEqual({
    p: 1,
    method: 'shifting',
  });
});

test('an address that is partly wrong still opens', async ({ demo, page }) => {
  await demo.visit('#example=mixed&size=1e9&p=0');
  await expect(page.getByRole('alert')).toContainText('p = "0" and size = 1000000000');
  expect(await demo.figure('#point-count')).toBe(100);
});

test('a penalty and degree bounds leave points without a link, and mark them', async ({
  demo,
  page,
}) => {
  await demo.visitWith(STAR);
  await demo.select('#epsilon', '0');
  const bound = async (key: string, value: number) => {
    for (const side of [0, 1]) await demo.enter(`#${key}-${side}`, value);
  };
  await demo.enter('#penalty', 4.5);
  expect(await demo.figure('#cost')).toBe(13);
  await expect(page.locator('#legend')).toContainText('without a link2');

  await demo.enter('#penalty', '');
  await bound('maxDegree', 1);
  expect(await demo.settled()).toBe('failed');
  await expect(page.locator('#verdict')).toHaveText(
    'No answer: “blue” needs 3 links, and “red” can take 1.',
  );

  await demo.enter('#penalty', 10);
  await bound('maxDegree', 2);
  expect(await demo.figure('#cost')).toBe(19);
  await bound('minDegree', 2);
  expect((await demo.checkAgainstPackage()).input).toMatchObject({
    penalty: 10,
    minDegree: 2,
    maxDegree: 2,
  });

  await demo.select('#example', 'five');
  await expect(page.locator('#degrees')).toBeHidden();
});

test('a million points can be cancelled, solved again and explored', async ({ demo, page }) => {
  const hold = await holdAnswers(page);
  await demo.visit();
  await hold.start();
  await demo.clickButton('Try a million');
  await expect(page.getByRole('progressbar', { name: 'Solving 1,000,000 points' })).toBeVisible();
  await demo.clickButton('Cancel');
  await hold.release();
  expect(await demo.settled()).toBe('cancelled');
  await expect(page.locator('#cost')).toHaveText('–');

  await demo.clickButton('Solve again');
  expect(await demo.figure('#link-count')).toBeGreaterThanOrEqual(500_000);
  await demo.canvas.hover();
  await expect(page.getByRole('tooltip')).toContainText(/\d links?/);
});

test('a late result never replaces a newer one', async ({ demo, page }) => {
  const hold = await holdAnswers(page);
  await demo.visitWith(STAR);
  await demo.reach('#norm');
  await hold.start();
  await page.locator('#norm').selectOption('1');
  await expect.poll(hold.count).toBe(1);
  await page.locator('#norm').selectOption('Infinity');
  await expect.poll(hold.count).toBe(2);
  await hold.release();
  expect(await demo.figure('#cost')).toBe(12);
  expect((await demo.checkAgainstPackage()).options.p).toBe('Infinity');
});

test('a late example never replaces a newer one', async ({ demo, page }) => {
  await demo.visit();
  const fetching = new Promise((resolve) => page.context().route('**/penguins*', resolve));
  await page.locator('#example').selectOption('penguins');
  const route = await fetching;
  await demo.open({ 'points.csv': STAR });
  await route.continue();
  expect((await demo.checkAgainstPackage()).name).toBe('points.csv');
});

test('real data is fetched only when chosen', async ({ demo, page }) => {
  const fetched: string[] = [];
  page
    .context()
    .on('request', (request) =>
      fetched.push(...(request.url().match(/[a-z]+(?=-.*\.(?:csv|json|pbf)$)/) ?? [])),
    );
  await demo.visit();
  expect(fetched).toEqual([]);
  await demo.select('#example', 'penguins');
  expect(fetched).toEqual(['penguins']);
});

const REAL_COUNTS = {
  texas: 2879,
  airports: 45_425,
  cities: 135_233,
  coasts: 63_946,
  penguins: 342,
  study: 333,
  depots: 1148,
  flights: 1223,
};

for (const [id, { defaultSize, question = 'cover' }] of Object.entries(EXAMPLES)) {
  test(`the example “${id}” is solved`, async ({ demo, page }) => {
    await demo.visit(`#example=${id}`);
    expect(await demo.figure('#point-count')).toBe(defaultSize ?? REAL_COUNTS[id]);
    await expect(page.locator('#verdict')).toContainText('Proved');
    await expect(page.locator('#question')).toHaveValue(question);
  });
}

test('the size control makes as many points as it says', async ({ demo, page }) => {
  await demo.visit();
  await page.getByLabel('Size').fill('4');
  await expect(page.locator('#size-text')).toHaveText('1,000');
  expect(await demo.figure('#point-count')).toBe(1000);
});

test('each question leads to its example', async ({ demo, page }) => {
  await demo.visit();
  for (const [question, example] of [
    ['transport', 'flights'],
    ['assign', 'depots'],
    ['pair', 'study'],
  ]) {
    await demo.select('#question', question);
    await demo.clickButton('Open an example of this');
    await expect(page.locator('#example')).toHaveValue(example);
    await expect(page.locator('#about')).toContainText('Data:');
  }
});
