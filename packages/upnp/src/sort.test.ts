import { sortSchema } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_SORT_CRITERIA_LENGTH, parseSortCriteria, sortCapabilities } from './sort.ts';

test.each([
  ['', []],
  ['+upnp:class,+upnp:originalTrackNumber,-dc:title', ['kind', 'track', '-title']],
  [' dc:date, -dc:date,', ['date']],
  ['+microsoft:artistAlbumArtist,+upnp:album', ['album']],
])('"%s" is read', (criteria, fields) => {
  expect(parseSortCriteria(criteria).map(({ field, descending }) => (descending ? `-${field}` : field))).toEqual(
    fields,
  );
});

test.each(['+no:such', '+', '+-dc:title', ','.repeat(MAX_SORT_CRITERIA_LENGTH + 1)])(
  'bad criteria are fault 709 (%#)',
  (text) => {
    expect(() => parseSortCriteria(text)).toThrow(expect.objectContaining({ code: 709 }));
  },
);

test('any list of the capabilities is a sort that the catalog accepts', async () => {
  const term = fc.tuple(fc.constantFrom('+', '-'), fc.constantFrom(...sortCapabilities)).map((pair) => pair.join(''));
  await fc.assert(
    fc.property(fc.array(term, { minLength: 1, maxLength: 30, size: 'max' }), (terms) => {
      expect(sortSchema.parse(parseSortCriteria(terms.join(',')))[0].descending).toBe(terms[0][0] === '-');
    }),
  );
});
