import { defineConfig } from 'vitest/config';

// In .ci/long, because these install about a gigabyte and compile the addon again.
export default defineConfig({
  test: {
    include: ['test/package/slow/*.check.ts'],
    globalSetup: 'test/package/tarball.ts',
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 900_000,
    env: { NEXT_TELEMETRY_DISABLED: '1', WRANGLER_SEND_METRICS: 'false', DO_NOT_TRACK: '1' },
  },
});
