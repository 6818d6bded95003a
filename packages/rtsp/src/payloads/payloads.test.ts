import { createHash } from 'node:crypto';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encode } from '../../../../test/support/media/ffmpeg.ts';
import { splits } from '../../../../test/support/splits.ts';
import { readAsfHeader } from '../demux/asf-header.ts';
import { seekAsf } from '../demux/asf-seek.ts';
import { findWavSamples } from '../demux/wav.ts';
import { adtsPacketizer } from './aac.ts';
import { asfPacketizer } from './asf.ts';
import { flvPacketizer } from './flv.ts';
import { l16Packetizer } from './l16.ts';
import { mp3Packetizer } from './mp3.ts';
import { mpegtsPacketizer } from './mpegts.ts';
import { MAX_PAYLOAD_BYTES } from './parcel.ts';

const SOUND = ['-f', 'lavfi', '-i', 'anoisesrc=d=1:r=32000:seed=1'];
const FILM = ['-f', 'lavfi', '-i', 'testsrc=d=1:s=160x120:r=20', ...SOUND, '-pix_fmt', 'yuv420p', '-g', '5'];
const readerOf = (bytes) => async (position, length) => bytes.subarray(position, position + length);

const chapters = { 'chapters.txt': ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=400\nEND=900\ntitle=Één\n' };
const wmv = encode('wmv', ['-i', 'chapters.txt', ...FILM, '-metadata', `comment=${'x'.repeat(9000)}`], chapters);
const asf = await readAsfHeader(readerOf(wmv), wmv.length);

const STREAMS = {
  mp3: [encode('mp3', [...SOUND, '-b:a', '320k']), () => mp3Packetizer(5000)],
  l16: [
    encode('raw', [...SOUND, '-f', 's16le']),
    () => l16Packetizer(5000, { sampleRate: 32_000, channels: 1 }, 'little-endian'),
  ],
  adts: [encode('aac', [...SOUND, '-ac', '6', '-b:a', '700k']), () => adtsPacketizer(5000)],
  flv: [encode('flv', [...FILM, '-c:v', 'libx264', '-c:a', 'aac']), () => flvPacketizer(5000, 32_000)],
  mpegts: [encode('ts', FILM), () => mpegtsPacketizer(5000)],
  asf: [
    wmv.subarray(asf.firstPacketAt).subarray(0, asf.packetCount * asf.packetBytes),
    () => asfPacketizer(5000, asf.packetBytes),
  ],
};

const damages = fc.array(fc.tuple(fc.oneof(fc.nat(700), fc.nat()), fc.nat(255)), { maxLength: 30, size: 'max' });
function damaged(bytes, changes) {
  const copy = Buffer.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

describe.each(Object.entries(STREAMS))('%s', (_, [bytes, create]) => {
  function pack(chunks) {
    const packetizer = create();
    return [...chunks.flatMap((chunk) => packetizer.push(chunk)), ...packetizer.end()];
  }
  const digestOf = (parcels) =>
    parcels
      .reduce((hash, { payload, ...rest }) => hash.update(JSON.stringify(rest)).update(payload), createHash('sha1'))
      .digest('hex');

  it('spreads a second of media over a second, from the start that it is given', () => {
    const parcels = pack([bytes]);
    expect(Math.min(...parcels.map(({ showMs }) => showMs))).toBe(5000);
    expect(Math.abs(parcels.at(-1).sendMs - 6000)).toBeLessThan(300);
    expect(Buffer.concat(parcels.map(({ payload }) => payload)).length / bytes.length).toBeGreaterThan(0.8);
  });

  it('gives the same packets in any split, damaged or not, and none too large', async () => {
    await fc.assert(
      fc.property(damages, splits, (changes, split) => {
        const input = damaged(bytes, changes);
        const parcels = pack([input]);
        expect(digestOf(pack(split(input)))).toBe(digestOf(parcels));
        expect(
          parcels.filter(({ payload, showMs }) => payload.length > MAX_PAYLOAD_BYTES || !Number.isFinite(showMs)),
        ).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });
});

it('reads the streams and markers of ASF, and leaves its tags out of what a client is sent', async () => {
  expect(asf).toMatchObject({
    streams: [
      { number: 1, media: 'video' },
      { number: 2, media: 'audio' },
    ],
    markers: [{ startMs: 400, title: 'Één' }],
  });
  expect(asf.firstPacketAt).toBeGreaterThan(18_000);
  expect(asf.essentials.length).toBeLessThan(1000);
  expect((await readAsfHeader(readerOf(asf.essentials), asf.essentials.length)).streams).toEqual(asf.streams);
});

it('seeks in any ASF file to a packet that it has, at or before the time', async () => {
  const file = encode('wmv', FILM);
  await fc.assert(
    fc.asyncProperty(damages, fc.nat(1200), async (changes, targetMs) => {
      const read = readerOf(damaged(file, changes));
      const header = await readAsfHeader(read, file.length);
      if (!header) return;
      const { packet, startMs } = await seekAsf(read, header, targetMs);
      expect(packet).toBeLessThan(Math.max(1, header.packetCount));
      expect(startMs).toBeLessThanOrEqual(targetMs);
    }),
  );
});

it('finds the samples of a WAV file within it, or none', async () => {
  const wav = encode('wav', SOUND);
  const samples = { sampleRate: 32_000, channels: 1, start: wav.length - 64_000, end: wav.length };
  expect(await findWavSamples(readerOf(wav), wav.length)).toEqual(samples);
  expect(await findWavSamples(readerOf(encode('wav', [...SOUND, '-c:a', 'pcm_s24le'])), wav.length)).toBeUndefined();
  await fc.assert(
    fc.asyncProperty(damages, fc.nat(200), async (changes, length) => {
      const found = await findWavSamples(readerOf(damaged(wav, changes).subarray(0, length)), length);
      if (found) expect(found.start <= found.end && found.end <= length).toBe(true);
    }),
  );
});
