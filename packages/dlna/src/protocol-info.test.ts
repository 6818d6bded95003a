import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFeatures, parseFeatures, STREAMING_FLAGS } from './features.ts';
import { httpProtocolInfo, MAX_PROTOCOL_INFO_LENGTH, parseProtocolInfo } from './protocol-info.ts';

test('the parameters come in the order that DLNA gives', () => {
  const features = { profileName: 'MP3', timeSeek: false, byteSeek: true, converted: false, flags: STREAMING_FLAGS };
  expect(httpProtocolInfo('audio/mpeg', formatFeatures(features))).toBe(
    'http-get:*:audio/mpeg:DLNA.ORG_PN=MP3;DLNA.ORG_OP=01;DLNA.ORG_CI=0;DLNA.ORG_FLAGS=01700000000000000000000000000000',
  );
});

test('any features survive a round trip', async () => {
  const anyFeatures = fc.record({
    profileName: fc.option(fc.stringMatching(/^[A-Z0-9_]{1,30}$/), { nil: undefined }),
    timeSeek: fc.boolean(),
    byteSeek: fc.boolean(),
    converted: fc.boolean(),
    flags: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  });
  await fc.assert(
    fc.property(anyFeatures, (features) => {
      const parsed = parseProtocolInfo(httpProtocolInfo('audio/L16;rate=44100', formatFeatures(features)));
      expect(parsed).toMatchObject({ protocol: 'http-get', network: '*', mime: 'audio/L16;rate=44100' });
      expect(parseFeatures(parsed.features)).toEqual(features);
    }),
  );
});

test('what is not a protocolInfo is not read as one', () => {
  expect(parseProtocolInfo('http-get:*:audio/mpeg')).toBeUndefined();
  expect(parseProtocolInfo(`http-get:*:audio/mpeg:${'x'.repeat(MAX_PROTOCOL_INFO_LENGTH)}`)).toBeUndefined();
  expect(parseFeatures('*')).toEqual({ timeSeek: false, byteSeek: false, converted: false, flags: 0 });
});
