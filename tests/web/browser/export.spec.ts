import { STAR } from './demo';
import { expect, test } from './fixtures';

test('the CSV files hold the cover on show', async ({ demo }) => {
  await demo.visit('#example=five&size=300&p=3');
  const { cover } = await demo.checkAgainstPackage();
  const links = await demo.records('links');
  expect(links.flatMap(({ from, to }) => [from - 1, to - 1])).toEqual(cover.edges);
  expect(links.reduce((sum, { length }) => sum + Number(length), 0)).toBeCloseTo(cover.cost, 6);
  expect((await demo.records('rows')).map((row) => row.cover_group - 1)).toEqual(cover.groups);
});

test('a saved result opens again and is verified', async ({ demo, page }) => {
  await demo.visit('#example=distinct&epsilon=0&p=Infinity');
  const [cost, picture] = [await demo.figure('#cost'), await demo.picture()];
  const saved = await demo.download('result');
  await demo.visit();
  await demo.open({ 'saved.json': saved });
  await expect(page.locator('#verdict')).toHaveText('Verified: the best possible');
  await expect(page.locator('#norm')).toHaveValue('Infinity');
  expect([await demo.figure('#cost'), await demo.picture()]).toEqual([cost, picture]);
});

test('a saved result that was tampered with is refused', async ({ demo, page }) => {
  await demo.visitWith(STAR);
  const saved = JSON.parse(String(await demo.download('result')));
  saved.cover.certificate.radii[0] += 3;
  await demo.select('#example', 'mixed');
  await demo.choose({ 'saved.json': JSON.stringify(saved) });
  await expect(page.getByRole('alert')).toContainText('fails its check');
  expect(await demo.figure('#point-count')).toBe(100);
  await demo.clickButton('Solve its points afresh');
  expect(await demo.figure('#cost')).toBe(14);
});

test('places export as GeoJSON, and other points do not', async ({ demo, page }) => {
  await demo.visitWith('lat,lon\n50,8\n51,9\n');
  const { features } = JSON.parse(String(await demo.download('geojson')));
  const [first, second, line] = features.map(({ geometry }) => geometry.coordinates);
  expect([first, second]).toEqual([
    [8, 50],
    [9, 51],
  ]);
  expect([line[0], line.at(-1)]).toEqual([first, second]);
  expect(features[2].properties.length_km).toBeCloseTo(await demo.figure('#cost'), 9);
  await demo.open({ 'flat.csv': STAR });
  await demo.clickButton('Export');
  await expect(page.locator('#export-links')).toBeVisible();
  await expect(page.locator('#export-geojson')).toBeHidden();
});

test('the PNG is the picture on the canvas', async ({ demo }) => {
  await demo.visit();
  const png = await demo.download('picture');
  const shown = await demo.canvas.evaluate((canvas) => canvas.toDataURL());
  const pixels = (url: string) =>
    demo.page.evaluate(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return {
        sum: data.reduce((a, b) => a + b, 0),
        colors: new Set(new Uint32Array(data.buffer)).size,
      };
    }, url);
  const exported = await pixels(`data:image/png;base64,${png.toString('base64')}`);
  expect(exported).toEqual(await pixels(shown));
  expect(exported.colors).toBeGreaterThan(10);
});

test('labels stay text, in the page and in a spreadsheet', async ({ demo, page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await demo.visit();
  await demo.open({
    [`${markup}.csv`]: `x,y,color,${markup}\n0,0,${markup},a\n-1,-1,=1+1,b\n1,1,=1+1,c\n`,
  });
  await demo.canvas.click();
  await expect(page.locator('#legend')).toContainText(markup);
  await expect(page.locator('#selection-details')).toContainText(markup);
  expect((await demo.records('rows')).map(({ color }) => color)).toEqual([
    markup,
    "'=1+1",
    "'=1+1",
  ]);
  await demo.clickButton('Columns…');
  await expect(page.getByRole('dialog')).toContainText(markup);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});

test('the export menu needs no popovers, and closes as one does', async ({ demo, page }) => {
  // As in Safari 16.4.
  await page.addInitScript(() => {
    for (const name of ['popover', 'showPopover', 'hidePopover', 'togglePopover'])
      delete HTMLElement.prototype[name];
  });
  await demo.visit();
  await expect(page.locator('[popover], [popovertarget]')).toHaveCount(0);
  const [button, menu] = [page.locator('#export'), page.locator('#exports')];
  for (const close of [
    () => demo.download('links'),
    () => button.click(),
    () => page.locator('#export-rows').press('Escape'),
  ]) {
    await button.click();
    await expect(menu).toBeVisible();
    await close();
    await expect(menu).toBeHidden();
    await expect(button).toBeFocused();
  }
  await button.click();
  await demo.canvas.click();
  await expect(button).toHaveAttribute('aria-expanded', 'false');
});
