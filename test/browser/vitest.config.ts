import { defineConfig } from 'vitest/config';

// Apart from the other tests, since it needs Chromium.
export default defineConfig({
  test: { include: ['test/browser/*.check.ts'], testTimeout: 60_000, hookTimeout: 120_000 },
});
