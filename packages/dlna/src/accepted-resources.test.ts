import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptsResource, parseProtocolInfoList } from './accepted-resources.ts';

const accepts = (list, resource) => acceptsResource(parseProtocolInfoList(list).filter(Boolean), resource);

test.each([
  ['http-get:*:audio/flac:*', 'http-get:*:audio/x-flac:*', true],
  ['http-get:*:audio/flac:*', 'http-get:*:audio/mpeg:*', false],
  ['http-get:*:video/mp4:*, HTTP-GET:*:Audio/MP3:*', 'http-get:*:audio/mpeg:DLNA.ORG_PN=MP3', true],
  ['http-get:*:audio/*:*', 'http-get:*:audio/ogg:*', true],
  ['http-get:*:audio/*:*', 'http-get:*:video/ogg:*', false],
  ['http-get:*:*:*', 'rtsp-rtp-udp:*:audio/mpeg:*', false],
  ['*:*:*:*', 'rtsp-rtp-udp:*:audio/mpeg:*', true],
  ['http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_MED', 'http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_MED;DLNA.ORG_CI=1', true],
  ['http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_MED', 'http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_LRG', false],
  ['http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_MED', 'http-get:*:image/jpeg:*', true],
  ['http-get:*:audio/L16;rate=44100:*', 'http-get:*:audio/L16;rate=44100;channels=2:*', true],
  ['http-get:*:audio/L16;rate=44100:*', 'http-get:*:audio/L16;rate=48000;channels=2:*', false],
  ['*:*:*:*', 'nonsense', false],
])('%s and %s: %s', (list, resource, expected) => {
  expect(accepts(list, resource)).toBe(expected);
});

test('a client accepts what it declares, whatever else is in its list', async () => {
  const field = fc.string({ minLength: 1 }).filter((text) => !/[:,]/.test(text) && text === text.trim());
  const entry = fc.tuple(field, field, field, field).map((fields) => fields.join(':'));
  await fc.assert(
    fc.property(entry, fc.string(), (own, other) => {
      expect(accepts(`${other} ,${own}`, own)).toBe(true);
    }),
  );
});
