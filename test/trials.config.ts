import { defineConfig } from 'vitest/config';

// Trials use something that a script has built or installed for them, so they are not among the ordinary tests.
export default defineConfig({
  test: {
    root: `${import.meta.dirname}/..`,
    include: ['test/*/*.trial.ts'],
    globalSetup: ['test/support/whole-run.ts'],
    setupFiles: ['test/support/each-file.ts'],
    expect: { requireAssertions: true, poll: { timeout: 120_000, interval: 500 } },
    testTimeout: 600_000,
    hookTimeout: 600_000,
    reporters: ['verbose'],
    bail: 1,
  },
});
