import { expect, test } from 'vitest';
import { parseTagUpdates, tagUpdater } from './update-file.ts';

const updated = (text, tags) => tagUpdater(parseTagUpdates(text, (name) => name).updates)(tags).tags;

test('a group may add any number of values', () => {
  const additions = Array.from({ length: 150_000 }, (_, index) => ({ name: 'genre', value: `${index}` }));
  const update = tagUpdater([{ line: 1, subject: { name: 'album', value: 'A' }, conditions: [], additions }]);
  expect(update({ album: ['A'], genre: ['7'] }).tags.genre.length).toBe(additions.length);
});

test('a value that one group took away can be added by the next', () => {
  const text = '@genre=Pop\n=genre=Rock\n@album=A\n+genre=Rock\n+genre=Pop\n';
  expect(updated(text, { album: ['A'], genre: ['Pop'] })).toEqual({ album: ['A'], genre: ['Rock', 'Pop'] });
});
