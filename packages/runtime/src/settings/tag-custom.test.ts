import { expect, test } from 'vitest';
import { parseTagCustom } from './tag-custom.ts';

const rolesOf = (text) => Object.fromEntries(parseTagCustom(text).roles.map(({ role, as }) => [role, as.join()]));

test('by default values are joined, and each role is an artist', () => {
  expect(parseTagCustom('').isMultiTag('artist')).toBe(false);
  expect(rolesOf('')).toMatchObject({ AlbumArtist: 'artist', Composer: 'artist' });
});

test.each(['all.display.multiTag, -Genre.display.multiTag', '-GENRE.display.multiTag,+[all].display.multiTag'])(
  '%s',
  (text) => {
    expect(['artist', 'genre'].map(parseTagCustom(text).isMultiTag)).toEqual([true, false]);
  },
);

test('roles are changed, removed and added', () => {
  const text =
    'Composer.displayRole={artist, author}, AlbumArtist.displayRole={}, Lyricist.displayRole={author}, -Conductor.display.artistRole';
  expect(rolesOf(text)).toMatchObject({
    Composer: 'artist,author',
    AlbumArtist: '',
    Lyricist: 'author',
    Conductor: '',
  });
});

test.each([
  'Artist.display.bold',
  'Composer.displayRole',
  'Composer.displayRole={boss}',
  'Artist.display.multiTag={x}',
  'A.displayRole={artist',
])('quotes the wrong entry %s', (entry) => {
  expect(() => parseTagCustom(`all.display.multiTag, ${entry}`)).toThrow(`"${entry}"`);
});
