import { defineConfig } from '@playwright/test';
import { tools } from '../../scripts/lib/tools.mjs';

export default defineConfig({
  testDir: 'browser',
  outputDir: '../../test-results',
  reporter: 'list',
  forbidOnly: true,
  workers: 2,
  fullyParallel: true,
  // The limits only end a hang: no test measures time.
  timeout: 300_000,
  expect: { timeout: 120_000 },
  use: {
    // A new context costs more than most tests. The demo stores nothing that could carry over.
    reuseContext: true,
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      executablePath: tools.chromium.find(),
      args: ['--disable-gpu', '--disable-software-rasterizer'],
    },
  },
  // Journeys run in both browsers. Specs need what only Playwright offers: axe, touch, held requests.
  projects: [
    { name: 'firefox', testMatch: '*.journey.ts', use: { inFirefox: true } },
    { name: 'chromium', testMatch: '*.{journey,spec}.ts' },
  ],
});
