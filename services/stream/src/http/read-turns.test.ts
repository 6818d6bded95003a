import { setImmediate as nextRound } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { READS_AT_ONCE, readInTurn } from './read-turns.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('reads begin in order, and only a few in one round of the event loop', async () => {
  const begun = [];
  const all = Promise.all(times(4 * READS_AT_ONCE, (index) => readInTurn(async () => begun.push(index))));
  for (let before = 0; before < 4 * READS_AT_ONCE; before = begun.length) {
    await nextRound();
    expect(begun.length - before).toBeLessThanOrEqual(READS_AT_ONCE);
  }
  await all;
  expect(begun).toEqual(times(4 * READS_AT_ONCE, (index) => index));
});

test('reads that hang or fail hold up no other', async () => {
  const disk = Promise.withResolvers();
  const hanging = Promise.all(times(READS_AT_ONCE, () => readInTurn(() => disk.promise)));
  const fail = () => expect(readInTurn(() => Promise.reject(new Error('EIO')))).rejects.toThrow('EIO');
  await Promise.all(times(READS_AT_ONCE, fail));
  expect(await readInTurn(async () => 'cached')).toBe('cached');
  disk.resolve('late');
  expect(await hanging).toEqual(times(READS_AT_ONCE, () => 'late'));
});
