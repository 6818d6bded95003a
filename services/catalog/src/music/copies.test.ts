import { expect, test } from 'vitest';
import { copiesAmong } from './copies.ts';

const local = { id: 9, artists: ['Ann', 'Bob'], disc: 1, track: 3, duration: 200_000, size: 500 };
const remote = { ...local, id: 1, server: 1, size: 900 };

test.each([
  ['another encoding', {}, true],
  ['a rounded length and no disc', { duration: 199_000, disc: undefined }, true],
  ['its artists joined', { artists: ['ANN, Bob'] }, true],
  ['no artist, but the same size', { artists: [], size: 500 }, true],
  ['no artist and another size', { artists: [] }, false],
  ['another artist', { artists: ['Annie'], size: 500 }, false],
  ['another length', { duration: 230_000 }, false],
  ['another number', { track: 4 }, false],
  ['another disc', { disc: 2 }, false],
  ['neither a length nor a number', { duration: undefined, track: undefined }, false],
])('a merged track with %s', (_, changes, isCopy) => {
  expect([...copiesAmong([{ ...remote, ...changes }, local])]).toEqual(isCopy ? [1] : []);
});

test('the older of two servers wins, and no source hides its own tracks', () => {
  expect([...copiesAmong([{ ...remote, id: 3, server: 2 }, { ...remote, id: 2 }, remote])]).toEqual([3]);
  expect(copiesAmong([local, { ...local, id: 10 }]).size).toBe(0);
});
