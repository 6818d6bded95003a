import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { clusterAlbums, creditOf, inheritIds } from './album-clusters.ts';

const track = (folder, artist, number, more = {}) => ({
  folder,
  artists: artist ? [artist] : [],
  albumArtists: [],
  compilation: false,
  track: number,
  ...more,
});

test.each([
  ['three artists in one folder', [track('a', 'X', 1), track('a', 'Y', 2), track('a', 'Z', 3)], [3]],
  ['three artists, all numbered 1', [track('a', 'X', 1), track('a', 'Y', 1), track('a', 'Z', 1)], [3]],
  ['one title by two artists in two folders', [track('a', 'X', 1), track('b', 'Y', 2)], [1, 1]],
  ['two editions', [track('a', 'X', 1), track('a', 'X', 2), track('b', 'X', 1)], [2, 1]],
  ['two years', [track('a', 'X', 1, { year: '1994' }), track('b', 'X', 2, { year: '2001' })], [1, 1]],
  ['unnumbered tracks in two folders', [track('a', 'X'), track('b', 'X')], [1, 1]],
  ['discs in folders of any name', [track('a', 'X', 1, { disc: 1 }), track('b', 'X', 1, { disc: 2 })], [2]],
  [
    'a compilation filed under its artists',
    [track('x', 'X', 1, { compilation: true, year: '1970' }), track('y', 'Y', 2, { compilation: true, year: '1980' })],
    [2],
  ],
  [
    'two compilations in two folders',
    [track('a', 'X', 1), track('a', 'Y', 2), track('b', 'Z', 3), track('b', 'W', 4)],
    [2, 2],
  ],
  ...[
    ['side by side', 'mix/dusk', 2, [4]],
    ['far apart', 'other/dusk', 2, [2, 2]],
    ['both numbered 1', 'mix/dusk', 1, [2, 2]],
  ].map(([how, folder, disc, sizes]) => [
    `discs of various artists, ${how}`,
    [
      track('mix/dawn', 'X', 1, { disc: 1 }),
      track('mix/dawn', 'Y', 2, { disc: 1 }),
      track(folder, 'Z', 3, { disc }),
      track(folder, 'W', 4, { disc }),
    ],
    sizes,
  ]),
  ['rivals in one folder', [track('a', 'X', 1), track('a', 'X', 2), track('a', 'Y', 1), track('a', 'Y', 2)], [2, 2]],
  [
    'two album artists',
    [track('a', 'X', 1, { albumArtists: ['X'] }), track('a', 'Y', 2, { albumArtists: ['Y'] })],
    [1, 1],
  ],
  ['one track lacking the album artist', [track('a', 'X', 1, { albumArtists: ['X'] }), track('a', 'Y', 2)], [2]],
  ['two releases', [track('a', 'X', 1, { releaseId: 'r1' }), track('a', 'X', 2, { releaseId: 'r2' })], [1, 1]],
])('%s', (_, tracks, sizes) => {
  expect(clusterAlbums(tracks).map(({ length }) => length)).toEqual(sizes);
});

test('an album is credited to whoever is on every track', () => {
  expect(creditOf([track('a', 'X feat. Y', 1), track('a', 'X', 2)])).toEqual(['X']);
  expect(creditOf([track('a', 'X', 1), track('a', 'Y', 2)])).toEqual(['Various Artists']);
  expect(creditOf([track('a', undefined, 1)])).toEqual([]);
});

test('every track is in exactly one album', async () => {
  const any = fc.record({
    folder: fc.constantFrom('a', 'b', 'c'),
    artists: fc.subarray(['X', 'Y']),
    albumArtists: fc.subarray(['X', 'V']),
    compilation: fc.boolean(),
    track: fc.option(fc.integer({ min: 1, max: 4 }), { nil: undefined }),
  });
  await fc.assert(
    fc.property(fc.array(any, { minLength: 1 }), (tracks) => {
      const placed = clusterAlbums(tracks).flat();
      expect([placed.length, new Set(placed).size]).toEqual([tracks.length, tracks.length]);
    }),
  );
});

test('an id goes to the cluster that has most of its tracks', () => {
  expect(inheritIds([[7], [7, 7, 8], [undefined], [8, 9]])).toEqual([undefined, 7, undefined, 8]);
});
