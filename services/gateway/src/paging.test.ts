import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readListing } from './paging.ts';

function collector(room = Number.POSITIVE_INFINITY) {
  const objects = [];
  return { objects, add: (more) => more.every((object) => objects.length < room && objects.push(object) > 0) };
}

/** A list of `total` numbers that comes in pages of at most `most`, at the revisions given, one for each call. */
function numbers(total, most, revisions = []) {
  const all = Array.from({ length: total }, (_, index) => index);
  return async (offset, limit) => {
    const revision = revisions.length > 1 ? revisions.shift() : revisions[0];
    const objects = all.slice(offset, offset + Math.min(limit, most)).map((index) => ({ index, revision }));
    return { objects, total, revision };
  };
}

test('any stretch is read exactly, however short the pages', async () => {
  const count = fc.oneof(fc.nat(40), fc.constant(Number.POSITIVE_INFINITY));
  await fc.assert(
    fc.property(
      fc.nat(30),
      fc.integer({ min: 1, max: 9 }),
      fc.nat(35),
      count,
      fc.nat(40),
      async (total, most, offset, count, room) => {
        const listing = { fetch: numbers(total, most), versionedBy: 'revision', offset, count };
        const { objects } = (await readListing(listing, () => collector(room))).collector;
        const length = Math.max(0, Math.min(count, room, total - offset));
        expect(objects.map(({ index }) => index)).toEqual(Array.from({ length }, (_, step) => offset + step));
      },
    ),
  );
});

test.each([
  ['is read again', [1, 1, 2], [2, 2, 2]],
  ['without rest is cut short', [1, 2, 3, 4, 5, 5, 6], [5, 5]],
])('a list that changes %s', async (_name, revisions, expected) => {
  const listing = { fetch: numbers(3, 1, revisions), versionedBy: 'revision', offset: 0, count: 3 };
  const { objects } = (await readListing(listing, collector)).collector;
  expect(objects.map(({ revision }) => revision)).toEqual(expected);
});
