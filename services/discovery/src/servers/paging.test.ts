import { DeviceFault } from '@hearth/runtime/control-point';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPage } from './paging.ts';

const fault = (code) => new DeviceFault({ code, description: '' });
const entriesOf = (size) => Array.from({ length: size }, (_, index) => `entry ${index}`);

const TOTALS = { true: (size) => size, zero: () => 0, low: (size) => size >> 1, high: (size) => size + 9, none() {} };

function listingOf(all, { cap = Infinity, total = 'true', pastEnd = 'empty', broken }) {
  async function fetch(start, count) {
    const isPast = start > 0 && start >= all.length;
    if (pastEnd === 'overrun' ? start + count > all.length && all.length > 0 : pastEnd === 'fault' && isPast) {
      throw fault(701);
    }
    const from = isPast && pastEnd === 'wrap' ? 0 : start;
    const entries = all.slice(from, from + Math.min(count, cap));
    if (entries.includes(broken)) throw fault(501);
    return { entries, total: total === 'page' ? entries.length : TOTALS[total](all.length) };
  }
  return { fetch, idOf: (entry) => entry, pageable: false };
}

async function readAll(listing, limit) {
  const all = [];
  for (let pages = 0; pages < 200; pages++) {
    const { entries, isLast } = await readPage(listing, all.length, limit);
    expect(entries.length).toBeLessThanOrEqual(limit);
    all.push(...entries);
    if (isLast) return all;
  }
  throw new Error('The listing does not end');
}

test('any mix of short pages, wrong totals and odd endings gives each entry once', async () => {
  const habits = fc.record({
    cap: fc.constantFrom(1, 3, 10, Infinity),
    total: fc.constantFrom(...Object.keys(TOTALS), 'page'),
    pastEnd: fc.constantFrom('empty', 'fault', 'overrun', 'wrap'),
  });
  await fc.assert(
    fc.asyncProperty(fc.nat(40), fc.integer({ min: 1, max: 50 }), habits, async (size, limit, habit) => {
      expect(await readAll(listingOf(entriesOf(size), habit), limit)).toEqual(entriesOf(size));
    }),
    { numRuns: 500 },
  );
});

test('an entry that makes the server fail costs only itself', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(29), fc.integer({ min: 1, max: 50 }), async (place, limit) => {
      const all = entriesOf(30);
      expect(await readAll(listingOf(all, { broken: all[place] }), limit)).toEqual(all.with(place, ''));
    }),
    {
      examples: [
        [0, 50],
        [29, 50],
        [29, 1],
      ],
    },
  );
});

test.each([
  ['the offset', (all, count) => all.slice(0, count)],
  ['the offset and the count', (all) => all],
])('a server that ignores %s is still read to its end', async (_what, answer) => {
  const all = entriesOf(23);
  const fetch = async (_start, count) => ({ entries: answer(all, count), total: 23 });
  expect(await readAll({ fetch, idOf: (entry) => entry, pageable: false }, 5)).toEqual(all);
});

test('a failure in the middle is not taken for the end', async () => {
  const listing = listingOf(entriesOf(30), { cap: 10 });
  const failing = {
    ...listing,
    fetch: (start, count) => (start >= 10 ? Promise.reject(fault(501)) : listing.fetch(start, count)),
  };
  await expect(readAll(failing, 20)).rejects.toMatchObject({ code: 501 });
  const gone = { ...listing, fetch: () => Promise.reject(fault(701)) };
  await expect(readPage(gone, 10, 5)).rejects.toMatchObject({ code: 701 });
});

test('a playlist may hold one entry many times', async () => {
  const all = ['a', 'b', 'a', 'a', 'b', 'a'];
  expect(await readAll(listingOf(all, {}), 2)).toEqual(all);
});
