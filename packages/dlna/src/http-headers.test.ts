import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { artFormat, originalFormat } from './formats.ts';
import { dlnaReply } from './http-headers.ts';
import { genericProfile, profileById } from './profiles/match.ts';
import { parseTimeSeekRange } from './time-seek.ts';

const { features } = originalFormat('video', { mime: 'video/mp4' }, genericProfile);
const resources = {
  video: { kind: 'video', features, durationMs: 1500.4, subtitleUrl: 'http://hub/0.srt' },
  live: { kind: 'video', features: { ...features, byteSeek: false, timeSeek: true }, durationMs: 60_000 },
  photo: { kind: 'photo', features: artFormat('tn').features },
  subtitle: { kind: 'subtitle' },
};

test.each([
  ['video', { 'getcontentfeatures.dlna.org': '1' }, undefined],
  ['video', { 'getcontentfeatures.dlna.org': '2' }, 400],
  ['video', { 'getavailableseekrange.dlna.org': '' }, 400],
  ['video', { 'transfermode.dlna.org': 'Interactive' }, 406],
  ['video', { 'transfermode.dlna.org': 'Sideways' }, 400],
  ['photo', { 'transfermode.dlna.org': 'Streaming' }, 406],
  ['photo', { 'transfermode.dlna.org': 'Interactive', 'realtimeinfo.dlna.org': 'DLNA.ORG_TLAG=*' }, 400],
  ['subtitle', { 'transfermode.dlna.org': 'Streaming' }, undefined],
  ['video', { 'timeseekrange.dlna.org': 'npt=335.1-' }, 406],
  ['video', { 'timeseekrange.dlna.org': 'npt=soon' }, 400],
  ['video', { 'timeseekrange.dlna.org': 'npt=30-', range: 'bytes=100-' }, undefined],
  ['live', { 'timeseekrange.dlna.org': 'npt=30-', range: 'bytes=100-' }, undefined],
  ['live', { 'timeseekrange.dlna.org': 'npt=0:01:00-' }, 416],
  ['live', { 'timeseekrange.dlna.org': 'npt=5-5' }, 416],
  ['live', { 'timeseekrange.dlna.org': 'npt=59.9-70' }, undefined],
  ['live', { range: 'bytes=100-' }, 406],
  ['live', { range: 'bytes=0-' }, undefined],
  ['video', { 'playspeed.dlna.org': 'speed=1' }, undefined],
  ['video', { 'playspeed.dlna.org': 'speed=-1/2' }, 406],
  ['video', { 'playspeed.dlna.org': 'fast' }, 400],
])('%s asked with %j is refused with %s', (resource, headers, status) => {
  expect(dlnaReply(headers, resources[resource], genericProfile).refusal?.status).toBe(status);
});

test('the transfer mode is echoed, or follows the kind', () => {
  const mode = (headers, resource) => dlnaReply(headers, resource, genericProfile).headers['transferMode.dlna.org'];
  expect(mode({}, resources.video)).toBe('Streaming');
  expect(mode({}, resources.photo)).toBe('Interactive');
  expect(mode({ 'transfermode.dlna.org': 'background' }, resources.video)).toBe('Background');
});

test('a Samsung gets its own headers when it asks, and may fetch video interactively', () => {
  const asked = { 'getcaptioninfo.sec': '1', 'getmediainfo.sec': '1', 'transfermode.dlna.org': 'Interactive' };
  expect(dlnaReply(asked, resources.video, profileById('samsung')).headers).toEqual({
    'transferMode.dlna.org': 'Interactive',
    'realTimeInfo.dlna.org': 'DLNA.ORG_TLAG=*',
    'contentFeatures.dlna.org': 'DLNA.ORG_OP=01;DLNA.ORG_CI=0;DLNA.ORG_FLAGS=01700000000000000000000000000000',
    'CaptionInfo.sec': 'http://hub/0.srt',
    'MediaInfo.sec': 'SEC_Duration=1500;',
  });
  expect(dlnaReply({}, resources.video, profileById('samsung')).headers).not.toHaveProperty(['CaptionInfo.sec']);
});

test('both forms of a time mean the same, and a range cannot end before it starts', async () => {
  const clock = (ms) => new Date(ms).toISOString().slice(11, 23);
  await fc.assert(
    fc.property(fc.nat(86_399_999), fc.nat(86_399_999), (startMs, endMs) => {
      expect(parseTimeSeekRange(`npt=${startMs / 1000}-`)).toEqual({ startMs });
      expect(parseTimeSeekRange(`npt=${clock(startMs)}-${endMs / 1000}`)).toEqual(
        endMs < startMs ? undefined : { startMs, endMs },
      );
    }),
  );
});
