import { fold } from '@hearth/runtime/fold';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { printable } from './clean.ts';
import { dateFromTag } from './dates.ts';
import { sortKey } from './sort-key.ts';

const bytewise = (a, b) => Buffer.compare(Buffer.from(sortKey(a)), Buffer.from(sortKey(b)));

test.each([
  [['Symphony 2', 'Symphony 10', 'Symphony 100']],
  [['0', '1', '002', '02', '2', '10']],
  [['a', 'a 1', 'a b', 'a1', 'ab']],
  [['Eagles', 'Édith', 'elbow', 'Zappa', 'Ария']],
  [['S1E2', 'S1E10', 'S2E1']],
  [['99999999999999999999', '100000000000000000000']],
])('orders %j', (ordered) => {
  expect(ordered.toReversed().sort(bytewise)).toEqual(ordered);
});

test('numbers order by value, wherever they stand', async () => {
  const number = fc.bigInt({ min: 0n, max: 10n ** 30n });
  await fc.assert(
    fc.property(fc.stringMatching(/^[a-z ]{0,8}$/), number, number, (text, a, b) => {
      expect(bytewise(`${text}${a} x`, `${text}${b} x`)).toBe(a < b ? -1 : a > b ? 1 : 0);
    }),
  );
});

test('any printable text has a key that Postgres can store and index', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 2000, size: 'max' }), (text) => {
      const key = sortKey(printable(text));
      expect(key.isWellFormed() && !key.includes('\0')).toBe(true);
      expect(Buffer.byteLength(key)).toBeLessThan(2000);
    }),
  );
});

test.each([
  ['Dvořák', 'dvorak'],
  ['Dvor\u030ca\u0301k', 'dvorak'],
  ['STRAßE', 'strasse'],
  ['Łódź Ø Æ', 'lodz o ae'],
  ['Don’t', "don't"],
  ['İSTANBUL', 'istanbul'],
  ['ΟΔΥΣΣΕΎΣ', 'οδυσσευσ'],
  ['ガンダム 한국', 'ガンダム 한국'],
])('folds %s', (text, folded) => {
  expect(fold(text)).toBe(folded);
});

test.each([
  ['1999', '1999'],
  ['1999-03', '1999-03'],
  ['1999-03-04T10:00:00Z', '1999-03-04'],
  ['1999.03.04', '1999-03-04'],
  ['19990304', '1999-03-04'],
  ['1999-00-00', '1999'],
  ['1999-2003', '1999'],
  ['04/03/1999', '1999'],
  ['0000', undefined],
  ['unknown', undefined],
])('reads the date %s', (tag, date) => {
  expect(dateFromTag(tag)).toBe(date);
});
