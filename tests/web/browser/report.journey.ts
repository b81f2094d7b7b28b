// The answer as it is seen: the histogram, the lists, and what the canvas draws.
import type { Demo } from './demo';
import { expect, test } from './fixtures';

/** How many pixels of a part of the canvas, given as fractions of it, are of a kind. */
async function pixels(demo: Demo, kind: 'chosen' | 'inked', box = [0, 0, 1, 1]) {
  await demo.settled();
  return demo.page.$eval(
    '#canvas',
    (canvas, [wanted, left, top, right, bottom]) => {
      const { width, height } = canvas;
      const area = [left * width, top * height, (right - left) * width, (bottom - top) * height];
      const { data } = canvas.getContext('2d').getImageData(...area);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue] = data.subarray(at, at + 3);
        if (wanted === 'chosen' ? red > green + 80 && blue > green + 80 : red < 190 && blue >= red)
          count++;
      }
      return count;
    },
    [kind, ...box],
  );
}

test('the histogram picks its links on the canvas, by mouse and by keyboard', async ({ demo }) => {
  const { page } = demo;
  await demo.visit();
  await demo.open({
    'links.csv':
      'name,x,y,color\na,-30,0,r\nA,-30,2,b\nb,-20,0,r\nB,-20,2,b\nc,30,0,r\nC,30,20,b\n',
  });
  await demo.reach('#report-parts');
  await page.waitForSelector('#histogram [role=option]');
  expect(await demo.texts('#longest-list button')).toEqual(['c – C20', 'a – A2', 'b – B2']);
  const sides = async () => [
    Math.sign(await pixels(demo, 'chosen', [0, 0, 0.5, 1])),
    Math.sign(await pixels(demo, 'chosen', [0.5, 0, 1, 1])),
  ];
  expect(await sides()).toEqual([0, 0]);

  await demo.click('#bin-2');
  expect(await demo.text('#about-histogram')).toBe('2 links from 2 to 3.');
  expect(await sides()).toEqual([1, 0]);
  await demo.press('End');
  expect(await sides()).toEqual([0, 1]);
  await page.keyboard.down('Shift');
  await demo.press('Home');
  await page.keyboard.up('Shift');
  expect(await demo.text('#about-histogram')).toBe('3 links from 0 to 20.');
  expect(await sides()).toEqual([1, 1]);
  await demo.press('Escape');
  expect(await sides()).toEqual([0, 0]);

  await demo.press('Tab', 'Enter');
  expect(await pixels(demo, 'chosen')).toBeGreaterThan(100);
  expect(await demo.texts('#histogram [aria-selected=true]')).toEqual([]);
});

test('a long link between places bows towards the pole', async ({ demo }) => {
  await demo.visit();
  await demo.open({ 'far.csv': 'lat,lon\n40,-50\n40,50\n' });
  // The places lie level, in the middle of the picture.
  expect(await pixels(demo, 'inked', [0.45, 0.48, 0.55, 0.52])).toBe(0);
  expect(await pixels(demo, 'inked', [0.45, 0.25, 0.55, 0.4])).toBeGreaterThan(50);
});

test('a flow is as wide as its mass', async ({ demo }) => {
  await demo.visit();
  await demo.select('#question', 'transport');
  await demo.open({ 'sand.csv': 'x,y,mass,color\n0,5,3,a\n0,-5,1,a\n8,5,3,b\n8,-5,1,b\n' });
  const upper = await pixels(demo, 'inked', [0.45, 0, 0.55, 0.5]);
  const lower = await pixels(demo, 'inked', [0.45, 0.5, 0.55, 0.93]);
  // Whole pixels make the widths a little more or less than three to one.
  expect(upper / lower).toBeGreaterThan(2);
  expect(upper / lower).toBeLessThan(4.6);
});
