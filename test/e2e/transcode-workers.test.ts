import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { transcode } from '@hearth/contracts';
import { expect, onTestFinished, test } from 'vitest';
import { conversionLimits } from '../../services/stream/src/conversions/converter.ts';
import { dawn, ffmpegsOf, framesOf, H264, lavfi, make, startConversionRig } from '../support/conversions.ts';
import { readProc } from '../support/processes.ts';
import { readAll } from '../support/read-all.ts';
import { scratchFolder } from '../support/scratch.ts';

const rig = await startConversionRig();
// Both make far more than the sockets between FFmpeg and a client can hold.
const clip = make('clip.mkv', lavfi('color=size=320x240:d=1,noise=alls=100:allf=t'), H264, '-crf', '45');
const filmPath = make('film.mkv', '-stream_loop', '599', '-i', clip, '-c', 'copy');
const songPath = make('song.flac', lavfi('anullsrc=r=48000:d=400'));
const song = rig.addFile(songPath);
const film = () => `/media/${rig.addFile(filmPath)}/h264-aac.ts`;
const [first, second, third] = [film(), film(), film()];

async function worker(overrides) {
  const started = await rig.startWorker(overrides);
  onTestFinished(() => started.stop());
  return started;
}

async function workerProcess(overrides, env) {
  const child = await rig.spawnWorker(overrides, env);
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

async function play(url, headers) {
  const reply = await rig.open(url, headers);
  onTestFinished(() => reply.destroy());
  return reply;
}

async function isStill(pid) {
  const before = readProc(pid, 'io');
  await delay(300);
  return before !== '' && before === readProc(pid, 'io');
}

test('with no worker a GET is told so, while a HEAD needs none', async () => {
  expect(await rig.get(first)).toMatchObject({ status: 503, detail: 'No transcode worker is running' });
  expect((await rig.get(first, {}, 'HEAD')).status).toBe(200);
  expect((await rig.get(first.replace('.ts', '/3.ts'), {}, 'HEAD')).status).toBe(200);
  expect((await rig.get(`/media/${song}/pcm.wav`, {}, 'HEAD')).headers['content-length']).toBe('76800044');
});

test('a paused client pauses FFmpeg and loses nothing, and one that leaves ends it', async () => {
  await worker();
  const paused = await play(`/media/${song}/pcm.wav`);
  const [pid] = ffmpegsOf();
  await expect.poll(() => isStill(pid)).toBe(true);
  expect((await readAll(paused)).length).toBe(76_800_044);

  const leaving = await play(first);
  expect(ffmpegsOf()).toHaveLength(1);
  leaving.destroy();
  await expect.poll(() => ffmpegsOf(), { timeout: 2000 }).toEqual([]);
});

test('full workers give 503, a seek replaces its own leftover, and an added worker is used', async () => {
  await worker({ maxConversions: 1 });
  expect((await play(`/media/${song}/pcm.wav`)).statusCode).toBe(200);
  const lingering = await play(first);
  expect(lingering.statusCode).toBe(200);
  for (const url of [first, second, `/media/${song}/mp3.mp3`]) {
    const refused = await rig.get(url);
    expect(refused).toMatchObject({
      status: 503,
      headers: { 'retry-after': '5' },
      detail: expect.stringContaining('busy'),
    });
  }
  expect((await play(first, { 'TimeSeekRange.dlna.org': 'npt=100-' })).statusCode).toBe(200);
  await expect(readAll(lingering)).rejects.toThrow('aborted');

  await worker({ maxConversions: 1 });
  const replies = await Promise.all([play(second), play(third)]);
  expect(replies.map(({ statusCode }) => statusCode).sort()).toEqual([200, 503]);
});

test('a conversion that has long been paused gives way when the workers are full, and no more than are needed', async () => {
  const { pausedMs } = conversionLimits;
  onTestFinished(() => void Object.assign(conversionLimits, { pausedMs }));
  conversionLimits.pausedMs = 200;
  await worker({ maxConversions: 2 / 64 });
  const playSong = () => play(`/media/${rig.addFile(songPath)}/pcm.wav`);
  const [oldest, other] = [await playSong(), await playSong()];
  await expect.poll(() => Promise.all(ffmpegsOf().map(isStill))).toEqual([true, true]);
  await delay(conversionLimits.pausedMs);
  expect((await playSong()).statusCode).toBe(200);
  await expect(readAll(oldest)).rejects.toThrow('aborted');
  expect((await readAll(other)).length).toBe(76_800_044);
});

test('a frozen worker is passed over, and a killed one takes its FFmpeg along and breaks its streams', async () => {
  const doomed = await workerProcess();
  const playing = await play(first);
  const [pid] = ffmpegsOf(doomed.pid);
  doomed.kill('SIGSTOP');
  await worker();
  for (let count = 0; count < 3; count += 1) expect((await play(`/media/${song}/pcm.wav`)).statusCode).toBe(200);
  // Stopped, it could not find out by writing.
  process.kill(pid, 'SIGSTOP');
  doomed.kill('SIGKILL');
  await expect.poll(() => /State:\s+[^Z\s]/.test(readProc(pid, 'status'))).toBe(false);
  await expect(readAll(playing)).rejects.toThrow('aborted');
});

test('a ticket works once, and a stopped worker offers none', async () => {
  const started = await worker();
  const offer = Promise.withResolvers();
  onTestFinished(rig.bus.on(transcode.offered, offer.resolve));
  rig.bus.publish(transcode.wanted, { call: 'test', cost: 0 });
  const { ticket } = await offer.promise;
  const post = async (url) => (await fetch(url, { method: 'POST' })).status;
  expect([await post(`${ticket}0`), await post(ticket), await post(ticket)]).toEqual([403, 400, 403]);
  await started.stop();
  expect((await rig.get(first)).status).toBe(503);
});

test('a hardware encoder is tried at the first encode, and software takes over when it fails', async () => {
  // Stands in for a card that passes its trial and then fails.
  const folder = scratchFolder();
  const real = String(execFileSync('sh', ['-c', 'command -v ffmpeg'])).trim();
  const script = `#!/bin/sh
case "$*" in
  *testsrc*h264_qsv*) echo trial >> ${folder}/log; exit 0;;
  *testsrc*) exit 1;;
  *h264_qsv*) echo hardware >> ${folder}/log; echo "No device" >&2; exit 1;;
esac
echo software >> ${folder}/log; exec ${real} "$@"`;
  writeFileSync(join(folder, 'ffmpeg'), script, { mode: 0o755 });
  writeFileSync(join(folder, 'log'), '');
  await workerProcess({ hardwareEncoder: 'auto' }, { PATH: `${folder}:${process.env.PATH}` });
  const log = () => readFileSync(join(folder, 'log'), 'utf8').split('\n').filter(Boolean).join(' ');
  expect(log()).toBe('');
  const url = `/media/${rig.addFile(make('a.mkv', dawn(1), H264))}/h264-aac.ts`;
  expect(framesOf((await rig.get(url)).body)).toHaveLength(25);
  for (let count = 0; count < 3; count += 1) await rig.get(url);
  expect(log()).toBe(`trial ${'hardware software '.repeat(3)}software`);
});
