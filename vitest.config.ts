import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'spec/*.test.ts'],
    // Only a guard against hangs: no test measures time.
    testTimeout: 60_000,
  },
});
