import { basename, dirname, join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytePath, bytesOf } from '../folders/byte-path.ts';
import { companionsOf } from './companions.ts';
import { checkedName, renamedFile, uploadName } from './names.ts';

test('a name is refused, or is stored as typed directly in its folder', async () => {
  const piece = fc.oneof(
    fc.constantFrom('.', '..', '/', '\\', '\0', ' ', '\ud800', 'a'),
    fc.string({ unit: 'binary' }),
  );
  let accepted = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const typed = pieces.join('');
      let stored = '';
      try {
        stored = bytesOf(checkedName(typed)).toString();
      } catch (error) {
        return void expect(error.code).toBe('invalid');
      }
      accepted++;
      const path = join('/top', stored);
      expect([dirname(path), basename(path), path.includes('\0')]).toEqual(['/top', typed, false]);
    }),
  );
  expect(accepted).toBeGreaterThan(0);
});

test.each(['', '.', '..', ' ', '.hearth-trash', '@eaDir', 'a\nb', 'a'.repeat(256)])('%j is no name', (name) => {
  expect(() => checkedName(name)).toThrow(/cannot be a name/);
});

test('an extension comes from the type only where the name has none, and stays through a rename', () => {
  expect([uploadName('a.FLAC', 'audio/mpeg').label, uploadName('Op. 3', 'audio/x-flac').label]).toEqual([
    'a.FLAC',
    'Op. 3.flac',
  ]);
  expect(['b', 'b.mp3', 'b.flac'].map((title) => renamedFile(bytePath('a.MP3'), title).name)).toEqual([
    'b.MP3',
    'b.MP3',
    'b.flac.MP3',
  ]);
});

test.each([
  [
    'a.mkv',
    ['A.en.forced.srt', 'a-poster.jpg', 'a.jpg', 'a.nfo'],
    ['ab.srt', 'a-2.jpg', 'a.2.jpg', 'cover.jpg', 'a.m3u'],
  ],
  ['a.mkv', ['a.srt'], ['a.b.mkv', 'a.b.srt', 'a.b.en.srt']],
  ['a.flac', ['a.cue', 'a.flac.cue', 'a.lrc', 'a.pdf'], ['booklet.pdf']],
  ['a.jpg', ['a.jpg.xmp'], ['a.png', 'a.png.xmp', 'a.mov', 'a.srt']],
  ['a.m3u', [], ['a.cue', 'a.jpg']],
])('%s takes %j along, and leaves %j', (main, taken, left) => {
  const files = [main, ...taken, ...left].map((label) => ({ label }));
  expect(companionsOf(files[0], files).map(({ file, shared }) => [file.label, shared])).toEqual(
    taken.map((label) => [label, false]),
  );
});
