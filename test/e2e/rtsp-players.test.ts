import { join } from 'node:path';
import { beforeAll, describe, it, vi } from 'vitest';
import { rtspPath } from '../../packages/dlna/src/index.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writeSettled } from '../support/media.ts';
import { CLIP_SECONDS, soundClip, videoClip } from '../support/rtsp/clips.ts';
import { playInFfmpeg, playInGstreamer } from '../support/rtsp/players.ts';
import { scratchFolder } from '../support/scratch.ts';

vi.setConfig({ maxConcurrency: 8 });

const SEEK_MS = 3500;
const POSITION_TOLERANCE_MS = 200;
const SYNC_TOLERANCE_MS = 100;

const CLIPS = {
  'varying.mp3': () => soundClip('mp3', '-q:a', '4'),
  'plain.wav': () => soundClip('wav'),
  'lossless.flac': () => soundClip('flac'),
  'apple.m4a': () => soundClip('m4a'),
  'windows.wma': () => soundClip('wma'),
  'film.mp4': () => videoClip('mp4', '-c:v', 'libx264', '-preset', 'veryfast', '-x264-params', 'scenecut=0'),
  'old.wmv': () => videoClip('wmv', '-c:v', 'wmv2', '-b:v', '500k'),
};
const COPIES = [
  ['old.wmv', 'asf'],
  ['windows.wma', 'asf'],
  ['film.mp4', 'h264'],
  ['film.mp4', 'ts'],
  ['varying.mp3', 'mp3'],
  ['plain.wav', 'l16'],
  ['apple.m4a', 'aac'],
];
const CONVERSIONS = [
  ['old.wmv', 'h264'],
  ['old.wmv', 'ts'],
  ['lossless.flac', 'mp3'],
  ['lossless.flac', 'l16'],
  ['lossless.flac', 'aac'],
];
// Each is played over both transports, and each player has each transport in turn.
const CASES = [...COPIES, ...CONVERSIONS].map((each, index) => [
  ...each,
  ...(index % 2 ? ['udp', 'tcp'] : ['tcp', 'udp']),
]);

let urlOf;
beforeAll(async () => {
  const folder = join(scratchFolder(), 'Media');
  for (const [name, make] of Object.entries(CLIPS)) writeSettled(join(folder, name), make());
  const hub = await startHub({ folders: [folder], args: ['--max-conversions', 20] });
  await hub.idle();
  const items = await libraryOf(hub).list('Folders', 'Media');
  urlOf = (name, payload) =>
    `rtsp://127.0.0.1:${hub.rtspPort}${rtspPath(items.find(({ title }) => name.startsWith(title)).id, payload)}`;
});

/** How much later than its place in the clip a second began to play. */
const lagOf = (played, second) => played.find((each) => each.second === second)?.ms - second * 1000;

/** Each of these seconds is played whole, with its picture, and at its time unless `isTimed` is false. */
function checkSeconds(expect, { sound, picture }, first, last, { hasPicture, isTimed = true }) {
  for (let second = first; second <= last; second++) {
    const label = `second ${second}`;
    const count = (played) => played.filter((each) => each.second === second).length;
    expect(count(sound), label).toBeGreaterThanOrEqual(45);
    if (isTimed) expect(Math.abs(lagOf(sound, second)), label).toBeLessThan(POSITION_TOLERANCE_MS);
    if (!hasPicture) continue;
    expect(count(picture), label).toBeGreaterThanOrEqual(17);
    expect(Math.abs(lagOf(picture, second) - lagOf(sound, second)), label).toBeLessThan(SYNC_TOLERANCE_MS);
  }
}

describe.concurrent.for(CASES)('%s as %s', ([name, payload, protocol, otherProtocol]) => {
  const hasPicture = /\.(mp4|wmv)$/.test(name);

  // Both players run in real time, so a stall of the machine can spoil a run.
  it(`plays and seeks in FFmpeg over ${protocol}`, { retry: 2 }, async ({ expect }) => {
    const [whole, sought] = await Promise.all(
      [0, SEEK_MS].map((seekMs) => playInFfmpeg(urlOf(name, payload), protocol, { hasPicture, seekMs })),
    );
    checkSeconds(expect, whole, 0, CLIP_SECONDS - 1, { hasPicture });
    checkSeconds(expect, sought, 4, CLIP_SECONDS - 1, { hasPicture });
  });

  it(`plays and seeks in GStreamer over ${otherProtocol}`, { retry: 2 }, async ({ expect }) => {
    const { before, after } = await playInGstreamer(urlOf(name, payload), otherProtocol, SEEK_MS);
    // It adds to ASF the time spent buffering.
    const options = { hasPicture, isTimed: payload !== 'asf' };
    checkSeconds(expect, before, 0, 1, options);
    expect(after.sound[10].second).toBe(Math.floor(SEEK_MS / 1000));
    checkSeconds(expect, after, 4, CLIP_SECONDS - 2, options);
  });
});
