// A stream service and transcode workers over real NATS and Redis, and media whose content tells the time.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { vi } from 'vitest';
import { startRig } from '../../services/stream/test/stream-rig.ts';
import { startTranscode } from '../../services/transcode/src/index.ts';
import { quietLog } from './bus.ts';
import { descendantsOf, readProc } from './processes.ts';
import { atEnd, freePort, scratchFolder } from './scratch.ts';

export function ffmpeg(args, input) {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { input, maxBuffer: 2 ** 30, stdio: 'pipe' });
}

/** Makes a file from FFmpeg's arguments, and returns its path. */
export function make(name, ...args) {
  const path = join(scratchFolder(), name);
  ffmpeg([...args.flat(), path]);
  return path;
}

export function saved(bytes, name = 'output') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}

const pathOf = (source) => (Buffer.isBuffer(source) ? saved(source) : source);

export function probe(source, ...sections) {
  const args = ['-v', 'error', '-of', 'json', '-show_format', '-show_streams', ...sections, pathOf(source)];
  return JSON.parse(execFileSync('ffprobe', args, { maxBuffer: 2 ** 30 }));
}

export const lavfi = (graph) => ['-f', 'lavfi', '-i', graph];
export const H264 = ['-c:v', 'libx264', '-preset', 'ultrafast', '-pix_fmt', 'yuv420p'];

/** In second n, a tone of 400 + 50 n Hz. */
export const steps = (seconds, rate = 44_100) =>
  lavfi(`aevalsrc='0.5*sin(2*PI*(400+50*floor(t))*t)':s=${rate}:d=${seconds}`);
/** A grey that gets lighter by 3 levels a second. */
export const dawn = (seconds, rate = 25) =>
  lavfi(`color=size=16x16:rate=${rate}:d=${seconds},geq=lum='20+3*T':cb=128:cr=128,scale=160:120`);

/** One channel at 48 kHz. */
export function samplesOf(source, inputOptions = []) {
  const bytes = ffmpeg([...inputOptions, '-i', pathOf(source), '-vn', '-ac', '1', '-ar', '48000', '-f', 'f32le', '-']);
  return new Float32Array(Uint8Array.from(bytes).buffer);
}

/** Which second of `steps` is sounding, a little way into these samples. */
export function secondHeard(samples, from = 0.3) {
  const part = samples.subarray(from * 48_000, (from + 0.4) * 48_000);
  const rises = part.filter((sample, index) => index > 0 && part[index - 1] < 0 && sample >= 0).length;
  return Math.abs(Math.round((rises / 0.4 - 400) / 50));
}

/** Each frame's luma, at 160 by 120. */
export function framesOf(source, count = 100_000) {
  const args = ['-an', '-frames:v', count, '-vsync', 'passthrough', '-s', '160x120', '-pix_fmt', 'yuv420p'];
  const bytes = ffmpeg(['-i', pathOf(source), ...args, '-f', 'rawvideo', '-']);
  return Array.from({ length: bytes.length / 28_800 }, (_, index) =>
    bytes.subarray(index * 28_800).subarray(0, 19_200),
  );
}

/** The time that a frame of `dawn` shows, to within a third of a second. */
export const timeSeen = (frame) => (frame[500] + 0.5 - 20) / 3;

/** The FFmpeg processes below a process. */
export function ffmpegsOf(pid = process.pid) {
  return descendantsOf(pid)
    .map((each) => each.pid)
    .filter((each) => /^Name:\s+ffmpeg\n(?!.*State:\s+Z)/s.test(readProc(each, 'status')));
}

/** What the catalog would say of a file. */
function mediaOf(path) {
  const { format, streams } = probe(path);
  const ofType = (type) => streams.filter((stream) => stream.codec_type === type);
  const track = ({ index, codec_name }) => ({ index, codec: codec_name, default: false, forced: false });
  const sounds = ofType('audio').map((stream) => ({
    ...track(stream),
    sampleRate: Number(stream.sample_rate),
    channels: stream.channels,
    bitDepth: Number(stream.bits_per_raw_sample) || undefined,
    bitrate: Number(stream.bit_rate) || undefined,
  }));
  const [picture] = ofType('video');
  const extension = extname(path).slice(1);
  return {
    mime: 'application/octet-stream',
    extension,
    container: { mkv: 'matroska', mka: 'matroska', ts: 'mpegts', m4a: 'mp4' }[extension] ?? extension,
    size: statSync(path).size,
    durationMs: Math.round(format.duration * 1000),
    audio: sounds[0],
    audioTracks: sounds.length > 1 ? sounds : undefined,
    subtitleTracks: ofType('subtitle').map(track),
    ...(picture && { video: { codec: picture.codec_name }, width: picture.width, height: picture.height }),
  };
}

export async function startRedis() {
  const port = await freePort();
  const command = (...words) => String(execFileSync('redis-cli', ['-p', port, ...words], { stdio: 'pipe' })).trim();
  let server;
  async function start() {
    server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], { stdio: 'ignore' });
    await vi.waitFor(() => command('ping'), { timeout: 30_000 });
  }
  await start();
  atEnd(() => server.kill('SIGKILL'));
  const stop = () => server.kill('SIGKILL') && once(server, 'exit');
  return { url: `redis://127.0.0.1:${port}`, command, start, stop };
}

const WORKER = { allow: [], hardwareEncoder: 'off', maxConversions: 4 };
const WORKER_PROGRAM = join(import.meta.dirname, 'transcode-worker.ts');

/** Starts with no worker. */
export async function startConversionRig(settings = {}) {
  const redis = await startRedis();
  const rig = await startRig({ conversionCacheMb: 50, redisUrl: redis.url, ...settings });
  return {
    ...rig,
    redis,
    /** Returns the item's id. */
    addFile(path, { media, ...details } = {}) {
      const facts = { ...mediaOf(path), ...media };
      return rig.add(path, { kind: facts.video ? 'video' : 'track', media: facts, ...details });
    },
    async startWorker(overrides = {}) {
      const connections = { bus: rig.bus, log: quietLog, redisUrl: redis.url };
      const worker = await startTranscode({ ...WORKER, data: scratchFolder(), ...overrides }, connections);
      atEnd(() => worker.stop());
      return worker;
    },
    /** A worker in a process of its own. */
    async spawnWorker(overrides = {}, env = {}) {
      const all = { ...WORKER, data: scratchFolder(), natsUrl: rig.natsUrl, redisUrl: redis.url, ...overrides };
      const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
      const child = spawn(process.execPath, [WORKER_PROGRAM, JSON.stringify(all)], options);
      atEnd(() => child.kill('SIGKILL'));
      await once(child.stdout, 'data');
      return child;
    },
  };
}
