import { canonicalTagName } from '@hearth/contracts/tag-names';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyBlock } from './block.ts';
import { MAX_TAGS, MAX_TOTAL_LENGTH, MAX_VALUES_PER_TAG, mergeBlocks } from './merge.ts';
import { MAX_LINE_LENGTH, MAX_TEXT_LENGTH } from './text.ts';

const tagsFrom = (entries) => mergeBlocks([{ ...emptyBlock(), entries }]).tags;
const tagsFromLines = (...lines) => tagsFrom(lines.map((line) => line.split('=')));

test.each([
  ['ALBUM ARTIST', 'albumartist'],
  ['album_artist', 'albumartist'],
  ['YEAR', 'date'],
  ['TOTALTRACKS', 'tracktotal'],
  ['MusicBrainz/Album Id', 'musicbrainz_albumid'],
  ['REPLAYGAIN_TRACK_GAIN ', 'replaygain_track_gain'],
  ['My Own_Tag', 'my own_tag'],
  ['constructor', 'constructor'],
])('the canonical name of %j is %j', (name, canonical) => {
  expect(canonicalTagName(name)).toBe(canonical);
});

test.each([
  [['TRACK=02/10', 'TOTALTRACKS=10'], { tracknumber: ['2'], tracktotal: ['10'] }],
  [['disc=1 of 2'], { discnumber: ['1'], disctotal: ['2'] }],
  [['track=00/0'], { tracknumber: ['0'] }],
  [['track=A1'], { tracknumber: ['A1'] }],
  [['YEAR=2001', 'DATE=2001-03-04'], { date: ['2001-03-04'] }],
  [['ALBUM ARTIST=a', 'ALBUMARTIST=a', 'albumartist=b'], { albumartist: ['a', 'b'] }],
  [['compilation=True'], { compilation: ['1'] }],
  [['title= e\u0301\r\n\tb\0 ', 'album= \x01'], { title: ['é b'] }],
  [['lyrics=a\r\nb\rc\x0b'], { lyrics: ['a\nb\nc'] }],
  [['__proto__=a', 'constructor=b', 'toString=c'], { tostring: ['c'] }],
])('tidies %j', (lines, tags) => {
  expect(tagsFromLines(...lines)).toEqual(tags);
});

test('cuts long values between characters', () => {
  const { title, lyrics } = tagsFromLines(`title=a${'🎻'.repeat(MAX_LINE_LENGTH)}`, `lyrics=${'é'.repeat(500_000)}`);
  expect(title).toEqual([`a${'🎻'.repeat(MAX_LINE_LENGTH / 2 - 1)}`]);
  expect(lyrics[0]).toHaveLength(MAX_TEXT_LENGTH);
});

test('keeps the title through a flood of tags, values and text', () => {
  const flood = (count, entry) => Array.from({ length: count }, (_, n) => entry(n));
  const tags = tagsFrom([
    ...flood(10, (n) => [`comment:${n}`, 'x'.repeat(MAX_TEXT_LENGTH)]),
    ...flood(1000, (n) => [`tag${n}`, 'x']),
    ...flood(1000, (n) => ['artist', `artist ${n}`]),
    ['title', 'Kept'],
  ]);
  expect(tags.title).toEqual(['Kept']);
  expect(tags.artist).toHaveLength(MAX_VALUES_PER_TAG);
  expect(Object.keys(tags)).toHaveLength(MAX_TAGS);
  expect(Object.values(tags).flat().join('').length).toBeLessThanOrEqual(MAX_TOTAL_LENGTH);
});

test('any text comes out trimmed, composed and fit for XML', async () => {
  const unit = fc.oneof(
    fc.nat(0xffff).map((code) => String.fromCharCode(code)),
    fc.constantFrom(...'\0\x1c\r\n\t e\u0301\x85\uFEFF\uFFFF', '\ud83c', '\udfbb'),
  );
  const text = fc.string({ unit });
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.oneof(text, fc.constantFrom('title', 'lyrics')), text)), (entries) => {
      for (const value of Object.entries(tagsFrom([['album', 'a'], ...entries])).flat(2)) {
        expect(value).toMatch(/^[\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]+$/u);
        expect(value).toBe(value.normalize().trim());
      }
    }),
  );
});
