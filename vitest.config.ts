import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The limits only end a hang: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Node loads the built package itself, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'package',
          include: ['tests/{package,bench}/**/*.test.ts'],
          globalSetup: 'tests/package/support/install-tarball.ts',
        },
      },
      { extends: true, test: { name: 'web', include: ['tests/web/unit/**/*.test.ts'] } },
    ],
  },
});
