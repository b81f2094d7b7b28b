// Playwright drives only its own builds of Firefox, so the installed one goes through Puppeteer.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { Browser, Page as PuppeteerPage } from 'puppeteer-core';

/** What the two libraries spell differently. */
export interface Driver {
  page: Page | PuppeteerPage;
  beforeEachPage(script: () => void): Promise<unknown>;
  button(name: string): string;
  select(selector: string, value: string): Promise<string[]>;
  upload(paths: string[]): Promise<void>;
  download(start: () => Promise<void>): Promise<Buffer>;
}

export function playwrightDriver(page: Page): Driver {
  return {
    page,
    beforeEachPage: (script) => page.addInitScript(script),
    button: (name) => `role=button[name=${JSON.stringify(name)}s]`,
    select: (selector, value) => page.selectOption(selector, { value }),
    upload: (paths) => page.setInputFiles('#file', paths),
    async download(start) {
      const [download] = await Promise.all([page.waitForEvent('download'), start()]);
      return readFileSync(await download.path());
    },
  };
}

export async function puppeteerDriver(browser: Browser, downloadPath: string): Promise<Driver> {
  mkdirSync(downloadPath);
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: 'allow', downloadPath },
  });
  const page = await context.newPage();
  page.setDefaultTimeout(0);
  await page.setViewport({ width: 1280, height: 800 });
  // Firefox writes under another name, and renames the file when it is whole.
  const finished = () =>
    readdirSync(downloadPath)
      .map((name) => join(downloadPath, name))
      .find((path) => !path.endsWith('.part') && statSync(path, { throwIfNoEntry: false })?.size);
  return {
    page,
    beforeEachPage: (script) => page.evaluateOnNewDocument(script),
    button: (name) => `::-p-aria([name=${JSON.stringify(name)}][role="button"])`,
    select: (selector, value) => page.select(selector, value),
    upload: async (paths) => (await page.$('#file')).uploadFile(...paths),
    async download(start) {
      await start();
      await expect.poll(finished, { intervals: [20] }).toBeTruthy();
      const path = finished();
      const content = readFileSync(path);
      rmSync(path);
      return content;
    },
  };
}
