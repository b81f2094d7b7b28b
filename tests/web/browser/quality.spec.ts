import { expectAccessible, PHONE } from './accessible';
import { STAR } from './demo';
import { expect, test } from './fixtures';

for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  for (const colorScheme of ['light', 'dark'] as const) {
    test.describe(`${device}, ${colorScheme}`, () => {
      test.use({ ...options, colorScheme });

      test('passes axe and fits the width in each state', async ({ demo, page }) => {
        await demo.visit(
          '#example=knot&size=100&method=shifting&epsilon=0.5&penalty=5&layers=balls.cells',
        );
        await page.getByText('Keyboard', { exact: true }).click();
        await demo.canvas.press('Enter');
        await demo.choose({ 'bad.csv': 'x,y\n1,2\n3,?\n5,6\n' });
        await expect(page.getByRole('alert')).toBeVisible();
        await expectAccessible(page);
        await demo.clickButton('Choose columns…');
        await expectAccessible(page);
        await page.keyboard.press('Escape');
        await demo.clickButton('Export');
        await expectAccessible(page);
        await demo.clickButton('The same call… JavaScript, shell');
        await expect(page.locator('#script')).toBeVisible();
        await expectAccessible(page);
        await page.keyboard.press('Escape');
        await demo.select('#example', 'study');
        await page.locator('#histogram').press('End');
        await expectAccessible(page);
        const corner = await demo.canvas.evaluate(
          (canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0],
        );
        expect(corner < 128).toBe(colorScheme === 'dark');
      });
    });
  }
}

test('points are edited by keyboard alone', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  await page.getByRole('link').last().focus();
  await page.keyboard.press('Tab');
  await expect(demo.canvas).toBeFocused();
  await demo.press('Enter');
  await expect(page.locator('#selection-details h2')).toHaveText('hub');
  await demo.press('ArrowUp', 'n', 'c', 'n', 'Delete', 'ArrowLeft', 'a');
  const { input } = await demo.checkAgainstPackage();
  expect(input.colors).toEqual([0, 0, 1, 0]);
  expect(input.points.map(Math.sign)).toEqual([0, 1, -1, -1, 1, 0, -1, 0]);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('the canvas is sharp, and fingers select, drag and pinch', async ({ demo, page }) => {
    await demo.visitWith(STAR);
    expect(await demo.canvas.evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
    const { x, y } = await demo.middle();
    const session = await page.context().newCDPSession(page);
    const swipe = async (fingersAt: (step: number) => number[][]) => {
      for (let step = 0; step <= 5; step++) {
        const touchPoints = fingersAt(step).map(([dx, dy], id) => ({ x: x + dx, y: y + dy, id }));
        await session.send('Input.dispatchTouchEvent', {
          type: step ? 'touchMove' : 'touchStart',
          touchPoints,
        });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };

    await page.touchscreen.tap(x, y);
    await expect(page.locator('#selection-details h2')).toHaveText('hub');

    const before = await demo.picture();
    await swipe((step) => [
      [0, -40 - 8 * step],
      [0, 40 + 8 * step],
    ]);
    await expect.poll(() => demo.picture()).not.toBe(before);
    expect(await demo.figure('#cost')).toBe(14);

    await swipe((step) => [[10 * step, 0]]);
    await expect.poll(() => demo.figure('#cost')).toBeLessThan(14);
    await demo.checkAgainstPackage();
  });
});
