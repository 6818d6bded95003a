import { MAX_QUERY_VALUE_LENGTH, querySchema, songTags } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ack } from './ack.ts';
import { MAX_FILTER_DEPTH, MAX_FILTER_TERMS, parseFilter } from './filter.ts';
import { libraryTagsOf, TAG_TYPES } from './tags.ts';

const find = (...args) => parseFilter(args, 'find').query;
const search = (...args) => parseFilter(args, 'search').query;
const compare = (field, comparison, value, exact = true) => ({ op: 'compare', field, comparison, value, exact });
const tag = (name, ...test) => compare({ tags: [name] }, ...test);
const not = (term) => ({ op: 'not', term });
const lacks = (name) => not({ op: 'exists', field: { tags: [name] } });
const and = (...terms) => ({ op: 'and', terms });
const or = (...terms) => ({ op: 'or', terms });

test.each([
  ["(Artist == 'Ann')", tag('artist', '=', 'Ann')],
  ['(  ARTIST=="Ann"  )  ', tag('artist', '=', 'Ann')],
  ["(track != '1')", not(tag('tracknumber', '=', '1'))],
  ["(Movement CONTAINS 'a')", tag('movementname', 'contains', 'a')],
  ["(title !contains 'a')", not(tag('title', 'contains', 'a'))],
  ["(title =~ '^\\\\d')", tag('title', 'matches', '^\\d')],
  ["(filename !~ 'a')", not(compare('path', 'matches', 'a'))],
  [`(title == 'it\\'s "a" (b) AND')`, tag('title', '=', `it's "a" (b) AND`)],
  ["(genre == '')", or(tag('genre', '=', ''), lacks('genre'))],
  ["(albumartist == 'A')", or(tag('albumartist', '=', 'A'), and(lacks('albumartist'), tag('artist', '=', 'A')))],
  ["(any == 'a')", compare({ tags: songTags }, '=', 'a')],
  ["(base 'a/b')", or(compare('path', 'startsWith', 'a/b/'), compare('path', '=', 'a/b'))],
  ["(modified-since '1970-01-02')", compare('modified', '>=', '86400')],
  ["(modified-since '1970-01-01T02:00:01+01:00')", compare('modified', '>=', '3601')],
  ["(modified-since '19700101T0100Z')", compare('modified', '>=', '3600')],
  ["(modified-since '1600000000')", compare('modified', '>=', '1600000000')],
  ["(AudioFormat == '44100:16:2')", compare('format', '=', '44100:16:2')],
  ["(AudioFormat =~ '*:24:*')", compare('format', 'matches', '^\\w+:24:\\w+$')],
  ["(((date == '1')))", tag('date', '=', '1')],
  [
    "(((date == '1') AND (work == '2')) AND (!(label == '3')))",
    and(and(tag('date', '=', '1'), tag('work', '=', '2')), not(tag('label', '=', '3'))),
  ],
])('%s', (expression, query) => {
  expect(find(expression)).toEqual(query);
});

test('a search ignores case, and looks for a part only in the pair syntax', () => {
  expect(search('title', 'a', "(album == 'b')")).toEqual(
    and(tag('title', 'contains', 'a', false), tag('album', '=', 'b', false)),
  );
  expect(find('title', '(a)')).toEqual(tag('title', '=', '(a)'));
});

test('only a base that every match must be in has to exist', () => {
  expect(parseFilter(["((title == 'a') AND (base 'x'))"], 'find').base).toBe('x');
  expect(parseFilter(["(!(base 'x'))"], 'find').base).toBeUndefined();
});

test.each([
  [[], 'Incorrect number of filter arguments'],
  [['title', 'a', 'album'], 'Incorrect number of filter arguments'],
  [['constructor', 'a'], 'Unknown filter type'],
  [['base', 'a/../b'], 'Bad URI'],
  [['()'], 'Word expected'],
  [["(mood == 'a')"], 'Unknown filter type: mood'],
  [["(title < 'a')"], "'==' or '!=' expected"],
  [['(title == a)'], 'Quoted string expected'],
  [["(title == 'a\\')"], 'Closing quote not found'],
  [["(title == 'a'"], "')' expected"],
  [["(!title == 'a')"], "'(' expected"],
  [["((title == 'a') and (title == 'b'))"], "'AND' expected"],
  [["(title == 'a'))"], 'Unparsed garbage after expression'],
  [["(modified-since '2020-13-01')"], 'Failed to parse date'],
  [["(AudioFormat == '*:16:2')"], 'Invalid audio format: *:16:2'],
])('%j is refused', (args, message) => {
  expect(() => find(...args)).toThrow(expect.objectContaining({ code: 2, message }));
});

const nested = (depth) => [`${'(!'.repeat(depth - 1)}(albumartistsort == '')${')'.repeat(depth - 1)}`];
const joined = (count) => [`(${Array(count).fill("(any == 'a')").join(' AND ')})`];
const paired = (count) => Array(count).fill(['any', 'a']).flat();

test.each([
  ['depth', nested, MAX_FILTER_DEPTH, /nested at most 32 deep/],
  ['terms', joined, MAX_FILTER_TERMS, /at most 64 terms/],
  ['pairs', paired, MAX_FILTER_TERMS, /at most 64 terms/],
  ['length', (length) => [`(title == '${'a'.repeat(length)}')`], MAX_QUERY_VALUE_LENGTH, /at most 1024 characters/],
])('the limit on %s is exact, and the catalog takes all that is within it', (_, make, limit, cause) => {
  expect(querySchema.safeParse(find(...make(limit))).error).toBeUndefined();
  for (const size of [limit + 1, 50_000]) expect(() => find(...make(size))).toThrow(cause);
});

test('any text gives a valid query or an ACK', async () => {
  const tokens = ['(', ')', '!', ' AND ', "(any == 'a')", 'title', 'base', '==', '=~', ' ', "'", '"', '\\', "'a'"];
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 12 }), (parts) => {
      try {
        querySchema.parse(find(`(${parts.join('')})`));
      } catch (error) {
        expect(error).toBeInstanceOf(Ack);
      }
    }),
  );
});

test("MPD's tags are those that songs have, in the same order", () => {
  expect(TAG_TYPES.map((type) => libraryTagsOf(type)[0])).toEqual(songTags);
});
