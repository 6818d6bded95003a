import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ffmpeg,
  lavfi,
  make,
  probe,
  samplesOf,
  saved,
  secondHeard,
  startConversionRig,
  steps,
} from '../support/conversions.ts';
import { readAll } from '../support/read-all.ts';
import { atEnd, freePort } from '../support/scratch.ts';

const rig = await startConversionRig();
await rig.startWorker();
const tonesPath = make('tones.flac', steps(20), '-ac', '2', '-sample_fmt', 's16');
const tones = rig.addFile(tonesPath);
const noise = (name, rate, ...args) => make(name, lavfi(`anoisesrc=r=${rate}:d=7:seed=1:a=0.5`), '-ac', '2', args);
const at = (time) => ({ 'TimeSeekRange.dlna.org': `npt=${time}` });
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, sample), 0);

test.each([
  ['pcm.wav', 'pcm_s16le', 'RIFF'],
  ['mp3.mp3', 'mp3', '\xff\xfb'],
  ['aac.aac', 'aac', '\xff\xf1'],
  ['flac.flac', 'flac', 'fLaC'],
  ['opus.ogg', 'opus', 'OggS'],
])('%s holds the seconds asked for, and time wins over bytes', async (name, codec, start) => {
  const { status, headers, body } = await rig.get(`/media/${tones}/${name}`, {
    ...at('0:00:12-15'),
    Range: 'bytes=9-',
  });
  expect([status, headers['timeseekrange.dlna.org']]).toEqual([200, 'npt=12.000-15.000/20.000']);
  expect(headers['x-availableseekrange']).toBe('1 npt=0.000-20.000');
  expect([probe(body).streams[0].codec_name, body.toString('latin1', 0, start.length)]).toEqual([codec, start]);
  expect(body.includes('Info') || body.includes('Xing')).toBe(false);
  const samples = samplesOf(body);
  expect([secondHeard(samples), secondHeard(samples, 2.3)]).toEqual([12, 14]);
  expect(samples.length / 48_000).toBeCloseTo(3, 0.8);
});

test('an excerpt is sent as a whole of its own, with byte ranges where it has a length', async () => {
  const { body } = await rig.get(`/media/${tones}/pcm.pcm`);
  const second = 44_100 * 4;
  const part = await rig.get(`/media/${tones}/pcm-t12000-e15000.pcm`, { Range: `bytes=${second}-` });
  expect(part.headers['content-range']).toBe(`bytes ${second}-${3 * second - 1}/${3 * second}`);
  expect(part.body.equals(body.subarray(13 * second, 15 * second))).toBe(true);
  expect(secondHeard(samplesOf((await rig.get(`/media/${tones}/mp3-t18000.mp3`)).body))).toBe(18);
  expect((await rig.get(`/media/${tones}/mp3-t18000.mp3`, at('1-'))).status).toBe(406);
  expect((await rig.get(`/media/${tones}/mp3-t20000.mp3`)).status).toBe(404);
});

test('LPCM is the very samples of the source, big-endian, with a true length', async () => {
  const { headers, body } = await rig.get(`/media/${tones}/pcm.pcm`);
  expect(headers).toMatchObject({ 'content-type': 'audio/L16;rate=44100;channels=2', 'content-length': '3528000' });
  expect(body.equals(ffmpeg(['-i', tonesPath, '-f', 's16be', '-']))).toBe(true);
});

test.each([
  ['FLAC', () => noise('a.flac', 44_100), 'pcm.wav'],
  ['FLAC resampled', () => noise('a.flac', 96_000), 'pcm-r44100-b16.wav'],
  ['FLAC at an odd rate, in small blocks', () => noise('a.flac', 37_800, '-frame_size', '300'), 'pcm-r44100.wav'],
  ['FLAC in surround', () => noise('a.flac', 44_100, '-ac', '6'), 'pcm.wav'],
  ['MP3 of variable bitrate', () => noise('a.mp3', 44_100, '-q:a', '4'), 'pcm.wav'],
  ['MP3 with no encoder note', () => noise('a.mp3', 44_100, '-q:a', '4', '-write_xing', '0'), 'pcm.wav'],
  ['ALAC', () => noise('a.m4a', 44_100, '-c:a', 'alac'), 'pcm.pcm'],
  ['FLAC in Matroska', () => noise('a.mka', 44_100, '-c:a', 'flac'), 'pcm.pcm'],
])('any range of %s is those bytes of the whole', async (_name, source, name) => {
  const url = `/media/${rig.addFile(source())}/${name}`;
  const { body: whole } = await rig.get(url);
  const check = async (first, length) => {
    const { status, body } = await rig.get(url, { Range: `bytes=${first}-${first + length}` });
    expect([status, body.equals(whole.subarray(first, first + length + 1))]).toEqual([206, true]);
  };
  await fc.assert(fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(50_000), check), {
    numRuns: 3,
    examples: [
      [41, 9],
      [1_000_001, 99_999],
      [whole.length - 20_000, 19_999],
    ],
    endOnFailure: true,
  });
});

test.each([
  ['constant', ['-b:a', '128k']],
  ['variable', ['-q:a', '4']],
])('an MP3 of %s bitrate is sought to the right place, and its WAV has the promised length', async (_name, args) => {
  const url = `/media/${rig.addFile(make('a.mp3', '-i', tonesPath, args))}/pcm.wav`;
  const { headers, body } = await rig.get(url, at('17-'));
  expect(body.length).toBe(Number(headers['content-length']));
  expect([secondHeard(samplesOf(body), 0.1), secondHeard(samplesOf(body), 0.5)]).toEqual([17, 17]);
  expect((await rig.get(url, { Range: 'bytes=-100' })).body).toEqual(Buffer.alloc(100));
});

test.each(['original.flac', 'pcm-r44100.wav'])('the tracks of a cue sheet, as %s, join to the bit', async (name) => {
  const path = noise('album.flac', 48_000);
  const cuts = [0, (173 * 1000) / 75, (401 * 1000) / 75, undefined];
  const parts = [];
  for (const [index, startMs] of cuts.slice(0, -1).entries()) {
    const endMs = cuts[index + 1];
    const id = rig.addFile(path, { media: { span: { startMs, endMs }, durationMs: (endMs ?? 7000) - startMs } });
    parts.push((await rig.get(`/media/${id}/${name}`)).body.subarray(44));
  }
  const whole = await rig.get(`/media/${rig.addFile(path)}/${name.replace('original.flac', 'pcm.wav')}`);
  expect(parts[0].length / (whole.body.length - 44)).toBeCloseTo(173 / 75 / 7, 5);
  expect(Buffer.concat(parts).equals(whole.body.subarray(44))).toBe(true);
});

test('surround is mixed down without clipping, and gain is applied', async () => {
  const surround = make('a.flac', steps(2, 96_000), '-af', 'pan=5.1|c0=c0|c1=c0|c2=c0|c3=c0|c4=c0|c5=c0');
  const id = rig.addFile(surround, { replayGain: { track: { db: -6.02 } } });
  const level = async (name) => {
    const { body } = await rig.get(`/media/${id}/${name}`);
    return peakOf(samplesOf(body)) / Math.SQRT2;
  };
  expect(await level('pcm-c2.wav')).toBeCloseTo(0.5, 1);
  expect(await level('flac-c2-trackgain.flac')).toBeCloseTo(0.25, 1);
  const [kept] = probe((await rig.get(`/media/${id}/flac.flac`)).body).streams;
  expect(kept).toMatchObject({ channels: 6, sample_rate: '96000', bits_per_raw_sample: '24' });
});

/** A second of 600 Hz in one channel, from a first-order modulator. */
function dsfBytes() {
  const [rate, blocks] = [2_822_400, 87];
  const data = Buffer.alloc(blocks * 4096);
  for (let bit = 0, error = 0; bit < data.length * 8; bit += 1) {
    error += 0.4 * Math.sin((2 * Math.PI * 600 * bit) / rate);
    if (error > 0) data[bit >> 3] |= 1 << (bit & 7);
    error -= error > 0 ? 1 : -1;
  }
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  return Buffer.concat([
    ...[Buffer.from('DSD '), words(28, 0, 92 + data.length, 0, 0, 0)],
    ...[Buffer.from('fmt '), words(52, 0, 1, 0, 1, 1, rate, 1, data.length * 8, 0, 4096, 0)],
    ...[Buffer.from('data'), words(12 + data.length, 0), data],
  ]);
}

test('DSD becomes 24 bits at 88.2 kHz', async () => {
  const { body } = await rig.get(`/media/${rig.addFile(saved(dsfBytes(), 'a.dsf'))}/pcm.wav`);
  expect(probe(body).streams[0]).toMatchObject({ codec_name: 'pcm_s24le', sample_rate: '88200' });
  expect(secondHeard(samplesOf(body))).toBe(4);
});

test('an episode on the web is converted and sought, and one that breaks off breaks the reply', async () => {
  const bytes = readFileSync(tonesPath);
  let isBroken = false;
  const server = createServer((request, response) => {
    if (!isBroken) return response.writeHead(200, { 'Content-Length': bytes.length }).end(bytes);
    if (request.headers.range !== 'bytes=0-') return response.writeHead(500).end();
    response.writeHead(200, { 'Content-Length': bytes.length });
    return response.write(bytes.subarray(0, bytes.length * 0.8), () => response.destroy());
  });
  const port = await freePort();
  atEnd(() => server.close().closeAllConnections());
  server.listen(port, '127.0.0.1');
  const id = rig.addFile(tonesPath, { origin: { url: `http://127.0.0.1:${port}/a.flac`, home: true } });
  expect(secondHeard(samplesOf((await rig.get(`/media/${id}/mp3.mp3`, at('16-'))).body))).toBe(16);
  isBroken = true;
  const reply = await rig.open(`/media/${id}/pcm.wav`);
  expect(reply.statusCode).toBe(200);
  await expect(readAll(reply)).rejects.toThrow('aborted');
});

test('an HTTP/1.0 client gets bare bytes', async () => {
  const socket = connect(rig.port, '127.0.0.1');
  socket.write(`GET /media/${tones}/mp3.mp3 HTTP/1.0\r\nTimeSeekRange.dlna.org: npt=18-\r\n\r\n`);
  const reply = await readAll(socket);
  const split = reply.indexOf('\r\n\r\n') + 4;
  expect(String(reply.subarray(0, split))).not.toMatch(/chunked/);
  expect([reply[split], secondHeard(samplesOf(reply.subarray(split)))]).toEqual([0xff, 18]);
});

test('what cannot be done is refused with its cause', async () => {
  const ask = (id, name, headers) => rig.get(`/media/${id}/${name}`, headers);
  expect(await ask(tones, 'mp3.mp3', at('20-'))).toMatchObject({
    status: 416,
    detail: expect.stringContaining('20 s'),
  });
  expect(await ask(tones, 'mp3.mp3', { Range: 'bytes=5-' })).toMatchObject({ status: 406 });
  expect(await ask(tones, 'pcm.wav', { Range: 'bytes=9999999-' })).toMatchObject({ status: 416 });
  expect(await ask(tones, 'h264-aac.ts')).toMatchObject({ status: 404, detail: 'Film is not a video' });

  const path = saved(readFileSync(tonesPath), 'a.flac');
  const id = rig.addFile(path);
  writeFileSync(path, 'not music at all');
  for (const name of ['mp3.mp3', 'pcm.wav']) {
    expect(await ask(id, name)).toMatchObject({ status: 500, detail: expect.stringMatching(/^FFmpeg .* convert/) });
  }
  writeFileSync(path, 'ffconcat version 1.0\nfile source.flac\n');
  expect((await ask(id, 'mp3.mp3')).detail).toContain('not on whitelist');
  rmSync(path);
  expect(await ask(id, 'mp3.mp3')).toMatchObject({ status: 404, detail: 'a.flac has been moved or deleted' });
});
