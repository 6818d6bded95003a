import { LEASE_MS } from '@hearth/contracts';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Leased } from './leased.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function start() {
  const owner = { value: 1, grants: [] };
  const bus = {
    answer(_question, handler) {
      owner.recall = handler;
    },
  };
  const leased = new Leased(bus, {
    read: async () => owner.value,
    grant: () => new Promise((resolve, reject) => owner.grants.push({ resolve, reject })),
  });
  async function apply() {
    await leased.current();
    await leased.current();
    return owner.grants.at(-1);
  }
  return { owner, leased, apply };
}
const settle = () => vi.advanceTimersByTimeAsync(0);

test('reads that are far apart take no lease', async () => {
  const { owner, leased } = start();
  for (let time = 0; time < 3; time++) await leased.current().then(() => vi.advanceTimersByTime(LEASE_MS));
  expect(owner.grants).toEqual([]);
});

test.each([
  ['it is recalled', ({ recall }) => recall()],
  ['its time has passed since it was asked for', () => vi.advanceTimersByTime(LEASE_MS / 2)],
  ['the machine has slept', () => vi.setSystemTime(Date.now() + LEASE_MS)],
])('a lease answers without a question until %s', async (_name, end) => {
  const { owner, leased, apply } = start();
  const grant = await apply();
  vi.advanceTimersByTime(LEASE_MS / 2);
  grant.resolve(1);
  await settle();
  expect(leased.current()).toBe(1);
  owner.value = 2;
  end(owner);
  expect(await leased.current()).toBe(2);
});

test('a grant that is overtaken by its recall is not used', async () => {
  const { owner, leased, apply } = start();
  const grant = await apply();
  owner.value = 2;
  owner.recall();
  grant.resolve(1);
  await settle();
  expect(await leased.current()).toBe(2);
});

test('reads go on when no lease can be had, and do not each ask for one', async () => {
  const { owner, leased, apply } = start();
  (await apply()).reject(new Error('the disk is full'));
  await settle();
  owner.value = 2;
  expect(await leased.current()).toBe(2);
  expect(owner.grants).toHaveLength(1);
});
