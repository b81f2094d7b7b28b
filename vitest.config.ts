import { defineConfig } from 'vitest/config';

const SLOW = 'tests/**/slow/*.test.ts';
/** These use the package as a user has it: packed, and installed outside the checkout. */
const INSTALLED = 'tests/wasm/{cli,package}/*.test.ts';
const FROM_GIT = 'tests/wasm/package/git/*.test.ts';

const common = {
  // The limits only end a hang: no test measures time.
  testTimeout: 300_000,
  hookTimeout: 300_000,
  // Node loads the built package itself, as it does for a user.
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      {
        name: 'quick',
        include: ['tests/**/*.test.ts'],
        exclude: [SLOW, INSTALLED, FROM_GIT],
        // Files share a process, so that the solver is compiled and warmed up once.
        isolate: false,
      },
      { name: 'slow', include: [SLOW] },
      {
        name: 'installed',
        include: [INSTALLED],
        globalSetup: 'tests/wasm/support/install-tarball.ts',
      },
      { name: 'git', include: [FROM_GIT] },
    ].map((project) => ({ test: { ...common, ...project } })),
  },
});
