// What each page of web/examples must do, judged by what it draws. Any server may be serving it.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { solve } from 'linkcover';
import type { Demo } from './demo';

export const EXAMPLES_FOLDER = new URL('../../../web/examples/', import.meta.url);

/** Runs in the page: seeds its chance, and keeps the discs and lines of each frame in `drawn`. */
function watchCanvas() {
  let seed = 2024;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const drawn = [];
  let [from, center] = [[], []];
  const after = {
    clearRect: () => drawn.push({ discs: [], lines: [] }),
    moveTo(_, x, y) {
      from = [x, y];
    },
    lineTo: (_, x, y) => drawn.at(-1).lines.push([...from, x, y]),
    arc(_, x, y) {
      center = [x, y];
    },
    fill: ({ fillStyle }) => drawn.at(-1).discs.push({ at: center, color: fillStyle }),
  };
  for (const [name, note] of Object.entries(after)) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      original.apply(this, values);
      note(this, ...values);
    };
  }
  Object.assign(window, { drawn });
}

const status = (demo: Demo, text: RegExp) => expect.poll(() => demo.value('output')).toMatch(text);

/** Red, green, blue and alpha at every `step`th pixel, by rows. */
function pixels({ page }: Demo, step: number): Promise<number[][][]> {
  return page.$eval(
    'canvas',
    (canvas, step) => {
      const { width, height } = canvas;
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
      const spots = (size) => Array.from({ length: size / step }, (_, at) => (at + 0.5) * step);
      return spots(height).map((y) =>
        spots(width).map((x) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))]),
      );
    },
    step,
  );
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const apart = (a: number[], b: number[]) => Math.hypot(...a.map((part, at) => part - b[at]));

async function cover(demo: Demo) {
  const { page } = demo;
  const shortestLinksAreDrawn = async () => {
    const { discs, lines } = await page.evaluate('drawn.at(-1)');
    const input = { points: discs.map(({ at }) => at), colors: discs.map(({ color }) => color) };
    const { cost } = await solve(input, { epsilon: 0 });
    const lengths = lines.map((line) => apart(line.slice(0, 2), line.slice(2)));
    expect(mean(lengths) * lengths.length).toBeCloseTo(cost, 6);
    await status(demo, new RegExp(`^${lines.length} links, ${cost.toFixed(1)} `));
    return input.points;
  };
  await status(demo, /links/);
  const before = await shortestLinksAreDrawn();

  const { x, y, width } = await (await page.$('canvas')).boundingBox();
  const scale = width / (await page.$eval('canvas', (canvas) => canvas.width));
  const [point, goal] = [33, [600, 500]];
  await page.mouse.move(x + scale * before[point][0], y + scale * before[point][1]);
  await page.mouse.down();
  await page.mouse.move(x + scale * goal[0], y + scale * goal[1], { steps: 3 });
  await page.mouse.up();
  const after = await shortestLinksAreDrawn();
  expect(apart(after[point], goal)).toBeLessThan(2 / scale);
  expect(after.toSpliced(point, 1)).toEqual(before.toSpliced(point, 1));
}

async function morph(demo: Demo) {
  const { page } = demo;
  /** For each column that has particles, how much redder than blue they are. */
  const columns = async () => {
    const rows = await pixels(demo, 10);
    const lit = rows[0].map((_, x) => rows.map((row) => row[x]).filter(([, , , alpha]) => alpha));
    return lit.filter(({ length }) => length).map((own) => mean(own.map(([r, , b]) => r - b)));
  };
  // In one turn of the page, so that the worker cannot answer before the cancel.
  const submit = (word: string, thenCancel = false) =>
    page.$eval(
      'form',
      (form, [word, thenCancel]) => {
        form.querySelector('input').value = word;
        form.requestSubmit();
        if (thenCancel) form.querySelector('#cancel').click();
      },
      [word, thenCancel],
    );
  await submit('I', true);
  await status(demo, /^Cancelled$/);
  expect(await demo.value('progress')).toBe(0);
  expect((await columns()).length).toBeGreaterThan(25);
  await submit(' ');
  await status(demo, /can be seen/);

  await submit('H');
  await status(demo, /^Paired/);
  expect(await demo.value('progress')).toBe(1);
  await expect.poll(async () => (await columns()).length).toBeLessThan(25);
  // Blue began on the left and orange on the right, and the shortest moves keep them so.
  const tints = await columns();
  expect(tints[1]).toBeLessThan(-30);
  expect(tints.at(-2)).toBeGreaterThan(30);
}

async function tracking(demo: Demo) {
  const { page } = demo;
  await status(demo, /^300 dots/);
  await page.click('input');
  const frames = await page.evaluate('drawn.slice(0, 30).map(({ discs }) => discs)');
  // No dot of the page's world moves more than 2 pixels in a frame.
  const entered = frames
    .slice(1)
    .flatMap((discs, frame) =>
      discs.filter(
        ({ at, color }) =>
          !frames[frame].some((last) => last.color === color && apart(last.at, at) < 2.001),
      ),
    );
  expect(frames.map(({ length }) => length)).toEqual(Array(30).fill(300));
  expect(entered.length).toBeGreaterThan(0);
  expect(entered.length).toBeLessThan(0.005 * 30 * 300);
  // A new dot gets a new colour, and not that of one that has just left.
  const known = new Set(frames[0].map(({ color }) => color));
  expect(entered.some(({ color }) => !known.has(color))).toBe(true);

  const framesWhilePaused = await page.evaluate(async () => {
    const count = drawn.length;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return drawn.length - count;
  });
  expect(framesWhilePaused).toBe(0);
}

async function grid(demo: Demo) {
  await demo.page.waitForFunction(
    () =>
      /^Sorted/.test(document.querySelector('output').value) &&
      !document.querySelector('button').disabled,
  );
  const cells = await pixels(demo, 20);
  expect(cells.flat().map(([, , , alpha]) => alpha)).toEqual(Array(64 * 64).fill(255));
  const contrast = (dx: number, dy: number) =>
    mean(
      cells.slice(dy).flatMap((row, y) => row.slice(dx).map((cell, x) => apart(cell, cells[y][x]))),
    );
  expect(Math.max(contrast(1, 0), contrast(0, 1))).toBeLessThan(0.1 * contrast(32, 32));

  await demo.page.click('button');
  await expect
    .poll(async () => apart((await pixels(demo, 20)).flat(2), cells.flat(2)))
    .toBeGreaterThan(0);
}

export const CHECKS = { cover, morph, tracking, grid };

export async function checkExample(demo: Demo, name: string, url: string) {
  await demo.driver.beforeEachPage(watchCanvas);
  await demo.page.goto(url);
  await CHECKS[name](demo);
  expect(await demo.text('pre')).toBe(
    readFileSync(new URL(`${name}/main.js`, EXAMPLES_FOLDER), 'utf8'),
  );
}
