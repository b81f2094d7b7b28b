import { truncate, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { link } from 'linkcover';
import { plyFile } from '../../wasm/io/support';
import { STAR } from './demo';
import { expect, test } from './fixtures';

test('a chosen file is solved at once, and undo brings the earlier work back', async ({
  demo,
  page,
}) => {
  await demo.visit();
  const earlier = await demo.figure('#cost');
  await demo.open({ 'star.txt': Buffer.from(`\ufeff${STAR.replaceAll(',', '\t')}`, 'utf16le') });
  expect(await demo.figure('#cost')).toBe(14);
  await expect(page.locator('#about')).toHaveText(
    'Coordinates: x and y. Colour: color. Other columns: name.',
  );
  await demo.clickButton('Undo');
  expect(await demo.figure('#cost')).toBe(earlier);
});

test('a file can be dropped, and text pasted', async ({ demo, page }) => {
  await demo.visit();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'star.csv'));
    return transfer;
  }, STAR);
  await demo.canvas.dispatchEvent('dragenter', { dataTransfer });
  await expect(page.locator('#drop-zone')).toBeVisible();
  await demo.canvas.dispatchEvent('drop', { dataTransfer });
  expect(await demo.figure('#cost')).toBe(14);
  await expect(page.locator('#drop-zone')).toBeHidden();

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('0\t0\n6\t8\n'));
  await demo.canvas.press('ControlOrMeta+v');
  await expect(page.locator('#cost')).toHaveText('10');
});

test('two files are two colours, together or one after the other', async ({ demo, page }) => {
  const a = [
    [0, 0, 1],
    [5, 1, 2],
    [9, 9, 3],
  ];
  const b = [
    [1, 1, 1],
    [8, 8, 8],
  ];
  const files = {
    'a.ply': plyFile(
      'binary_little_endian',
      a.map((point) => [...point, 0]),
    ),
    'b.json': JSON.stringify(b),
  };
  const { cost } = await link(a, b);
  await demo.visit();
  await demo.open(files);
  expect(await demo.figure('#cost')).toBe(cost);
  await expect(page.locator('#legend li')).toHaveText(['a.ply3', 'b.json2']);

  await demo.open({ 'a.ply': files['a.ply'] });
  const choosing = page.waitForEvent('filechooser');
  await demo.clickButton('Add a file as another colour…');
  await (await choosing).setFiles({
    name: 'b.json',
    mimeType: '',
    buffer: Buffer.from(files['b.json']),
  });
  expect(await demo.figure('#cost')).toBe(cost);
});

test('places are linked across the date line, in kilometres', async ({ demo, page }) => {
  await demo.visitWith(
    'Latitude;Longitude;Type\n0;179,5;ship\n0;-179,5;port\n0;170;port\n0;170;ship\n',
  );
  await expect(page.locator('.cost')).toHaveText('111.2 km');
  await expect(page.locator('#norm')).toBeDisabled();
});

test('columns can be changed and standardised', async ({ demo, page }) => {
  await demo.visitWith('id,age,pay,arm\n1,20,1000,a\n2,40,9000,b\n');
  await demo.clickButton('Columns…');
  await expect(page.getByLabel('Use of id')).toHaveValue(/^(unused|id)$/);
  await demo.clickButton('Cancel');
  await demo.clickButton('Columns in different units? Standardise');
  await expect(page.locator('#scale-advice')).toBeHidden();
  expect(await demo.figure('#cost')).toBeCloseTo(2, 9);
  await demo.clickButton('Undo');
  expect(await demo.figure('#cost')).toBeCloseTo(Math.hypot(20, 8000), 9);

  await demo.clickButton('Columns…');
  await page.getByLabel('Use of pay').selectOption('unused');
  await demo.clickButton('Apply');
  expect(await demo.figure('#cost')).toBe(20);
});

test('a bad row is named, the work stays, and the row goes only on request', async ({
  demo,
  page,
}) => {
  await demo.visitWith(STAR);
  await demo.choose({ 'bad.csv': 'x,y\n0,0\n1,oops\n3,4\n' });
  await expect(page.getByRole('alert')).toContainText('bad.csv, line 3: “oops” in column “y”');
  expect(await demo.figure('#cost')).toBe(14);
  await demo.clickButton('Leave out this row');
  expect(await demo.figure('#cost')).toBe(5);
  await expect(page.locator('#notes')).toHaveText(/Left out 1 row.*line 3/);
});

test('an ambiguous file asks', async ({ demo, page }) => {
  await demo.visit();
  await demo.choose({ 'days.csv': 'day,kind\n01/02/2024,a\n01/03/2024,b\n' });
  await demo.clickButton('Day first');
  await expect(page.locator('.cost')).toHaveText('29 days');
});

test('the readers of workbooks and KML are fetched only for such a file', async ({
  demo,
  page,
}) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(/(workbook|places-xml)-/.exec(request.url())?.[1]));
  const choose = (name: string) =>
    page
      .locator('input[type=file]')
      .setInputFiles(
        fileURLToPath(new URL(`../../wasm/io/fixtures/written/${name}`, import.meta.url)),
      );
  await demo.visitWith(STAR);
  expect(fetched.filter(Boolean)).toEqual([]);
  await choose('sheets.xlsx');
  await demo.clickButton('Read “Visits”');
  await expect(page.locator('.cost')).toHaveText('14 days');
  expect(new Set(fetched.filter(Boolean))).toEqual(new Set(['workbook']));
  await choose('places.kmz');
  await expect(page.locator('.cost')).toContainText('km');
  expect(await demo.figure('#point-count')).toBe(3);
});

test('of two files with other columns, the shared ones can be measured', async ({ demo }) => {
  await demo.visit();
  await demo.choose({ 'a.csv': 'age,pay,bmi\n30,10,22\n', 'b.csv': 'pay,age,kids\n14,33,2\n' });
  await demo.clickButton('Measure only “age” and “pay”');
  expect(await demo.figure('#cost')).toBe(5);
});

test('a file past the limit is refused', async ({ demo, page }, testInfo) => {
  const path = testInfo.outputPath('huge.csv');
  await writeFile(path, '');
  await truncate(path, 251e6);
  await demo.visitWith(STAR);
  await page.locator('input[type=file]').setInputFiles(path);
  await expect(page.getByRole('alert')).toContainText(
    'huge.csv is 251 MB, and this page opens up to 250 MB',
  );
  expect(await demo.figure('#cost')).toBe(14);
});
