import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextSieve } from './sieve.ts';

function sieveOf(texts) {
  const sieve = new TextSieve();
  for (const text of texts) sieve.add(text);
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

test('texts are found at any index, and a part too short to judge by rules out none', () => {
  const places = [0, 31, 32, 4095, 4096, 8200];
  const sieve = sieveOf(Array.from({ length: 8201 }, (_, index) => (places.includes(index) ? 'northwest' : '')));
  expect(sieve.candidates('west')).toEqual(places);
  expect(sieve.candidates('we')).toHaveLength(8201);
});

test('nearly all the others are', () => {
  const titles = Array.from({ length: 10_000 }, (_, index) => (index * 2_654_435_761).toString(36).repeat(2));
  expect(sieveOf(titles).candidates('hearth').length).toBeLessThan(100);
});
