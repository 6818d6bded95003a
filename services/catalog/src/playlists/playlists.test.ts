import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatOf } from '../reading/formats.ts';
import { chooseFile } from './choose.ts';
import { parsePlaylist } from './parse.ts';
import { foreignSchemeOf, referencesOf } from './references.ts';

test('reads M3U', () => {
  const text =
    '#EXTM3U\n#PLAYLIST:Mix\n#EXTINF:-1 group-title="Jazz, Blues" tvg-logo="http://x/l.png",One, Two\nhttp://x/s\n\n#old.mp3\n "a b.mp3" \n#1 Crush.mp3';
  expect(parsePlaylist(text)).toEqual({
    title: 'Mix',
    entries: [
      { location: 'http://x/s', line: 4, title: 'One, Two', group: 'Jazz, Blues', image: 'http://x/l.png' },
      { location: 'a b.mp3', line: 7 },
      { location: '#1 Crush.mp3', line: 8 },
    ],
  });
});

test('reads PLS in the order of its numbers', () => {
  expect(
    parsePlaylist('[Playlist]\nFile10=c.mp3\nTitle2=B\nfile2 = http://x/?a=b\nTitle3=no file\nNumberOfEntries=1')
      .entries,
  ).toEqual([
    { location: 'http://x/?a=b', line: 4, title: 'B' },
    { location: 'c.mp3', line: 2 },
  ]);
});

test('reads XSPF, bare ampersands too', () => {
  const text = `<?xml version="1.0"?>\n<playlist xmlns="http://xspf.org/ns/0/"><title>R&amp;B</title><trackList>
    <track><location>file:///a%20b.mp3</location></track>
    <track><title><![CDATA[A & B]]></title><location>http://x/?a=1&b=2</location></track></trackList></playlist>`;
  expect(parsePlaylist(text)).toEqual({
    title: 'R&B',
    entries: [
      { location: 'file:///a%20b.mp3', line: 3 },
      { location: 'http://x/?a=1&b=2', line: 4, title: 'A & B' },
    ],
  });
});

test.each([
  ['<playlist><trackList>\n<track></playlist>', /line 2/],
  ['<!DOCTYPE x [<!ENTITY a "b">]><playlist/>', /DTD/],
  ['<html></html>', /not XSPF/],
  ['#EXTM3U\n#EXT-X-TARGETDURATION:6\n0.ts', /HLS/],
])('refuses %j', (text, cause) => {
  expect(() => parsePlaylist(text)).toThrow(cause);
});

test('any text is a playlist, or is refused with a cause', async () => {
  const piece = fc.oneof(
    fc.constantFrom('\n', '[playlist]', 'File1=', '#EXTINF:', '<playlist>', '<track>', '</', '"', '&', '%', '\\'),
    fc.string({ unit: 'binary' }),
  );
  await fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      let entries;
      try {
        ({ entries } = parsePlaylist(text));
      } catch (error) {
        expect(error.code).toBe('invalid');
        return;
      }
      expect(entries.filter(({ line }) => line > text.split('\n').length)).toEqual([]);
      for (const { location } of entries) expect(referencesOf(location).length).toBeGreaterThan(0);
    }),
  );
});

const LIBRARY = [
  'Björk/Début/01 Intro.flac',
  'Björk/Début/01 Intro.jpg',
  'Björk/Début/50% off.mp3',
  'Björk/Début/a%20b.mp3',
  'Queen/Live/CD1/01 Intro.mp3',
  'Queen/Hits/Song.mp3',
  'ABBA/Hits/Song.mp3',
  'Lists/Near.flac',
  'Top.mp3',
].map((path) => ({
  path,
  names: ['srv', 'music', ...path.toLowerCase().split('/')],
  rootDepth: 2,
  kind: formatOf(path.split('.').at(-1)).kind,
}));

function resolve(written) {
  const kindOf = (extension) => formatOf(extension)?.kind;
  const choices = referencesOf(written).flatMap(
    (reference) => chooseFile(reference, ['srv', 'music', 'lists'], LIBRARY, kindOf) ?? [],
  );
  return choices.find(({ file }) => file)?.file.path ?? choices[0]?.rivals.length;
}

test.each([
  '../Björk/Début/01 Intro.flac',
  '..\\BJÖRK\\début\\01 INTRO.FLAC',
  '/srv/music/Bjo\u0308rk/De\u0301but/01 Intro.flac',
  'Björk/Début/01 Intro.flac',
  'D:\\My Music\\Björk\\Début\\01 Intro.wma',
  '\\\\nas\\music\\Björk\\Début\\01 Intro.mp3',
  'file:///C:/Music/Bj%C3%B6rk/D%C3%A9but/01%20Intro.flac',
  'file://localhost/Users/x/Bj%F6rk/D%E9but/01%20Intro.m4a',
  'smb://nas/music/Björk/Début/01 Intro.flac',
  './../Queen/../Björk/Début/01%20Intro.flac',
  '/old/Début/01 Intro.flac',
])('finds %s', (written) => {
  expect(resolve(written)).toBe('Björk/Début/01 Intro.flac');
});

test.each([
  ['../Björk/Début/50% off.mp3', 'Björk/Début/50% off.mp3'],
  ['../Björk/Début/a%20b.mp3', 'Björk/Début/a%20b.mp3'],
  ['E:\\ABBA\\Hits\\Song.mp3', 'ABBA/Hits/Song.mp3'],
  ['C:\\rips\\Near.wav', 'Lists/Near.flac'],
  ['C:\\Music\\Top.mp3', 'Top.mp3'],
  ['Hits/Song.mp3', 2],
  ['Other/Album/01 Intro.flac', undefined],
  ['Other/Album/CD1/01 Intro.mp3', undefined],
])('takes %s for %s', (written, found) => {
  expect(resolve(written)).toBe(found);
});

test('tells other URLs from paths', () => {
  const written = ['mms://x/a', 'spotify:track:1', 'C:\\a.mp3', 'C:/a.mp3', 'file:///a', 'Live: 1.mp3', 'https://x'];
  expect(written.flatMap((each) => foreignSchemeOf(each) ?? [])).toEqual(['mms', 'spotify']);
});
