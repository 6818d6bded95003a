import { expect, test } from 'vitest';
import { readInTurn } from './read-turns.ts';

test('reads run in order, with a round of the event loop between two', async () => {
  const happened = [];
  const read = (name) => async () => {
    happened.push(name);
    setImmediate(() => happened.push('round'));
    return name;
  };
  expect(await Promise.all(['a', 'b', 'c'].map((name) => readInTurn(read(name))))).toEqual(['a', 'b', 'c']);
  expect(happened).toEqual(['a', 'round', 'b', 'round', 'c']);
});

test('a read that hangs or fails holds up no other', async () => {
  const disk = Promise.withResolvers();
  const hanging = readInTurn(() => disk.promise);
  await expect(readInTurn(() => Promise.reject(new Error('EIO')))).rejects.toThrow('EIO');
  await expect(readInTurn(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  expect(await readInTurn(async () => 'cached')).toBe('cached');
  disk.resolve('late');
  expect(await hanging).toBe('late');
});
