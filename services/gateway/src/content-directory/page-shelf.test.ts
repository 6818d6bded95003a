import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { PageShelf } from './page-shelf.ts';
import { WrittenObjects } from './written-objects.ts';

const TOTAL = 60;
const textsOf = (key, offset, count) =>
  Array.from({ length: Math.max(0, Math.min(count, TOTAL - offset)) }, (_, step) => `${key}${offset + step}é;`);
const pageOf = (texts, total = TOTAL) => ({ objects: WrittenObjects.of(texts), total });
const read = ({ objects }) => String(objects.bytesOfFirst(objects.length));
const stretch = fc.tuple(fc.constantFrom('a', 'b'), fc.nat(TOTAL + 3), fc.integer({ min: 1, max: 20 }));

test('whatever was put and pushed out, what is taken is the stretch that was asked for, up to the next gap', async () => {
  await fc.assert(
    fc.property(fc.array(stretch, { maxLength: 40 }), fc.constantFrom(100, 3000, 1e6), (puts, room) => {
      const shelf = new PageShelf('edition', room);
      for (const [key, offset, count] of puts) shelf.put(key, offset, pageOf(textsOf(key, offset, count)));
      for (let offset = 0; offset < TOTAL; offset++) {
        const page = shelf.take('a', offset, 7);
        const { start, end } = shelf.gapFrom('a', offset);
        expect(page === undefined).toBe(start === offset);
        expect(end).toBeGreaterThan(start);
        if (page) expect(read(page)).toBe(textsOf('a', offset, Math.max(1, page.objects.length)).join(''));
      }
    }),
  );
});

test('the stretches that were used least lately make room', () => {
  const shelf = new PageShelf('edition', 25_000);
  const put = (offset) => shelf.put('a', offset, pageOf(['x'.repeat(10_000)]));
  put(0);
  put(1);
  shelf.take('a', 0, 1);
  put(2);
  expect([0, 1, 2].map((offset) => shelf.take('a', offset, 1) !== undefined)).toEqual([true, false, true]);
});

test('an empty list, and what lies past the end of a list, are known to be empty', () => {
  const shelf = new PageShelf('edition', 1e6);
  shelf.put('none', 0, pageOf([], 0));
  shelf.put('one', 0, pageOf(['x'], 1));
  expect(read(shelf.take('none', 0, 5))).toBe('');
  expect(shelf.take('one', 9, 5)).toMatchObject({ objects: { length: 0 }, total: 1 });
  expect(shelf.take('other', 0, 5)).toBeUndefined();
});
