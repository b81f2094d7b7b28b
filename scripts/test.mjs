// npm test [-- core | sanitize | package | web]
import { join } from 'node:path';
import { compile } from './lib/cmake.mjs';
import { npmProgram, root, run } from './lib/shell.mjs';
import { runSteps } from './lib/steps.mjs';
import { buildPackage, buildSite } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, WASM_TOOLS } from './lib/tools.mjs';

/** @param {'native' | 'sanitize'} variant */
function testCore(variant) {
  run([join(root, compile(variant), 'tests/core/core_tests')]);
}

/** @param {string} project one of vitest.config.ts */
function vitest(project) {
  run([...npmProgram('vitest'), 'run', '--project', project]);
}

await runSteps({
  core: { tools: NATIVE_TEST_TOOLS, run: () => testCore('native') },
  sanitize: { tools: NATIVE_TEST_TOOLS, run: () => testCore('sanitize') },
  package: {
    tools: [...WASM_TOOLS, 'compiler', 'git', 'chromium', 'firefox'],
    async run() {
      await buildPackage();
      vitest('package');
    },
  },
  web: {
    tools: [...WASM_TOOLS, 'chromium'],
    async run() {
      await buildSite();
      vitest('web');
      run([
        ...npmProgram('@playwright/test', 'playwright'),
        'test',
        '-c',
        'tests/web/playwright.config.ts',
      ]);
    },
  },
});
