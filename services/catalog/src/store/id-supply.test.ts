import { expect, test } from 'vitest';
import { IdSupply } from './id-supply.ts';

function sequence() {
  const state = { last: 0, isAway: false };
  async function query(_statement, [count]) {
    if (state.isAway) throw new Error('away');
    return [{ value: Array.from({ length: count }, () => ++state.last) }];
  }
  return { state, ids: new IdSupply({ query }) };
}

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test('ids come in order across blocks, and none twice to callers that wait together', async () => {
  const { ids } = sequence();
  const taken = [];
  while (taken.length < 5000) taken.push(await ids.next());
  expect(taken).toEqual(upTo(5000));
  const together = await Promise.all(upTo(9000).map(() => ids.next()));
  expect(new Set([...taken, ...together]).size).toBe(14_000);
});

test('an outage shows only once the ids in hand have run out', async () => {
  const { state, ids } = sequence();
  await ids.next();
  state.isAway = true;
  for (let id = 2; id <= state.last; id++) expect(await ids.next()).toBe(id);
  await expect(ids.next()).rejects.toThrow('away');
  state.isAway = false;
  expect(await ids.next()).toBe(2049);
});
