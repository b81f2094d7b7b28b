import { cpSync, readdirSync } from 'node:fs';
import * as vite from 'vite';
import installTarball from '../../wasm/support/install-tarball';
import { makeProject } from '../../wasm/support/processes';
import { expectAccessible, PHONE } from './accessible';
import { CHECKS, checkExample, EXAMPLES_FOLDER } from './examples';
import { test as base, expect } from './fixtures';

const NAMES = Object.keys(CHECKS);
const LOOPBACK = { host: '127.0.0.1', port: 0 };

/** `installed` is a project outside the checkout that has the packed package. */
const test = base.extend<object, { installed: string }>({
  installed: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const provided = new Map<string, string>();
      const remove = await installTarball({ provide: provided.set.bind(provided) });
      await use(provided.get('project'));
      remove();
    },
    { scope: 'worker' },
  ],
});

test('the demo links to every example, and each is two small files', async ({ demo, page }) => {
  await demo.visit();
  const links = await page.$$eval('a[href*=examples]', (all) => all.map(({ href }) => href));
  expect(links).toEqual(NAMES.map((name) => `${demo.url}examples/${name}/index.html`));
  expect(readdirSync(EXAMPLES_FOLDER, { recursive: true }).sort()).toEqual(
    NAMES.flatMap((name) => [name, `${name}/index.html`, `${name}/main.js`]).sort(),
  );
});

const SERVERS = {
  built: async (config) => {
    await vite.build(config);
    return vite.preview({ ...config, preview: LOOPBACK });
  },
  'in development': async (config) =>
    (await vite.createServer({ ...config, server: LOOPBACK })).listen(),
};

for (const name of NAMES) {
  for (const [mode, serve] of Object.entries(SERVERS)) {
    test(`“${name}” runs when copied into a new Vite app, ${mode}`, async ({
      demo,
      page,
      installed,
    }) => {
      const root = makeProject(installed);
      cpSync(new URL(name, EXAMPLES_FOLDER), root, { recursive: true });
      const server = await serve({ root, configFile: false, logLevel: 'error' });
      try {
        [demo.url] = server.resolvedUrls.local;
        await checkExample(demo, name, demo.url);
      } finally {
        await page.goto('about:blank');
        await server.close();
      }
    });
  }
}

test.describe('on a phone', () => {
  test.use(PHONE);

  for (const name of NAMES) {
    test(`“${name}” runs, passes axe and fits the width`, async ({ demo, page }) => {
      await checkExample(demo, name, `${demo.url}examples/${name}/index.html`);
      await expectAccessible(page);
    });
  }

  test('a finger drags a point of “cover”, and not the page', async ({ demo, page }) => {
    await checkExample(demo, 'cover', `${demo.url}examples/cover/index.html`);
    const output = page.locator('output');
    const before = await output.textContent();
    const { x, y } = await page.locator('canvas').boundingBox();
    const session = await page.context().newCDPSession(page);
    for (let step = 0; step <= 5; step++) {
      const touchPoints = [{ x: x + 150, y: y + 250 - 30 * step }];
      await session.send('Input.dispatchTouchEvent', {
        type: step ? 'touchMove' : 'touchStart',
        touchPoints,
      });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(output).not.toHaveText(before);
    expect(await page.evaluate('scrollY')).toBe(0);
  });
});
