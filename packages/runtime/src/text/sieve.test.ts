import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextSieve } from './sieve.ts';

function sieveOf(texts) {
  const sieve = new TextSieve(texts.length);
  for (const [index, text] of texts.entries()) sieve.set(index, text);
  return sieve;
}

test('a text that contains the part is never ruled out', async () => {
  const text = fc.string({ unit: 'binary', maxLength: 12 });
  await fc.assert(
    fc.property(text, text, text, (before, part, after) => {
      expect(sieveOf([before, before + part + after]).candidates(part)).toContain(1);
    }),
  );
});

test('nearly all the others are', () => {
  const titles = Array.from({ length: 10_000 }, (_, index) => (index * 2_654_435_761).toString(36).repeat(2));
  expect(sieveOf(titles).candidates('hearth').length).toBeLessThan(100);
});
