// The demo as a user handles it. Playwright's and Puppeteer's pages share most of their methods,
// and a `Driver` supplies the rest.
import { expect } from '@playwright/test';
import { solve, verify } from 'linkcover';
import Papa from 'papaparse';
import type { Folder } from '../call-elsewhere';
import type { Driver } from './drivers';

/** The hub is in the middle of the picture. Its links are 5, 5 and 4 long. */
export const STAR = 'name,x,y,color\nhub,0,0,red\nleft,-4,-3,blue\nright,4,3,blue\nside,4,0,blue\n';

type Files = Record<string, string | Uint8Array>;

export class Demo {
  readonly page;

  /** `folder` holds the user's files. */
  constructor(
    readonly driver: Driver,
    public url: string,
    readonly folder: Folder,
  ) {
    this.page = driver.page;
  }

  get canvas() {
    return this.page.locator('#canvas');
  }

  async visit(fragment = '#example=mixed') {
    // A new fragment alone would not load the page afresh.
    if (this.page.url() !== 'about:blank') await this.page.goto('about:blank');
    await this.page.goto(this.url + fragment);
    await this.settled();
  }

  async visitWith(text: string) {
    await this.visit();
    await this.open({ 'points.csv': text });
  }

  /** Waits until nothing is being opened, solved or painted, and gives the solver's phase. */
  async settled() {
    const found = await this.page.waitForFunction(() => {
      const { phase } = document.querySelector('#result').dataset;
      const isIdle =
        document.querySelector('#progress').hidden &&
        document.querySelector('#canvas').ariaBusy === 'false';
      return isIdle && ['solved', 'failed', 'cancelled'].includes(phase) && phase;
    });
    return found.jsonValue();
  }

  async choose(files: Files) {
    const opening = await this.page.evaluateHandle(() => ({
      begun: new Promise((resolve) =>
        document.querySelector('#file').addEventListener('change', () => resolve(true)),
      ),
    }));
    await this.driver.upload(
      Object.entries(files).map(([name, content]) => this.folder.write(name, content)),
    );
    await opening.evaluate(({ begun }) => begun);
    await this.settled();
  }

  /** Chooses files that must be read without a question. */
  async open(files: Files) {
    await this.choose(files);
    expect(await this.text('#notice-text')).toBe('');
  }

  /** Unfolds the section that holds a control, and fails if it is still not there to be seen. */
  async reach(selector: string) {
    const summary = await this.page.$(`details:not([open]):has(${selector}) > summary`);
    await summary?.click();
    expect(await this.shows(selector), `${selector} is on show`).toBe(true);
  }

  async click(selector: string) {
    await this.reach(selector);
    await this.page.click(selector);
    await this.settled();
  }

  /** By its accessible name. It does not wait for what the button starts. */
  clickButton(name: string) {
    return this.page.click(this.driver.button(name));
  }

  async select(selector: string, value: string) {
    await this.reach(selector);
    expect(await this.driver.select(selector, value)).toEqual([value]);
    await this.settled();
  }

  async enter(selector: string, value: number | '') {
    await this.reach(selector);
    await this.page.focus(selector);
    await this.page.$eval(selector, (input) => input.select());
    await this.page.keyboard.press('Delete');
    await this.page.keyboard.type(String(value));
    await this.press('Enter');
  }

  async press(...keys: string[]) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settled();
    }
  }

  async middle() {
    const { x, y, width, height } = await (await this.page.$('#canvas')).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  async drag(dx: number, dy: number, from = [0, 0]) {
    const { x, y } = await this.middle();
    await this.page.mouse.move(x + from[0], y + from[1]);
    await this.page.mouse.down();
    await this.page.mouse.move(x + from[0] + dx, y + from[1] + dy, { steps: 5 });
    await this.page.mouse.up();
    await this.settled();
  }

  shows(selector: string) {
    return this.page.$eval(selector, (found) => found.checkVisibility());
  }

  text(selector: string) {
    return this.page.$eval(selector, (found) => found.textContent);
  }

  texts(selector: string) {
    return this.page.$$eval(selector, (all) => all.map((found) => found.textContent));
  }

  value(selector: string) {
    return this.page.$eval(selector, (found) => found.value);
  }

  async figure(selector: string) {
    await this.settled();
    return Number.parseFloat(await this.value(selector));
  }

  /** A fingerprint of the canvas's pixels. */
  async picture() {
    await this.settled();
    return this.page.$eval('#canvas', async (canvas) => {
      await new Promise(requestAnimationFrame);
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return String(new Uint32Array(await crypto.subtle.digest('SHA-1', data)));
    });
  }

  async download(kind: string) {
    await this.settled();
    if (!(await this.shows(`#export-${kind}`))) await this.page.click('#export');
    return this.driver.download(() => this.page.click(`#export-${kind}`));
  }

  async records(kind: string) {
    const text = String(await this.download(kind));
    return Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
  }

  /** Holds what the page shows against the package's own answer, and returns the saved result. */
  async checkAgainstPackage() {
    const saved = JSON.parse(String(await this.download('result')));
    const { metric, p } = saved.options;
    const costs = { metric, p: p && Number(p) };
    const cover = await solve(saved.input, { ...saved.options, ...costs });
    expect(await this.figure('#cost')).toBe(cover.cost);
    expect(await this.figure('#link-count')).toBe(cover.edges.length / 2);
    expect(await this.figure('#group-count')).toBe(new Set(cover.groups).size);
    expect(await verify(saved.input, saved.cover, costs)).toMatchObject({ valid: true });
    return saved;
  }
}
