// One small app, built in each way against the installed tarball and run in real browsers.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import puppeteer, { type Browser } from 'puppeteer-core';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { tools } from '../../../scripts/lib/tools.mjs';
import { makeProject, root as repository } from '../support/processes.ts';

const EXPECTED = {
  aborted: 'stopped',
  edges: [0, 1, 0, 2],
  progress: 1,
  refusal: 'NO_COVER',
  valid: true,
  linked: 2,
  moved: 2,
  nearest: [5, 5, 10],
};
const MAIN_POLICY = "script-src 'self' 'wasm-unsafe-eval'";
const WORKER_POLICY = `${MAIN_POLICY}; worker-src blob:`;
const LOOPBACK = { host: '127.0.0.1', port: 0 };

function makeApp() {
  const root = makeProject(inject('project'));
  cpSync(new URL('app', import.meta.url), root, { recursive: true });
  cpSync(join(root, 'index.html'), join(root, 'dist/index.html'));
  return root;
}

const viteConfig = (root) => ({ root, configFile: false, logLevel: 'error' });

/** Each leaves a static site in dist/. */
const BUILDS = {
  Vite: (root) => vite.build(viteConfig(root)),
  esbuild: (root) =>
    esbuild.build({
      absWorkingDir: root,
      entryPoints: ['main.js'],
      bundle: true,
      minify: true,
      outdir: 'dist',
    }),
  async webpack(root) {
    const stats = await promisify(webpack)({
      mode: 'production',
      // Its advice on size counts bytes before compression. installed.test.ts holds our limit.
      performance: false,
      context: root,
      entry: './main.js',
      output: { path: join(root, 'dist') },
    });
    expect(stats.toString('errors-warnings')).toBe('webpack compiled successfully');
  },
  'no bundler'(root) {
    cpSync(join(root, '../node_modules/linkcover/dist'), join(root, 'dist/linkcover'), {
      recursive: true,
    });
    const source = readFileSync(join(root, 'main.js'), 'utf8')
      .replace("'linkcover'", "'./linkcover/index.js'")
      .replace("'linkcover/worker'", "'./linkcover/worker.js'");
    writeFileSync(join(root, 'dist/main.js'), source);
  },
};

async function serveBuilt(builder, policy) {
  const root = makeApp();
  await BUILDS[builder](root);
  const headers = { 'Content-Security-Policy': policy };
  return vite.preview({ ...viteConfig(root), preview: { ...LOOPBACK, headers } });
}

const CHROMIUM_FLAGS = [
  '--disable-quic',
  '--disable-component-update',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

describe.each([
  ['Chromium', { browser: 'chrome', executablePath: tools.chromium.find(), args: CHROMIUM_FLAGS }],
  ['Firefox', { browser: 'firefox', executablePath: tools.firefox.find() }],
])('%s', (_, launchOptions) => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await puppeteer.launch({ ...launchOptions, timeout: 0 });
  });
  afterAll(() => browser?.close());

  /** By default, what the app saw of the main entry and of the worker. */
  async function visit(server, expression = 'globalThis.outcome') {
    const page = await browser.newPage();
    onTestFinished(() => page.close().finally(() => server.close()));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
    // Polled from here, since Puppeteer's own waiting evaluates strings, which the policy forbids.
    for (let attempt = 0; attempt < 2400; attempt++) {
      const outcome = await page.evaluate(expression);
      if (outcome) return outcome;
      await sleep(50);
    }
    throw new Error(`The app never finished. ${errors.join('\n')}`);
  }

  test.each(Object.keys(BUILDS))('runs the app from %s under a strict policy', async (builder) => {
    expect(await visit(await serveBuilt(builder, WORKER_POLICY))).toEqual([EXPECTED, EXPECTED]);
  });

  test("runs the app from Vite's development server", async () => {
    const server = await vite.createServer({ ...viteConfig(makeApp()), server: LOOPBACK });
    expect(await visit(await server.listen())).toEqual([EXPECTED, EXPECTED]);
  });

  test("runs the README's page as it stands", async () => {
    const readme = readFileSync(join(repository, 'README.md'), 'utf8');
    const root = makeProject(inject('project'));
    cpSync(join(root, '../node_modules'), join(root, 'dist/node_modules'), { recursive: true });
    writeFileSync(join(root, 'dist/index.html'), readme.match(/```html\n(.*?)```/s)[1]);
    const server = await vite.preview({ ...viteConfig(root), preview: LOOPBACK });
    const shown = await visit(server, 'document.querySelector("output").value');
    expect(shown).toBe('links 0,1,0,2 cost 8.07');
    expect(readme).toContain(shown);
  });

  test('runs the main entry without worker-src, and says what the worker lacks', async () => {
    expect(await visit(await serveBuilt('no bundler', MAIN_POLICY))).toEqual([
      EXPECTED,
      expect.stringMatching('worker-src blob:'),
    ]);
  });

  test('says when the policy forbids WebAssembly', async () => {
    const advice = expect.stringMatching('wasm-unsafe-eval');
    expect(await visit(await serveBuilt('no bundler', "script-src 'self'"))).toEqual([
      advice,
      advice,
    ]);
  });
});
