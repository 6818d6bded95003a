import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseRanges, MAX_RANGES } from './ranges.ts';

function choose(header, size = 1000) {
  const choice = chooseRanges(header, size);
  return choice.type === 'parts' ? choice.ranges.map(({ first, last }) => `${first}-${last}`).join() : choice.type;
}

test.each([
  [undefined, 'whole'],
  ['items=0-5', 'whole'],
  ['bytes=0-0', '0-0'],
  ['bytes=10-19', '10-19'],
  ['bytes=990-', '990-999'],
  ['bytes=-10', '990-999'],
  ['bytes=-5000', '0-999'],
  ['bytes=990-18446744073709551615', '990-999'],
  ['Bytes = 1 - 2 ,, 007-8', '1-2,7-8'],
  ['bytes=500-509,0-9', '500-509,0-9'],
  ['bytes=5-20,0-9,-1', '0-20,999-999'],
  ['bytes=0-9,2000-', '0-9'],
  ...['1000-', '-0', '9-3', '', '-', 'a-b', '1-2-3', '1.5-2', '0-9,x'].map((list) => [`bytes=${list}`, 'refused']),
])('%s selects %s', (header, expected) => {
  expect(choose(header)).toBe(expected);
});

test('an empty file is sent whole', () => {
  expect(choose('bytes=0-', 0)).toBe('whole');
});

test('the number of ranges is limited', () => {
  const list = (length) => Array.from({ length }, (_, at) => `${at}-${at}`).join();
  expect(choose(`bytes=${list(MAX_RANGES)}`)).toBe(list(MAX_RANGES));
  expect(choose(`bytes=${list(MAX_RANGES + 1)}`)).toBe('refused');
});

test('exactly the bytes that were asked for are selected, each once', async () => {
  const spec = fc.oneof(
    fc.tuple(fc.nat(60), fc.nat(20)).map(([from, more]) => [`${from}-${from + more}`, from, from + more + 1]),
    fc.nat(60).map((from) => [`${from}-`, from]),
    fc.integer({ min: 1, max: 60 }).map((count) => [`-${count}`, -count]),
  );
  await fc.assert(
    fc.property(fc.array(spec, { minLength: 1 }), fc.integer({ min: 1, max: 50 }), (specs, size) => {
      const file = Array.from({ length: size }, (_, at) => at);
      const asked = new Set(specs.flatMap(([, from, to]) => file.slice(from, to)));
      const { ranges = [] } = chooseRanges(`bytes=${specs.map(([text]) => text)}`, size);
      expect(ranges.flatMap(({ first, last }) => file.slice(first, last + 1)).sort()).toEqual([...asked].sort());
    }),
  );
});

test('no header selects bytes outside the file', async () => {
  const unit = fc.constantFrom('0', '1', '9', '-', '-', ',', ' ', 'e', '9'.repeat(400));
  await fc.assert(
    fc.property(fc.string({ unit, maxLength: 5 }), fc.maxSafeNat(), (list, size) => {
      for (const { first, last } of chooseRanges(`bytes=${list}`, size).ranges ?? []) {
        expect(Number.isSafeInteger(first) && first >= 0 && first <= last && last < size).toBe(true);
      }
    }),
  );
});
