import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatList,
  MAX_CALLBACK_HEADER_LENGTH,
  MAX_CALLBACKS,
  nextSequence,
  parseCallbacks,
  parseTimeout,
} from './gena.ts';

test('callbacks are read in order, up to the limit', async () => {
  const url = fc.tuple(fc.integer({ min: 1024, max: 65_535 }), fc.stringMatching(/^\w{0,9}$/));
  await fc.assert(
    fc.property(fc.array(url.map(([port, path]) => `http://127.0.0.1:${port}/${path}`)), (urls) => {
      expect(parseCallbacks(urls.map((text) => `<${text}>`).join(' ')).map(String)).toEqual(
        urls.slice(0, MAX_CALLBACKS),
      );
    }),
  );
});

test.each([
  'http://127.0.0.1/',
  '<>',
  '<https://127.0.0.1/>',
  `<http://127.0.0.1/${'a'.repeat(MAX_CALLBACK_HEADER_LENGTH)}>`,
])('a bad header holds no callback (%#)', (header) => {
  expect(parseCallbacks(header)).toEqual([]);
});

test('timeouts, sequence numbers and lists', () => {
  expect(['Second-300', 'second-1', 'Second-infinite', 'Second-0'].map(parseTimeout)).toEqual([
    300,
    1,
    undefined,
    undefined,
  ]);
  expect([0, 2 ** 32 - 1].map(nextSequence)).toEqual([1, 1]);
  expect(formatList(['a,b', 'c\\', 7])).toBe('a\\,b,c\\\\,7');
});
