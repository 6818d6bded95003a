import { compatibilityOf, genericProfile, LIMITED_REPLY_BYTES, profileById, viewerOf } from '@hearth/dlna';
import { contentDirectory, soapReplyPieces } from '@hearth/upnp';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDidl, readXml } from '../../../../test/support/control-point.ts';
import { ListingReply } from './listing-reply.ts';
import { targetOf } from './object-ids.ts';
import { writeObjects } from './written-objects.ts';

const hub = { rootId: '0' };

function reply(objects, { profile = genericProfile, userAgent = 'DLNADOC/1.50', device = hub, id = '0' } = {}) {
  const flags = compatibilityOf(userAgent);
  const origins = { 'http-get': 'http://hub', 'rtsp-rtp-udp': 'rtsp://hub' };
  const client = {
    profile,
    flags,
    mediaOrigin: 'http://hub',
    origins,
    viewer: viewerOf(profile, flags, { replayGain: 'off' }),
  };
  const listing = new ListingReply(client);
  const whole = objects.map((object) => ({ id: 'a', parentId: 'p', kind: 'track', title: 't', ...object }));
  const written = (from) => writeObjects(whole.slice(from, from + 7), targetOf(device, id), client, '*');
  for (let from = 0; from < whole.length && listing.add(written(from)); ) from += 7;
  const values = listing.values(objects.length, 1);
  const xml = soapReplyPieces(contentDirectory.type, 'Browse', values).join('');
  const read = () => readDidl(readXml(xml).Envelope.Body.BrowseResponse.Result);
  return { count: values.NumberReturned, bytes: Buffer.byteLength(xml), read };
}
const first = (object, options) => reply([object], options).read()[0];

test('a limited reply is filled up to the limit, counted in bytes', async () => {
  await fc.assert(
    fc.property(fc.constantFrom('a', '&', 'é', '€', '😀'), fc.integer({ min: 100, max: 3000 }), (character, length) => {
      const objects = Array(1000).fill({ title: character.repeat(length) });
      const { count, bytes } = reply(objects);
      expect(bytes).toBeLessThanOrEqual(LIMITED_REPLY_BYTES);
      expect(reply(objects.slice(0, count + 1), { userAgent: '' }).bytes).toBeGreaterThan(LIMITED_REPLY_BYTES - 30);
    }),
    { numRuns: 50 },
  );
});

test('an object larger than the limit is still returned, alone', () => {
  expect(reply([{ title: 'x'.repeat(LIMITED_REPLY_BYTES) }, {}]).count).toBe(1);
});

test('a device rooted at another container calls it 0, and has no Microsoft ids', () => {
  const device = { rootId: 'feed' };
  expect(first({ id: 'feed', parentId: '0', kind: 'group' }, { device })).toMatchObject({ id: '0', parentID: '-1' });
  expect(first({ parentId: 'feed' }, { device, id: 'a' })).toMatchObject({ id: 'a', parentID: '0' });
  expect([device, hub].map((asked) => targetOf(asked, '7').catalogId)).toEqual(['7', 'albums']);
});

test('a KDL Bravia is also offered a transport stream under the name that it knows', () => {
  const video = { codec: 'h264', profile: 'High', level: 40, frameRate: 25 };
  const audio = { codec: 'ac3', channels: 6, sampleRate: 48_000 };
  const media = { extension: 'mts', container: 'm2ts', width: 1920, height: 1080, bitrate: 9e6, video, audio };
  const { resources } = first({ kind: 'video', media }, { profile: profileById('sony-bravia-kdl') });
  expect(resources.slice(0, 2).map(({ protocolInfo }) => /PN=(\w+)/.exec(protocolInfo)[1])).toEqual([
    'AVC_TS_HP_HD_AC3_T',
    'AVC_TS_HD_50_AC3_T',
  ]);
});

test.each([
  ['jpeg', 100, ['original.x', 'tn.jpg']],
  ['jpeg', 6000, ['original.x', 'lrg.jpg', 'med.jpg', 'sm.jpg', 'tn.jpg']],
  ['png', 700, ['original.x', 'lrg.jpg', 'sm.jpg', 'tn.jpg']],
  ['heic', 100, ['lrg.jpg', 'original.x', 'tn.jpg']],
])('a %s photo %i wide is offered as %j', (container, width, files) => {
  const media = { mime: 'image/x', extension: 'x', container, width, height: 100 };
  const { resources } = first({ kind: 'photo', media, art: { id: 'a', version: '1' } });
  expect(resources.map(({ url }) => url.split('/').pop())).toEqual(files);
});

test('the compatibility flags take away what they name', () => {
  const flags = (value) => ({ userAgent: `(MS-DeviceCaps/${value})` });
  const track = (audio) => ({
    media: { mime: 'audio/x', extension: 'x', container: 'mp3', audio },
    art: { id: 'a', version: '1' },
  });
  const lowRate = track({ codec: 'mp3', sampleRate: 22_050, channels: 1 });
  expect(first(lowRate, flags(0)).resources[0].protocolInfo).toContain('PN=MP3X;');
  expect(first(lowRate, flags(0x8)).resources[0].protocolInfo).toContain('PN=MP3;');
  expect(JSON.stringify(first(lowRate, flags(0x1)))).not.toContain('http:');
  expect(first(track({ codec: 'wmalossless' }), flags(0x80)).resources[0].url).toMatch(/pcm\.pcm$/);
  expect(first({ kind: 'playlist', childCount: 9 }, flags(0x1000)).childCount).toBe('1');
});
