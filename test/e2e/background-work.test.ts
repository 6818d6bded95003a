import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { HearthError, transcode } from '@hearth/contracts';
import sharp from 'sharp';
import { expect, onTestFinished, test, vi } from 'vitest';
import { base64 } from '../../services/stream/test/stream-rig.ts';
import {
  ffmpegsOf,
  H264,
  lavfi,
  make,
  probe,
  samplesOf,
  saved,
  secondHeard,
  startConversionRig,
  steps,
} from '../support/conversions.ts';

const rig = await startConversionRig({ conversionCacheMb: 1 });
const tonesPath = make('tones.flac', steps(10), '-metadata', 'artist=AC/DC');
const clip = make('clip.mkv', lavfi('color=size=320x240:d=1,noise=alls=100:allf=t'), H264, '-crf', '45');
const longFilm = rig.addFile(make('film.mkv', '-stream_loop', '599', '-i', clip, '-c', 'copy'));
let versions = 0;
const song = (path = tonesPath) => rig.addFile(path, { version: String(versions++) });
const prepare = (id, rendition) => rig.bus.ask(transcode.prepare, { id, rendition });
const stateOf = (id, rendition) => () =>
  prepare(id, rendition).then(
    ({ state }) => state,
    ({ message }) => message,
  );
const jobsAdded = (type) =>
  rig.redis.command('xrange', `hearth:${type}:events`, '-', '+').match(/^added$/gm)?.length ?? 0;

async function worker(overrides) {
  const started = await rig.startWorker(overrides);
  onTestFinished(() => started.stop());
  return started;
}

function addVideo(path) {
  const art = { origin: { path: base64(path) }, embedded: false, frame: true, version: 'v' };
  return `/art/${rig.addFile(path, { art })}/v`;
}

test("a video's thumbnail is not its black opening, and is taken once for all sizes and askers", async () => {
  await worker();
  const opening = addVideo(make('a.mkv', lavfi("color=red:size=320x240:d=30,drawbox=t=fill:enable='lt(t,10)'"), H264));
  const replies = await Promise.all(['tn', 'tn', 'sm'].map((size) => rig.get(`${opening}/${size}.jpg`)));
  expect(await sharp(replies[0].body).metadata()).toMatchObject({ format: 'jpeg', width: 160, height: 120 });
  expect((await sharp(replies[2].body).stats()).channels[0].mean).toBeGreaterThan(200);
  expect([(await rig.get(`${opening}/med.jpg`)).status, jobsAdded('frame')]).toEqual([200, 1]);
  const night = addVideo(make('a.mkv', lavfi('color=black:d=0.2'), H264));
  expect((await rig.get(`${night}/tn.jpg`)).status).toBe(200);
});

test('a hopeless file is tried once, until it changes', async () => {
  await worker();
  const path = saved(readFileSync(tonesPath), 'a.flac');
  const id = song(path);
  writeFileSync(path, 'not music');
  const url = `/waveforms/${id}/peaks.json`;
  for (const _ of [1, 2]) expect((await rig.get(url)).detail).toMatch(/^FFmpeg could not convert/);
  expect(jobsAdded('waveform')).toBe(1);
  writeFileSync(path, readFileSync(tonesPath));
  rig.items.get(id).version = 'mended';
  expect((await rig.get(url)).status).toBe(200);
});

test('a queue that has long had no job is let go, and taken up again for the next', async () => {
  const timers = vi.spyOn(globalThis, 'setInterval');
  await worker();
  const [look] = timers.mock.calls.find(([, intervalMs]) => intervalMs === 60_000);
  timers.mockRestore();
  const waveform = async () => (await rig.get(`/waveforms/${song()}/peaks.json`)).status;
  const waitingWorkers = () => rig.redis.command('client', 'list').match(/ name=hearth:/g)?.length ?? 0;
  expect(await waveform()).toBe(200);
  await expect.poll(waitingWorkers).toBe(1);
  await expect.poll(() => look() ?? waitingWorkers()).toBe(0);
  expect(await waveform()).toBe(200);
});

test("a waveform follows the level, over a cue track's own part", async () => {
  await worker();
  const ramp = make('a.flac', lavfi("aevalsrc='t/10*sin(2*PI*500*t)':d=10"));
  const id = rig.addFile(ramp, { media: { span: { startMs: 4000, endMs: 8000 }, durationMs: 4000 } });
  const { durationMs, peaks } = JSON.parse((await rig.get(`/waveforms/${id}/peaks.json`)).body);
  expect([durationMs, peaks.length]).toEqual([4000, 1000]);
  expect([peaks[1], peaks[500], peaks[998]]).toEqual([0.4, 0.6, 0.8].map((peak) => expect.closeTo(peak, 1.5)));
});

test('a copy queued before any worker ran is made, tagged, and served with ranges after a restart', async () => {
  const id = song();
  expect(await prepare(id, 'opus.ogg')).toEqual({ state: 'preparing', path: `/media/${id}/opus.ogg` });
  // Only Redis knows of the job now.
  await rig.restart();
  const started = await worker();
  const length = async () => (await rig.get(`/media/${id}/opus.ogg`, {}, 'HEAD')).headers['content-length'];
  await expect.poll(length).toBeDefined();
  await started.stop();
  await rig.restart();
  const { state, path, size } = await prepare(id, 'opus.ogg');
  const { body, headers } = await rig.get(path);
  expect([state, body.length, secondHeard(samplesOf(body), 7.3)]).toEqual(['ready', size, 7]);
  expect(probe(body).streams[0].tags).toMatchObject({ artist: 'AC/DC' });
  const part = await rig.get(path, { Range: 'bytes=1000-1999', 'If-Range': headers.etag });
  expect([part.status, part.body]).toEqual([206, body.subarray(1000, 2000)]);
  await expect(prepare(id, 'opus.mp3')).rejects.toMatchObject({ code: 'invalid' });
});

test('the cache keeps to its limit, and a copy that is too large says so', async () => {
  await worker();
  const ids = [song(), song(), song()];
  for (const id of ids) await expect.poll(stateOf(id, 'mp3-k320.mp3')).toBe('ready');
  expect(readdirSync(join(rig.data, 'cache', 'conversions')).filter((name) => name.endsWith('.mp3'))).toHaveLength(2);
  const loud = song(make('a.flac', lavfi('anoisesrc=d=10')));
  await expect.poll(stateOf(loud, 'flac.flac')).toMatch(/more than "conversion_cache_mb" allows/);
});

test('a job is tried again while its source is away', async () => {
  const id = song();
  const location = rig.items.get(id);
  await prepare(id, 'aac.aac');
  rig.items.set(id, new HearthError('unavailable', 'The drive is away'));
  // Or the stream service would remember where the file was.
  await rig.restart();
  await worker();
  await expect.poll(() => rig.redis.command('zcard', 'hearth:copy:delayed')).toBe('1');
  rig.items.set(id, location);
  await expect.poll(stateOf(id, 'aac.aac')).toBe('ready');
});

test('live work goes on without Redis, and a job that Redis lost is queued again', async () => {
  const id = song();
  await prepare(id, 'flac.flac');
  await rig.redis.stop();
  await worker();
  expect(secondHeard(samplesOf((await rig.get(`/media/${id}/mp3.mp3`)).body), 2.3)).toBe(2);
  expect(await rig.get(`/waveforms/${id}/peaks.json`)).toMatchObject({
    status: 503,
    detail: expect.stringContaining('Redis'),
  });
  await rig.redis.start();
  await expect
    .poll(async () => (await rig.get(`/media/${id}/flac.flac`, {}, 'HEAD')).headers['content-length'])
    .toBeDefined();
  expect((await rig.get(`/waveforms/${id}/peaks.json`)).status).toBe(200);
});

test('a job waits while live work fills the worker, runs at low priority, and outlasts its worker', async () => {
  const started = await worker({ maxConversions: 1 });
  const live = await rig.open(`/media/${longFilm}/h264-aac.ts`);
  const [livePid] = ffmpegsOf();
  await prepare(longFilm, 'h264-aac-h120.ts');
  const handedBack = () =>
    rig.redis.command('xrange', 'hearth:copy:events', '-', '+').match(/^delayed$/gm)?.length ?? 0;
  const before = handedBack();
  await expect.poll(handedBack).toBeGreaterThan(before);
  expect(ffmpegsOf()).toEqual([livePid]);
  live.destroy();
  const background = () => ffmpegsOf().filter((pid) => pid !== livePid);
  await expect.poll(() => background().map((pid) => getPriority(pid))).toEqual([19]);
  await started.stop();
  await expect.poll(() => ffmpegsOf()).toEqual([]);
  await worker();
  await expect.poll(() => ffmpegsOf()).toHaveLength(1);
});
