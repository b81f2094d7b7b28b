// npm test [-- core | sanitize | package | web], or npm test -- quick
import { runCatchCases } from './lib/catch.mjs';
import { compile } from './lib/cmake.mjs';
import { npmProgram, run } from './lib/shell.mjs';
import { runSteps } from './lib/steps.mjs';
import { buildPackage, buildSite } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, WASM_TOOLS } from './lib/tools.mjs';

/** @param {...string} args the projects are those of vitest.config.ts */
function vitest(...args) {
  run([...npmProgram('vitest'), 'run', ...args]);
}

await runSteps({
  quick: {
    onlyByName: true,
    tools: [...NATIVE_TEST_TOOLS, ...WASM_TOOLS],
    async run() {
      await runCatchCases(compile('native'), '~[slow]');
      await buildPackage();
      vitest('--project=quick');
    },
  },
  core: { tools: NATIVE_TEST_TOOLS, run: () => runCatchCases(compile('native')) },
  sanitize: { tools: NATIVE_TEST_TOOLS, run: () => runCatchCases(compile('sanitize')) },
  package: {
    tools: [...WASM_TOOLS, 'compiler', 'git', 'chromium', 'firefox'],
    async run() {
      await buildPackage();
      vitest('--project=!git');
    },
  },
  web: {
    tools: [...WASM_TOOLS, 'chromium', 'firefox'],
    async run() {
      await buildSite();
      run([
        ...npmProgram('@playwright/test', 'playwright'),
        'test',
        '-c',
        'tests/web/playwright.config.ts',
      ]);
    },
  },
});
