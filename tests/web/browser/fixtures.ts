// Serves the built site under a sub-path, and opens it in the project's browser.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import puppeteer, { type Browser } from 'puppeteer-core';
import { preview } from 'vite';
import { tools } from '../../../scripts/lib/tools.mjs';
import { Folder } from '../call-elsewhere';
import { Demo } from './demo';
import { playwrightDriver, puppeteerDriver } from './drivers';

export { expect };

export const test = base.extend<
  { demo: Demo },
  { site: string; inFirefox: boolean; firefox: Browser | null }
>({
  inFirefox: [false, { option: true, scope: 'worker' }],
  firefox: [
    async ({ inFirefox }, use) => {
      const browser = inFirefox
        ? await puppeteer.launch({
            browser: 'firefox',
            executablePath: tools.firefox.find(),
            timeout: 0,
          })
        : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await preview({
        configFile: false,
        root: fileURLToPath(new URL('../../../web', import.meta.url)),
        base: '/some/sub/path/',
        appType: 'mpa',
        preview: { host: '127.0.0.1', port: 0 },
      });
      await use(server.resolvedUrls.local[0]);
      await server.close();
    },
    { scope: 'worker' },
  ],

  /**
   * Every test also fails on an error in the page and, in Chromium, on one in the console, an upload
   * or a request to another host.
   */
  async demo({ page, firefox, site }, use) {
    const folder = new Folder();
    const driver = firefox
      ? await puppeteerDriver(firefox, join(folder.path, 'downloads'))
      : playwrightDriver(page);
    const demo = new Demo(driver, site, folder);
    const faults: string[] = [];
    driver.page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.context().on('request', (request) => {
      const own = [demo.url, 'blob:'].some((start) => request.url().startsWith(start));
      if (!own || request.method() !== 'GET') faults.push(`${request.method()} ${request.url()}`);
    });
    await use(demo);
    if (firefox) await driver.page.browserContext().close();
    folder.remove();
    expect(faults).toEqual([]);
  },
});
