import { defineConfig } from 'vitest/config';

// Apart from "npm test", because these installs need the npm registry and compile the addon.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    globalSetup: 'test/package/tarball.ts',
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
