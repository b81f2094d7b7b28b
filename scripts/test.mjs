// npm test [-- core | sanitize | package | web], or npm test -- quick | git
import { compile, ctest } from './lib/cmake.mjs';
import { npmProgram, run } from './lib/shell.mjs';
import { runSteps } from './lib/steps.mjs';
import { buildPackage, buildSite } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, WASM_TOOLS } from './lib/tools.mjs';

/** @param {string} project of vitest.config.ts */
const vitest = (project) => run([...npmProgram('vitest'), 'run', `--project=${project}`]);

await runSteps({
  quick: {
    onlyByName: true,
    tools: [...NATIVE_TEST_TOOLS, ...WASM_TOOLS],
    async run() {
      ctest('quick', 'core_tests');
      await buildPackage();
      vitest('quick');
    },
  },
  core: { tools: [...NATIVE_TEST_TOOLS, 'lemon'], run: () => ctest('core', 'core_tests') },
  sanitize: {
    tools: [...NATIVE_TEST_TOOLS, 'lemon'],
    run: () => ctest('sanitize', 'sanitized_tests'),
  },
  package: {
    tools: [...NATIVE_TEST_TOOLS, ...WASM_TOOLS, 'chromium', 'firefox'],
    async run() {
      compile('native', 'linkcover'); // for the C++ recipe
      await buildPackage();
      vitest('!git');
    },
  },
  web: {
    tools: [...WASM_TOOLS, 'chromium', 'firefox'],
    async run() {
      await buildSite();
      const playwright = npmProgram('@playwright/test', 'playwright');
      run([...playwright, 'test', '-c', 'tests/web/playwright.config.ts']);
    },
  },
  git: { onlyByName: true, tools: [...WASM_TOOLS, 'git'], run: () => vitest('git') },
});
