import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** `vi.mock` does not reach modules that an earlier file has loaded. */
const MOCKING = ['services/catalog/src/reading/mutated-files.test.ts', 'services/sync/src/modes/push.test.ts'];

/** These hold the hub to ten seconds, so they run after the rest, one at a time. */
const RECOVERY = ['test/faults/{killed-*,full-disk,pulled-mount}.test.ts'];

/** The long files go first, so that no worker is left alone with one at the end. */
class EndToEndFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(moduleId.includes('/test/e2e/'));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

const common = {
  setupFiles: ['test/support/each-file.ts'],
  expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 100 } },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};
const include = ['{packages,services}/*/src/**/*.test.ts', 'test/**/*.test.ts'];

export default defineConfig({
  test: {
    globalSetup: ['test/support/whole-run.ts'],
    maxWorkers: 3,
    sequence: { sequencer: EndToEndFirst },
    projects: [
      // Loading the same modules again for each file would take minutes.
      {
        test: {
          ...common,
          name: 'shared',
          include,
          exclude: ['**/node_modules/**', ...MOCKING, ...RECOVERY],
          isolate: false,
        },
      },
      { test: { ...common, name: 'mocking', include: MOCKING } },
      {
        test: {
          ...common,
          name: 'recovery',
          include: RECOVERY,
          isolate: false,
          maxWorkers: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
