import { remoteObjectSchema } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../xml/lenient.ts';
import { parseXml } from '../xml/parse.ts';
import { formatNewFolder, formatNewItem, formatTitleValue } from './changes.ts';
import { formatManaged } from './managed.ts';
import { readDidl } from './read.ts';
import { parseTagChanges } from './tag-values.ts';
import { writeDidlObject } from './write.ts';

const item = (inside, reading) => readDidl(`<item id="1">${inside}</item>`, reading)[0];
const res = (mime, url, more = '') => `<res protocolInfo="http-get:*:${mime}:*" ${more}>${url}</res>`;
const PIECES = ['<', '>', '&', '&amp;', '"', "'", ',', '\\', ' a ', 'é', '😀', '<item id="2">', '</item>', ']]>'];
const joined = (pieces) => fc.array(fc.constantFrom(...pieces)).map((each) => each.join(''));
const text = joined(PIECES).map((middle) => `(${middle})`);

test("the hub's own objects are read back", async () => {
  const flag = fc.boolean();
  const abilities = fc.record({ canUpload: flag, canCreateContainer: flag, canRename: flag, canDelete: flag });
  await fc.assert(
    fc.property(text, text, abilities, flag, (id, title, can, relayed) => {
      const object = { type: 'container', id, parentId: '0', title, upnpClass: 'object.container.storageFolder' };
      const more = { managed: formatManaged(can), relayed, properties: [], resources: [] };
      const read = readDidl(textOf({ content: writeDidlObject({ ...object, ...more }, { filter: () => true }) }));
      expect(read).toMatchObject([{ id, title, kind: 'folder', ...can, relayed: relayed || undefined }]);
    }),
  );
});

test('what a control point writes is well formed, and says what was meant', async () => {
  await fc.assert(
    fc.property(text, text, (parentId, title) => {
      const [folder, file] = [formatNewFolder(parentId, title), formatNewItem(parentId, title, 'video/mp4', 0)];
      for (const document of [folder, file]) expect(parseXml(document, Infinity).name).toBe('DIDL-Lite');
      expect(readDidl(folder)).toMatchObject([{ id: '', parentId, title, kind: 'folder' }]);
      expect(readDidl(file)).toMatchObject([{ id: '', title, kind: 'video', resources: [{ url: '', size: 0 }] }]);
      expect(parseTagChanges(formatTitleValue('Old'), formatTitleValue(title)).get('title')).toBe(title);
    }),
  );
});

test('no damage to one object reaches its neighbours', async () => {
  const whole = (id) => `<item id="${id}"><dc:title>T</dc:title>${res('audio/mpeg', '/a')}</item>`;
  const damage = joined([
    '<',
    '>',
    '&',
    '"',
    "'",
    '<b>',
    '</res>',
    '</DIDL-Lite>',
    '<![CDATA[',
    '<!--',
    '\0',
    '\ud800',
  ]);
  const place = fc.nat(whole('b').length);
  await fc.assert(
    fc.property(place, place, damage, (from, to, junk) => {
      const broken = whole('b').slice(0, from) + junk + whole('b').slice(Math.max(from, to));
      const read = readDidl(`<DIDL-Lite>${whole('a')}${broken}${whole('c')}</DIDL-Lite>`);
      expect([read[0], read.at(-1)]).toEqual(readDidl(whole('a') + whole('c')));
      for (const object of read) remoteObjectSchema.parse(object);
    }),
    { numRuns: 500 },
  );
});

test('a field without its end tag swallows no other', () => {
  expect(item('<dc:title>R&B\u0001<upnp:album>Hits</upnp:album>')).toMatchObject({
    title: 'R&B',
    tags: { album: ['Hits'] },
  });
});

test.each([
  ['0:03:07.5', 187_500],
  ['00:03:07.1/4', 187_250],
  ['+100:00:00.', 360_000_000],
  ['0:00:01.123456789012', 1123],
  ['0:00:01.1/0', undefined],
  ['NOT_IMPLEMENTED', undefined],
])('duration %s', (duration, durationMs) => {
  expect(item(res('audio/mpeg', '/a', `duration="${duration}"`)).resources[0].durationMs).toBe(durationMs);
});

test('a bitrate is in bits, whichever the server counts', () => {
  const read = (bitrate) => item(res('audio/mpeg', '/a', `size="160000" duration="0:00:10" bitrate="${bitrate}"`));
  expect([16_000, 128_000, -1].map((each) => read(each).resources[0].bitrate)).toEqual([128_000, 128_000, undefined]);
});

test.each([
  ['<dc:creator>C</dc:creator>', { artist: ['C'] }],
  ['<dc:creator>A, B</dc:creator><upnp:artist>A</upnp:artist><upnp:artist>B</upnp:artist>', { artist: ['A', 'B'] }],
  ['<upnp:artist role="Performer">P</upnp:artist>', { artist: ['P'], performer: ['P'] }],
  ['<upnp:artist role="Album Artist">V</upnp:artist><upnp:albumArtist>V</upnp:albumArtist>', { albumartist: ['V'] }],
  [
    '<upnp:author role="Composer">C</upnp:author><upnp:actor role="Hamlet">H</upnp:actor>',
    { composer: ['C'], actor: ['H'] },
  ],
  ['<upnp:artist role="constructor">A</upnp:artist><upnp:genre/>', { artist: ['A'] }],
])('tags of %s', (inside, tags) => {
  expect(item(inside).tags).toEqual(tags);
});

test.each([
  ['2008-05-30T15:56:01+02:00', '2008-05-30T15:56:01'],
  ['2008:05:30 15:56:01', '2008-05-30T15:56:01'],
  ['1999-00-00', '1999'],
  ['0000-00-00', undefined],
  ['Unknown', undefined],
])('date %s', (written, date) => {
  expect(item(`<dc:date>${written}</dc:date>`).date).toBe(date);
});

test('subtitles are found in each of their forms', () => {
  const video = item(
    `${res('video/mp4', '/v', 'pv:subtitleFileUri="/pv.srt"')}${res('text/srt', '/a.srt')}${res('smi/caption', '/b.smi')}
    ${res('image/jpeg', '/thumb')}<sec:CaptionInfoEx sec:type="srt">/a.srt</sec:CaptionInfoEx>`,
  );
  expect(video).toMatchObject({ kind: 'video', artUrl: '/thumb', resources: [{ url: '/v' }] });
  expect(video.subtitleUrls).toEqual(['/a.srt', '/b.smi', '/pv.srt']);
});

test.each([
  ['restricted="1"', '', ['audio-upload'], ''],
  ['', '', ['audio-upload'], ''],
  ['restricted="false"', '', [], 'canRename canDelete'],
  ['restricted="0"', '', ['av-upload', 'create-child-container'], 'canUpload canCreateContainer canRename canDelete'],
  ['restricted="0"', '<upnp:createClass>object.item.imageItem</upnp:createClass>', [], 'canUpload canRename canDelete'],
  ['restricted="0" dlna:dlnaManaged="00000012"', '', ['av-upload'], 'canCreateContainer canRename'],
])('a container with %s %s on a device with %j', (attributes, inside, dlnaCaps, abilities) => {
  const [read] = readDidl(`<container id="1" ${attributes}>${inside}</container>`, { dlnaCaps });
  expect(
    Object.keys(read)
      .filter((key) => read[key] === true)
      .join(' '),
  ).toBe(abilities);
});
