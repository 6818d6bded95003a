import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../xml/parse.ts';
import { formatDuration, parseDuration } from './duration.ts';
import { parseFilter } from './filter.ts';
import { MAX_TAG_VALUES, parseTagChanges } from './tag-values.ts';
import { didlDocument, writeDidlObject } from './write.ts';

const item = {
  type: 'item',
  id: 'a',
  parentId: 'p',
  refId: 'o',
  title: 'T',
  upnpClass: 'object.item',
  properties: [
    { name: 'upnp:album', value: 'A' },
    { name: 'upnp:albumArtURI', value: 'art', attribute: ['dlna:profileID', 'JPEG_TN'] },
  ],
  resources: [{ url: 'u', protocolInfo: 'i', attributes: { size: 1, duration: 'd', bitrate: undefined } }],
};

function write(object, filter, more) {
  const options = { filter: parseFilter(filter), ...more };
  return parseXml(`<Result>${didlDocument(writeDidlObject(object, options), options).escaped}</Result>`, 1e6).text;
}

const BASE = '<dc:title>T</dc:title><upnp:class>object.item</upnp:class>';
const ART = '<upnp:albumArtURI dlna:profileID="JPEG_TN">art</upnp:albumArtURI>';
const ALL = `refID="o">${BASE}<upnp:album>A</upnp:album>${ART}<res protocolInfo="i" size="1" duration="d">u</res>`;

test.each([
  ['*', ` ${ALL}`],
  ['', ` ${ALL}`],
  ['dc:title', `>${BASE}`],
  ['res', `>${BASE}<res protocolInfo="i">u</res>`],
  ['res@size, item@refID', ` refID="o">${BASE}<res protocolInfo="i" size="1">u</res>`],
  ['upnp:albumArtURI,no:such', `>${BASE}${ART}`],
])('the filter "%s" is honoured', (filter, rest) => {
  expect(write(item, filter)).toContain(`<item id="a" parentID="p" restricted="1"${rest}</item>`);
});

test('a client without DLNA sees nothing of that namespace', () => {
  expect(write(item, '*', { withoutDlna: true })).not.toContain('dlna');
});

test('any title comes back through both layers, also as ASCII', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: fc.oneof(fc.string(), fc.string({ unit: 'grapheme' })) }), (title) => {
      const [plain, ascii] = [false, true].map((asciiOnly) => write({ ...item, id: title, title }, '*', { asciiOnly }));
      for (const didl of [plain, ascii]) expect(parseXml(didl, 1e6).children[0].children[0].text).toBe(title);
      expect(ascii).toMatch(/^\p{ASCII}*$/u);
    }),
  );
});

test('durations survive a round trip, and both forms of fraction are read', async () => {
  await fc.assert(
    fc.property(fc.nat(), (milliseconds) => parseDuration(formatDuration(milliseconds)) === milliseconds),
  );
  expect(formatDuration(3_599_999.7)).toBe('1:00:00.000');
  expect(['0:00:01.5', '0:00:01.1/4', '0:61:00', '90'].map(parseDuration)).toEqual([1500, 1250, undefined, undefined]);
});

test('tag values are added, changed and removed', () => {
  const changes = parseTagChanges(',<u:b>1</u:b><x:c/>,<u:d>1</u:d>', '<u:a>x\\,y</u:a>,<u:b>2</u:b>,');
  expect(Object.fromEntries(changes)).toEqual({ a: 'x,y', b: '2', c: null, d: null });
});

test('any text survives a list of tag values', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('a', ',', '\\') }), (text) => {
      expect(parseTagChanges('', `<a>${text.replace(/[\\,]/g, '\\$&')}</a>`).get('a')).toBe(text);
    }),
  );
});

test.each([
  ['<a>', '<a/>', 702],
  ['', 'text', 703],
  ['', ','.repeat(MAX_TAG_VALUES), 703],
  ['', '<a/>,<b/>', 706],
])('changing "%s" to "%s" is fault %i', (current, next, code) => {
  expect(() => parseTagChanges(current, next)).toThrow(expect.objectContaining({ code }));
});
