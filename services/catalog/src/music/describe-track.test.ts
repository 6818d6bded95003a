import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeTrack } from './describe-track.ts';

function describe(path, tags = {}) {
  const folders = path.split('/');
  const stem = folders.pop();
  const described = describeTrack(tags, { root: 'r', folders, stem });
  return {
    ...described,
    artist: described.tags.artist?.[0],
    album: described.album?.title,
    folder: described.album?.folder,
  };
}

test.each([
  [
    'Miles Davis/Kind of Blue/02 - Freddie',
    { artist: 'Miles Davis', album: 'Kind of Blue', track: 2, title: 'Freddie' },
  ],
  ['Jazz/Miles - Blue (1959)/2. Freddie', { artist: 'Miles', album: 'Blue', date: '1959', track: 2, title: 'Freddie' }],
  ['Miles/1959 - Blue/CD2/03 Green', { artist: 'Miles', album: 'Blue', date: '1959', disc: 2, track: 3 }],
  ['Miles/Blue/2-03 Green', { disc: 2, track: 3, title: 'Green' }],
  ['Mix/Nina - Sinnerman', { artist: 'Nina', album: 'Mix', title: 'Sinnerman', track: undefined }],
  ['Mix/Nina - Pastel - 09 - Sinnerman', { artist: 'Nina', title: 'Sinnerman', track: 9 }],
  ['Mix/04_feeling_good', { title: 'feeling good', track: 4 }],
  ['Mix/Track 07', { title: 'Track 07', track: 7 }],
  ['Prince/1999/1999', { album: '1999', title: '1999', track: undefined }],
  ['loose', { title: 'loose', album: undefined, artist: undefined }],
])('names an untagged %s from its path', (path, expected) => {
  expect(describe(path)).toMatchObject(expected);
});

test('a file with some tags takes only its title and number from its name', () => {
  expect(describe('Downloads/03 Song', { artist: ['X'] })).toMatchObject({ title: 'Song', track: 3, album: undefined });
});

test.each([
  ['Wall/CD2/a', { album: ['Wall'] }, 2],
  ['Wall/Disc 2 - Live/a', { album: ['Wall'], discnumber: ['1'] }, 2],
  ['Wall (Disc 2)/a', { album: ['Wall'] }, 2],
  ['Wall/a', { album: ['Wall [CD 2]'] }, 2],
  ['Wall/a', { album: ['Wall - disc 2'] }, 2],
  ['Wall/Disc Two/a', { album: ['Wall'] }, 2],
  ['Wall/a', { album: ['Wall (disc three)'] }, 3],
  ['Wall/2-03 a', { album: ['Wall'], tracknumber: ['3'] }, 2],
  ['Wall/203-floyd-a', { album: ['Wall'], tracknumber: ['3'] }, 2],
  ['Wall/203 a', { album: ['Wall'], tracknumber: ['203'] }, undefined],
  ['Wall/03-19 a', { album: ['Wall'], tracknumber: ['3'] }, undefined],
  ['Wall/03 Disco 54', { album: ['Wall'], tracknumber: ['3'] }, undefined],
  ['Wall/CD5/a', { album: ['Wall'], discnumber: ['1'], disctotal: ['2'] }, 1],
])('finds the disc of %s with %j', (path, tags, disc) => {
  expect(describe(path, { title: ['a'], ...tags })).toMatchObject({ album: 'Wall', folder: 'r/Wall', disc });
});

test.each(['Disco 2000', 'Last Disco Two', 'Compact Discone', 'ABCD 1', 'CD 1'])(
  'leaves the album title %s whole',
  (album) => {
    expect(describe('x/a', { title: ['a'], album: [album] }).album).toBe(album);
  },
);

test('a track number may hold the disc', () => {
  expect(describe('x/a', { title: ['a'], tracknumber: ['2.03'] })).toMatchObject({ disc: 2, track: 3 });
});

test('any path gives a title', async () => {
  const name = fc.stringMatching(/^[ \-_.()0-9a-dCD]{0,20}[a-d0-9]$/);
  await fc.assert(
    fc.property(fc.array(name, { minLength: 1, maxLength: 4 }), (names) => {
      expect(describe(names.join('/')).title).not.toBe('');
    }),
  );
});
