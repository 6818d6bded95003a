import { defineConfig } from 'vitest/config';

// Benchmarks use the tests' hubs and media. They assert only that what they measured was real, never how fast it was.
export default defineConfig({
  test: {
    root: `${import.meta.dirname}/../..`,
    include: ['test/bench/*.measure.ts'],
    setupFiles: ['test/support/each-file.ts'],
    globalSetup: ['test/support/whole-run.ts'],
    expect: { requireAssertions: true, poll: { timeout: 120_000, interval: 50 } },
    testTimeout: 900_000,
    hookTimeout: 900_000,
    fileParallelism: false,
    disableConsoleIntercept: true,
  },
});
