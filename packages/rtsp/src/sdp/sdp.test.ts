import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { mp3Format } from '../payloads/mp3.ts';
import { formatGenericPayload, parseGenericPayload } from './generic-payload.ts';
import { MAX_MARKER_LINE_BYTES, writeSdp } from './write.ts';

const bandwidth = { peak: 320_000, average: 190_500 };
const song = {
  title: 'Één, two',
  durationMs: 61_500,
  bufferMs: 500,
  ...bandwidth,
  tracks: [{ format: mp3Format, control: 'track1', ...bandwidth }],
};
const linesOf = (description, retransmission = false) =>
  writeSdp(description, { address: '192.168.1.5', sessionId: 7, retransmission }).trimEnd().split('\r\n');

it("describes a track with Microsoft's additions", () => {
  expect(linesOf({ ...song, markers: [{ startMs: 0 }, { startMs: 1500.4, title: 'Act 2; é' }] }, true)).toEqual([
    ...['v=0', 'o=- 7 1 IN IP4 192.168.1.5', 's=Één, two', 'c=IN IP4 0.0.0.0', 'b=AS:320', 'b=X-AV:191', 't=0 0'],
    ...['a=control:*', 'a=range:npt=0.000-61.500', 'a=type:notstridable', 'a=bucketinfo:320000;500'],
    'a=marker:- 0; 1500;Act%202%3B%20%C3%A9',
    'a=pgmpu:data:application/x-wms-contentdesc,8,language,31,0,,5,title,31,10,%C3%89%C3%A9n%2C%20two%0D%0A',
    ...['m=audio 0 RTP/AVPF 14 99', 'b=AS:320', 'b=X-AV:191', 'a=rtpmap:14 MPA/90000', 'a=rtcp-fb:14 nack'],
    ...['a=rtpmap:99 rtx/90000', 'a=fmtp:99 apt=14', 'a=control:track1', 'a=mid:1', 'a=bufsize:AS=500'],
  ]);
});

it('keeps any title inside its line, and any number of markers within the limit', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a\r\nm=video', '\ud800', 'é'.repeat(5000)));
  await fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 300 }), (title, count) => {
      const lines = linesOf({ ...song, title, markers: Array(count).fill({ startMs: 1, title }) });
      expect(lines.map((line) => line[0]).join('')).toBe('voscbbtaaaaaambbaaaa');
      expect(Math.max(...lines.map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(MAX_MARKER_LINE_BYTES);
    }),
  );
});

const ID = '399595ec-8667-4e2d-8fdb-98814ce76c1e';
const GENERIC = `audio/vnd.wave;codec=55;config=73647561-0000-0010-8000-00AA00389B71/1/0/417/05589f81-c356-11ce-bf01-00aa0055595a/5500;extsys=${ID}/65535/0a`;

it("reads the generic payload's parameters", () => {
  expect(parseGenericPayload(GENERIC)).toEqual({
    codecMime: 'audio/vnd.wave;codec=55',
    fixedSizeSamples: true,
    temporalCompression: false,
    sampleSize: 417,
    structure: 'WAVEFORMATEX',
    formatData: Buffer.of(0x55, 0),
    extensions: [{ id: ID, length: 'variable', info: Buffer.of(10) }],
  });
  const faults = [
    ['65535', '256'],
    ['5500', '550'],
    ['73647561', '73646976'],
  ];
  for (const [right, wrong] of faults) expect(parseGenericPayload(GENERIC.replace(right, wrong))).toBeUndefined();
});

it('reads back any generic payload, and survives any damage to one', async () => {
  const bytes = (minLength) => fc.uint8Array({ minLength }).map((each) => Buffer.from(each));
  const payloads = fc.record({
    codecMime: fc.constantFrom('audio/vnd.wave;codec=55', 'video/vnd.avi;codec=MP43'),
    fixedSizeSamples: fc.boolean(),
    temporalCompression: fc.boolean(),
    sampleSize: fc.nat(),
    structure: fc.constantFrom('WAVEFORMATEX', 'VIDEOINFOHEADER', 'VIDEOINFOHEADER2'),
    formatData: bytes(1),
    extensions: fc.array(
      fc.record({ id: fc.uuid(), length: fc.oneof(fc.nat(255), fc.constant('variable')), info: bytes(0) }),
    ),
  });
  await fc.assert(
    fc.property(payloads, fc.nat(200), fc.string(), (payload, at, junk) => {
      const text = formatGenericPayload(payload);
      expect(parseGenericPayload(text)).toEqual(payload);
      const damaged = parseGenericPayload(text.slice(0, at) + junk + text.slice(at + 1));
      if (damaged) expect(parseGenericPayload(formatGenericPayload(damaged))).toEqual(damaged);
    }),
  );
});
