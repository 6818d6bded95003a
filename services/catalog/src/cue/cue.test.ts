import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchCueFiles } from './match.ts';
import { parseCueSheet } from './parse.ts';
import { splitByCue } from './split.ts';

const audio = (seconds, tags = {}) => ({
  tags,
  media: { mime: 'audio/flac', extension: 'flac', size: 9, durationMs: seconds * 1000 },
});

function tracksOf(text, ...files) {
  const sheet = parseCueSheet(text);
  return sheet.files.flatMap((file, index) => splitByCue(sheet, [file], files[index]).parts);
}

const ALBUM = `REM GENRE "Hard Rock"
REM DATE 1980
REM made by hand
PERFORMER "AC/DC"
TITLE "Back in Black"
FILE "a.wav" WAVE
  TRACK 01 AUDIO
    TITLE "The "Bells""
    INDEX 01 00:00:00
  track 02 audio
    title Shoot to Thrill
    PERFORMER "Guest"
    INDEX 00 00:08:00
    INDEX 01 00:10:30
`;

test('a file is cut at each INDEX 01, to the frame', () => {
  const [one, two] = tracksOf(ALBUM, audio(30, { title: ['whole'], label: ['Atlantic'], lyrics: ['all'] }));
  expect(one.media).toMatchObject({ durationMs: 10_400, size: undefined, span: { startMs: 0, endMs: 10_400 } });
  expect(two.media).toMatchObject({ durationMs: 19_600, span: { startMs: 10_400, endMs: undefined } });
  const shared = {
    album: ['Back in Black'],
    albumartist: ['AC/DC'],
    genre: ['Hard Rock'],
    date: ['1980'],
    label: ['Atlantic'],
  };
  expect(one.tags).toEqual({ ...shared, title: ['The "Bells"'], artist: ['AC/DC'], tracknumber: ['1'] });
  expect(two.tags).toEqual({ ...shared, title: ['Shoot to Thrill'], artist: ['Guest'], tracknumber: ['2'] });
});

const GAPS_APPENDED = `FILE "1.wav" WAVE
TRACK 01 AUDIO
TITLE "One"
INDEX 01 00:00:00
TRACK 02 AUDIO
TITLE "Two"
INDEX 00 00:08:00
FILE "2.wav" WAVE
INDEX 01 00:00:00`;

test('a track whose gap lies in the file before starts its own file, and both files stay whole', () => {
  const parts = tracksOf(GAPS_APPENDED, audio(10), audio(7));
  expect(parts.map(({ tags, media }) => [tags.title[0], media])).toEqual([
    ['One', audio(10).media],
    ['Two', audio(7).media],
  ]);
});

test('a file that is tagged as its track keeps its own tags', () => {
  const parts = tracksOf(
    GAPS_APPENDED,
    audio(10, { title: ['Mine'], tracknumber: ['1'] }),
    audio(7, { title: ['Side B'] }),
  );
  expect(parts.map(({ tags }) => tags.title[0])).toEqual(['Mine', 'Two']);
});

test('so does one that starts with its gap', () => {
  const own = { title: ['Corrected'], album: ['Known'], tracknumber: ['1'] };
  const sheet =
    'TITLE "Unknown"\nFILE "1.wav" WAVE\nTRACK 01 AUDIO\nTITLE "Track01"\nINDEX 00 00:00:00\nINDEX 01 00:00:30';
  const [part] = tracksOf(sheet, audio(10, own));
  expect([part.tags, part.media.durationMs]).toEqual([own, 9600]);
});

test('a data track ends the one before it and is not listed', () => {
  const parts = tracksOf('FILE a.wav WAVE\nTRACK 1 AUDIO\nINDEX 1 0:0:0\nTRACK 2 MODE1/2352\nINDEX 1 0:4:0', audio(10));
  expect(parts.map(({ tags, media }) => [tags.title[0], media.durationMs])).toEqual([['Track 1', 4000]]);
});

test.each([
  ['INDEX 01 00:00:00', 1, /after a FILE/],
  ['FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:61:00', 3, /03:25:40/],
  ['FILE "a" WAVE\nTRACK 01 AUDIO\nTITLE "x"', 2, /no INDEX 01/],
  ['FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 01:00:00\nTRACK 02 AUDIO\nINDEX 01 00:30:00', 4, /does not start after/],
  ['Dear diary', undefined, /not a cue sheet/],
])('reports %j', (text, line, cause) => {
  const [fault] = parseCueSheet(text).faults;
  expect([fault.line, fault.cause]).toEqual([line, expect.stringMatching(cause)]);
});

test('a track past the end of its file is reported', () => {
  const sheet = parseCueSheet(ALBUM);
  expect(splitByCue(sheet, sheet.files, audio(5)).faults).toEqual([
    { line: 10, cause: expect.stringMatching(/after the end/) },
  ]);
});

test.each([
  ['"Café.flac" WAVE', 'Café.flac'],
  ['"CAFE\u0301.WAV" WAVE', 'Café.flac'],
  ['"D:\\rips\\Caf%C3%A9.ape" WAVE', 'Café.flac'],
  ['Side B.wv WAVE', 'Side B.wv'],
  ['"CDImage.wav" WAVE', 'Album.flac'],
])('FILE %s means %s', (line, label) => {
  const files = ['Album.flac', 'Café.flac', 'Side B.wv'].map((name) => ({ label: name }));
  const matches = matchCueFiles(parseCueSheet(`FILE ${line}`), { name: 'album.flac.cue', audio: files });
  expect([...matches.values()]).toEqual([{ label }]);
});

test('whatever the lines, tracks lie within their file, in order, without overlap', async () => {
  const two = (max) => fc.nat(max).map((value) => String(value).padStart(2, '0'));
  const index = fc
    .tuple(two(2), two(3), two(61), two(76))
    .map(([number, ...time]) => `INDEX ${number} ${time.join(':')}`);
  const line = fc.oneof(
    index,
    index,
    two(9).map((number) => `TRACK ${number} AUDIO`),
    fc.constant('FILE "a" WAVE'),
    fc.string({ unit: 'binary' }),
  );
  await fc.assert(
    fc.property(fc.array(line, { maxLength: 60, size: 'max' }), (lines) => {
      const sheet = parseCueSheet(['FILE "a" WAVE', ...lines].join('\n'));
      const { parts } = splitByCue(sheet, sheet.files.slice(0, 1), audio(150));
      expect(new Set(parts.map(({ number }) => number)).size).toBe(parts.length);
      let end = 0;
      for (const { media } of parts) {
        expect(media.span?.startMs ?? 0).toBeGreaterThanOrEqual(end);
        end = media.span?.endMs ?? 150_000;
        expect(media.durationMs).toBeGreaterThan(0);
      }
      expect(end).toBeLessThanOrEqual(150_000);
    }),
  );
});
