// A first call in a new browser, from before the import.
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import { preview } from 'vite';
import { tools } from '../../../scripts/lib/tools.mjs';
import { toBinary } from '../binary.mjs';

function servePackageAnd(input) {
  const files = { '/': '<!doctype html>', '/input': toBinary(input) };
  const addFiles = ({ middlewares }) => {
    middlewares.use(({ url }, response, next) => (files[url] ? response.end(files[url]) : next()));
  };
  return preview({
    root: fileURLToPath(new URL('../../..', import.meta.url)),
    configFile: false,
    logLevel: 'silent',
    plugins: [{ name: 'input', configurePreviewServer: addFiles }],
    preview: { host: '127.0.0.1', port: 0 },
  });
}

async function solveInPage(options) {
  const buffer = await (await fetch('/input')).arrayBuffer();
  const [n, dim] = new Int32Array(buffer, 0, 2);
  const points = new Float64Array(buffer, 8, n * dim);
  const colors = new Int32Array(buffer, 8 + points.byteLength, n);
  const start = performance.now();
  const { solve } = await import('/index.js');
  const { cost, lowerBound } = await solve({ points, colors, dim }, options);
  return { cost, lowerBound, seconds: (performance.now() - start) / 1000 };
}

/** A browser is busy with itself for a while after it starts. */
const SETTLING_MILLISECONDS = 3000;

export async function prepare(input, { browser: name, options }) {
  const server = await servePackageAnd(input);
  const browser = await puppeteer.launch({
    browser: name === 'firefox' ? 'firefox' : 'chrome',
    executablePath: tools[name].find(),
    args: name === 'chromium' && process.getuid?.() === 0 ? ['--no-sandbox'] : [],
  });
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await new Promise((resolve) => setTimeout(resolve, SETTLING_MILLISECONDS));
  const run = () =>
    page
      .evaluate(solveInPage, options)
      .finally(() => Promise.all([browser.close(), server.close()]));
  return Object.assign(run, { keepsOwnLimit: true });
}
