import { nearestForeign, solve } from 'linkcover';
import { STAR } from './demo';
import { expect, test } from './fixtures';

test('opens on a cover that nearest partners do not give', async ({ demo }) => {
  await demo.visit('');
  const { input, cover } = await demo.checkAgainstPackage();
  const { index, distance } = await nearestForeign(input);
  const nearestLinks = distance.filter(
    (_, point) => index[index[point]] !== point || point < index[point],
  );
  expect(nearestLinks.reduce((sum, length) => sum + length)).toBeGreaterThan(1.25 * cover.cost);
});

test('real data is credited, and has the package’s numbers', async ({ demo, page }) => {
  await demo.visit('#example=texas');
  await expect(page.locator('#about')).toContainText('FAA and GeoNames');
  await expect(page.locator('#unit')).toHaveText('km');
  await expect(page.locator('#distance')).toContainText('great circle');
  await expect(page.locator('#verdict')).toHaveText(
    /^Proved: (at most [\d.]+% above )?the best possible$/,
  );
  await expect(page.locator('#time')).toHaveText(/\d m?s$/);
  const { labels, credit } = await demo.checkAgainstPackage();
  expect(credit).toContain('GeoNames');
  expect(labels).toEqual(['postal code', 'airport']);
});

test('hovering a point shows its row, its partners and their distances', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  await demo.canvas.hover();
  const tooltip = page.getByRole('tooltip');
  await expect(tooltip).toContainText('points.csv, line 2');
  await expect(tooltip.locator('dl').first().locator('dd')).toHaveText(['hub', '0', '0', 'red']);
  await expect(tooltip.locator('dl').last().locator('*')).toHaveText([
    'side',
    '4',
    'left',
    '5',
    'right',
    '5',
  ]);
});

test('pans and zooms without changing the points', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  const first = await demo.picture();
  await demo.drag(80, 0, [-200, -150]);
  const { x, y } = await demo.middle();
  await page.mouse.move(x + 80, y);
  await expect(page.getByRole('tooltip').getByRole('heading').first()).toHaveText('hub');
  await page.mouse.move(x - 200, y - 150);
  const panned = await demo.picture();
  await page.mouse.wheel(0, -300);
  await expect.poll(() => demo.picture()).not.toBe(panned);
  await demo.clickButton('Show all points');
  expect(await demo.picture()).toBe(first);
  expect(await demo.figure('#cost')).toBe(14);
});

test('the balls take the shape of the norm', async ({ demo, page }) => {
  // With a penalty of 1 and colours far apart, every ball has radius 1.
  await demo.visitWith('x,y,color\n0,0,a\n-5,-5,b\n5,5,b\n');
  await demo.enter('#penalty', 1);
  await demo.click('#layer-balls');
  await demo.select('#epsilon', '0');
  await expect(page.locator('#about-balls')).toContainText(/: 3\./);
  const tintedArea = async (p: string) => {
    await demo.select('#norm', p);
    return demo.canvas.evaluate((canvas) => {
      const { data } = canvas
        .getContext('2d')
        .getImageData(canvas.width / 2 - 150, canvas.height / 2 - 150, 300, 300);
      const pixels = new Uint32Array(data.buffer);
      return pixels.filter((pixel) => pixel !== pixels[0]).length;
    });
  };
  const square = await tintedArea('Infinity');
  expect((await tintedArea('2')) / square).toBeCloseTo(Math.PI / 4, 1);
  expect((await tintedArea('1')) / square).toBeCloseTo(1 / 2, 1);
});

test('shows the shifting method’s bands, windows and cells', async ({ demo, page }) => {
  await demo.visit('#example=scales&size=300&epsilon=0.5');
  await expect(page.getByLabel('Bands')).toBeHidden();
  await demo.select('#method', 'shifting');
  const { input } = await demo.checkAgainstPackage();
  const { stats } = await solve(input, { epsilon: 0.5, method: 'shifting' });
  const pictures = new Set([await demo.picture()]);
  for (const part of ['bands', 'windows', 'cells']) {
    expect(await demo.figure(`#count-${part}`)).toBe(stats.shifting[part]);
    await page.locator(`#layer-${part}`).check();
    pictures.add(await demo.picture());
  }
  expect(pictures.size).toBe(4);
});

test('morphs one colour along the links into the other', async ({ demo, page }) => {
  await demo.visitWith('x,y,color\n-1,-1,a\n1,1,b\n');
  // A link is grey, a dot has a hue.
  const hasDotInMiddle = async () => {
    await demo.settled();
    return demo.canvas.evaluate((canvas) => {
      const [red, green, blue] = canvas
        .getContext('2d')
        .getImageData(canvas.width / 2 + 2, canvas.height / 2 + 2, 1, 1).data;
      return red + green + blue < 600;
    });
  };
  expect(await hasDotInMiddle()).toBe(false);
  await demo.reach('#morph');
  await page.getByLabel('Morph').fill('0.5');
  expect(await hasDotInMiddle()).toBe(true);
  await demo.select('#example', 'five');
  await expect(page.getByLabel('Morph')).toBeHidden();
});

test('turns three dimensions, and shows chosen axes of more', async ({ demo, page }) => {
  await demo.visit('#example=knot&size=300');
  const [first, cost] = [await demo.picture(), await demo.figure('#cost')];
  await demo.drag(90, 30);
  expect(await demo.picture()).not.toBe(first);
  expect(await demo.figure('#cost')).toBe(cost);

  await demo.select('#example', 'penguins');
  const beaks = await demo.picture();
  await demo.select('#axis-1', '3');
  expect(await demo.picture()).not.toBe(beaks);
  await demo.select('#axis-0', '3');
  await expect(page.locator('#axis-1')).toHaveValue('0');
});

test('the first view has few controls', async ({ demo, page }) => {
  await demo.visit('');
  // The first release had 16.
  expect(
    await page.locator(':is(button, select, input, summary):visible').count(),
  ).toBeLessThanOrEqual(16);
});

test('the axes of scaled points are labelled in the file’s own units', async ({ demo, page }) => {
  await demo.visitWith('age,pay,arm\n20,1000,a\n40,9000,b\n30,2000,b\n');
  await demo.select('#scale', 'mahalanobis');
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.written.push(text);
      fillText.call(this, text, ...rest);
    };
  });
  await demo.clickButton('Show all points');
  await demo.settled();
  expect(await page.evaluate('written')).toEqual(
    expect.arrayContaining(['age', '20', '40', 'pay', '2000', '8000']),
  );
});
