import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { WrittenLists } from './written-lists.ts';
import { WrittenObjects } from './written-objects.ts';

/** `fetched` counts the objects that the catalog was asked for, once the reading ahead has had time to end. */
async function start({ total, bytesEach = 10, answeredIn = 'now', isSearch }) {
  const lists = new WrittenLists({ answer: () => async () => {}, ask: async () => ({ edition: 'now' }) });
  onTestFinished(() => lists.stop());
  let fetched = 0;
  const source = {
    key: 'list',
    isSearch,
    async fetch(_edition, offset, limit) {
      const objects = Array(Math.min(limit, total - offset)).fill({});
      fetched += objects.length;
      return { objects, total, edition: answeredIn };
    },
    write: (objects) => WrittenObjects.of(objects.map(() => 'x'.repeat(bytesEach))),
  };
  return async function fetchedAfter(offset) {
    const shelf = await lists.open();
    await lists.page(shelf, source, offset, 50);
    lists.readAhead(shelf, source, { offset, count: 50, bytes: 50 * bytesEach, total });
    for (let turn = 0; turn < 100; turn++) await nextTurn();
    return fetched;
  };
}

test('a short list is read whole, and once', async () => {
  const fetchedAfter = await start({ total: 2000 });
  expect([await fetchedAfter(700), await fetchedAfter(10)]).toEqual([2000, 2000]);
});

test('what a search has found is read whole only for a client that goes past its first page', async () => {
  const fetchedAfter = await start({ total: 2000, isSearch: true });
  expect([await fetchedAfter(0), await fetchedAfter(700)]).toEqual([50, 2000]);
});

test.each([
  ['many objects', { total: 20_000 }],
  ['large objects', { total: 4000, bytesEach: 10_000 }],
])('a list of %s is read ahead only for a client that pages in order', async (_name, list) => {
  const fetchedAfter = await start(list);
  expect([await fetchedAfter(1000), await fetchedAfter(3000), await fetchedAfter(3050)]).toEqual([50, 100, 650]);
});

test('a page of another edition is sent but not kept', async () => {
  const fetchedAfter = await start({ total: 20_000, answeredIn: 'before' });
  expect([await fetchedAfter(0), await fetchedAfter(0)]).toEqual([50, 100]);
});
