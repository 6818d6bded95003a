import { everything, MAX_QUERY_VALUE_LENGTH, nothing, querySchema } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_CRITERIA_DEPTH, MAX_CRITERIA_LENGTH, MAX_CRITERIA_RELATIONS, parseSearchCriteria } from './criteria.ts';

const and = (...terms) => ({ op: 'and', terms });
const or = (...terms) => ({ op: 'or', terms });
const not = (term) => ({ op: 'not', term });
const kind = (...kinds) => ({ op: 'kind', kinds });
const exists = (field) => ({ op: 'exists', field });
const compare = (field, comparison, value) => ({ op: 'compare', field, comparison, value });
const has = (field) => compare(field, 'contains', 'x');
const artist = { tags: ['artist', 'albumartist'] };

test.each([
  ['*', everything],
  [
    'upnp:class derivedfrom "object.item.audioItem" and @refID exists false',
    and(kind('track', 'radio'), not(exists('refId'))),
  ],
  ['(upnp:class = "object.container.album.musicAlbum")', kind('album')],
  [
    'upnp:class derivedFrom "object.container.album" AND dc:title contains "x"',
    and(kind('album', 'photoAlbum'), has('title')),
  ],
  [
    '(upnp:class derivedfrom "object.item.videoItem" and (dc:creator contains "x" or upnp:artist contains "x"))',
    and(kind('video'), or(has(artist), has(artist))),
  ],
  ['upnp:artist[@role="Composer"] contains "x"', has({ tags: ['composer'] })],
  ['upnp:artist[@role="AlbumArtist"] contains "x"', has({ tags: ['albumartist'] })],
  ['@parentID="id" and dc:title="name"', and(compare('parentId', '=', 'id'), compare('title', '=', 'name'))],
  ['dc:title = "a \\"b\\" \\\\ or \\c"', compare('title', '=', 'a "b" \\ or \\c')],
  ['dc:date>="1999"', compare('date', '>=', '1999')],
  ['res@duration < "0:03:00"', compare('duration', '<', '180000')],
  ['res@protocolInfo contains "http-get:*:audio/mpeg:*"', compare('mime', 'contains', 'audio/mpeg')],
  ['dc:date doesNotContain "x"', and(exists('date'), not(has('date')))],
  ['upnp:class derivedfrom "object.item.audio"', nothing],
  ['upnp:class exists true', everything],
  ['upnp:actor contains "x" or dc:title contains "x"', has('title')],
  ['upnp:actor != "x" and dc:title contains "x"', nothing],
  ['upnp:artist[@role="Juggler"] exists false', { op: 'not', term: { op: 'exists', field: { tags: ['juggler'] } } }],
])('%s', (criteria, query) => {
  expect(parseSearchCriteria(criteria)).toEqual(query);
});

const nested = (depth) => `${'('.repeat(depth)}@id exists true${')'.repeat(depth)}`;
const chain = (length) => Array(length).fill('dc:title != "x"').join(' and ');

test.each([
  ['dc:title', /character 9: expected an operator/],
  ['dc:title like "x"', /character 10: expected an operator/],
  ['dc:title constructor "x"', /expected an operator/],
  ['dc:title = x', /double quotes/],
  ['dc:title = "x', /quote is not closed/],
  ['dc:title exists maybe', /true or false/],
  ['(dc:title = "x"', /"\)"/],
  ['dc:title = "x")', /"and" or "or"/],
  ['dc:title = "x" and', /expected a property/],
  ['res@duration > "long"', /duration/],
  [nested(MAX_CRITERIA_DEPTH + 1), /levels/],
  [chain(MAX_CRITERIA_RELATIONS + 1), /conditions/],
  [`dc:title = "${'x'.repeat(MAX_QUERY_VALUE_LENGTH + 1)}"`, /at most/],
  ['('.repeat(MAX_CRITERIA_LENGTH + 1), /longer/],
])('bad criteria are refused (%#)', (criteria, message) => {
  expect(() => parseSearchCriteria(criteria)).toThrow(
    expect.objectContaining({ code: 708, message: expect.stringMatching(message) }),
  );
});

test('the catalog accepts whatever is within the limits', () => {
  for (const criteria of [nested(MAX_CRITERIA_DEPTH), chain(MAX_CRITERIA_RELATIONS)]) {
    expect(querySchema.safeParse(parseSearchCriteria(criteria)).error).toBeUndefined();
  }
});

test('a query holds exactly when its criteria do, with "and" binding tighter than "or"', async () => {
  const title = 'a';
  const evaluate = ({ op, terms, term, value }) =>
    ({
      and: () => terms.every(evaluate),
      or: () => terms.some(evaluate),
      not: () => !evaluate(term),
      exists: () => true,
      compare: () => value === title,
    })[op]();
  const leaf = fc.constantFrom(
    ['dc:title = "a"', true],
    ['dc:title="b"', false],
    ['dc:title != "b"', true],
    ['upnp:actor = "a"', false],
    ['upnp:actor exists false', true],
  );
  const alternatives = (term) =>
    fc
      .array(fc.array(term, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
      .map((groups) => [
        `(${groups.map((group) => group.map(([text]) => text).join(' and ')).join('\tor\n')})`,
        groups.some((group) => group.every(([, truth]) => truth)),
      ]);
  await fc.assert(
    fc.property(alternatives(fc.oneof(leaf, alternatives(fc.oneof(leaf, alternatives(leaf))))), ([criteria, truth]) => {
      expect(evaluate(parseSearchCriteria(criteria))).toBe(truth);
    }),
  );
});

test('any jumble gives a valid query or fault 708', async () => {
  const pieces = [
    'dc:title',
    '@id',
    ' ',
    '(',
    ')',
    '"',
    '"x"',
    '\\',
    '=',
    '!',
    ' and ',
    ' exists ',
    'true',
    '[',
    ']',
    '*',
  ];
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (criteria) => {
      try {
        expect(querySchema.safeParse(parseSearchCriteria(criteria)).success).toBe(true);
      } catch (error) {
        expect(error.code).toBe(708);
      }
    }),
  );
});
