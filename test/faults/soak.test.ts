// `./hearth bench soak` runs the same use for minutes, and also watches memory.
import { expect, test } from 'vitest';
import { holdingsOf, startSoak } from '../support/soak.ts';

const ROUNDS = 8;

test('descriptors and child processes go back to their level after mixed use', async () => {
  const { hub, use } = await startSoak();
  await use(0);
  await expect.poll(() => holdingsOf(hub).children).toBe(0);
  const { descriptors } = holdingsOf(hub);

  for (let round = 1; round <= ROUNDS; round++) await use(round);
  await expect.poll(() => holdingsOf(hub).children).toBe(0);
  // The test's own pool of connections may have grown a little. One lost in each round would be more.
  await expect.poll(() => holdingsOf(hub).descriptors).toBeLessThanOrEqual(descriptors + ROUNDS / 2);
  expect(hub.output()).not.toMatch(/MaxListenersExceeded/);
});
