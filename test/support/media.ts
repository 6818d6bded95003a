// Test media, by the extension of the path. Every writer makes the parent folders and, because the scanner waits for
// fresh files to settle, dates the file an hour back unless given `{ fresh: true }`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import sharp from 'sharp';
import { encode, metadataArguments } from './media/ffmpeg.ts';
import { trackBytes } from './media/tracks.ts';

export { trackBytes };

const HOUR_MS = 3_600_000;
const extensionOf = (path) => extname(path.toString()).slice(1).toLowerCase();

/** Writes any content as the media writers do, and returns the path. */
export function writeSettled(path, content, { fresh = false } = {}) {
  mkdirSync(Buffer.from(dirname(Buffer.from(path).toString('latin1')), 'latin1'), { recursive: true });
  writeFileSync(path, content);
  const past = new Date(Date.now() - HOUR_MS);
  if (!fresh) utimesSync(path, past, past);
  return path;
}

/**
 * Tags have canonical names, and an array gives many values (joined with "; " in WMA and MKA).
 * Options: `seconds`, `frequency`, `picture` (JPEG or PNG bytes), `codec`, and `args` for FFmpeg.
 */
export function writeTrack(path, tags = {}, options = {}) {
  return writeSettled(path, trackBytes(extensionOf(path), tags, options), options);
}

const H264 = ['-c:v', 'libx264', '-preset', 'ultrafast', '-pix_fmt', 'yuv420p'];
const VIDEO_ENCODERS = {
  avi: ['-c:v', 'mpeg4', '-c:a', 'libmp3lame'],
  webm: ['-c:v', 'libvpx', '-deadline', 'realtime', '-c:a', 'libopus'],
  wmv: ['-c:v', 'wmv2', '-c:a', 'wmav2'],
  mpg: ['-c:v', 'mpeg2video', '-c:a', 'mp2'],
  mpeg: ['-c:v', 'mpeg2video', '-c:a', 'mp2'],
  vob: ['-c:v', 'mpeg2video', '-c:a', 'ac3'],
  ogv: ['-c:v', 'libtheora', '-c:a', 'libvorbis'],
  m2ts: [...H264, '-c:a', 'ac3', '-mpegts_m2ts_mode', '1'],
  mts: [...H264, '-c:a', 'ac3', '-mpegts_m2ts_mode', '1'],
};

/** Options: `seconds`, `width`, `height`, `frequency`, `audio: false`, `tags`, and `args` for FFmpeg. */
export function videoBytes(extension, options = {}) {
  const { seconds = 1, width = 160, height = 120, frequency = 440, audio = true, tags = {}, args = [] } = options;
  return encode(extension, [
    ...['-f', 'lavfi', '-i', `testsrc=size=${width}x${height}:rate=25:d=${seconds}`],
    ...(audio ? ['-f', 'lavfi', '-i', `sine=${frequency}:d=${seconds}`, '-ac', '2'] : []),
    ...(VIDEO_ENCODERS[extension] ?? [...H264, '-c:a', 'aac']),
    ...metadataArguments(tags),
    ...args,
  ]);
}

export function writeVideo(path, options = {}) {
  return writeSettled(path, videoBytes(extensionOf(path), options), options);
}

function toHeic(jpeg) {
  const folder = mkdtempSync(join(tmpdir(), 'hearth-media-'));
  try {
    writeFileSync(join(folder, 'in.jpg'), jpeg);
    execFileSync('heif-enc', ['-o', 'out.heic', 'in.jpg'], { cwd: folder, stdio: 'pipe' });
    return readFileSync(join(folder, 'out.heic'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Options: `width` and `height` (as stored, before `orientation`), `color`, `takenAt` (2008-05-30T15:56:01), and
 * `exif` in sharp's form.
 */
export async function photoBytes(extension = 'jpg', options = {}) {
  if (extension === 'heic' || extension === 'heif') return toHeic(await photoBytes('jpg', options));
  const { width = 64, height = 48, color = 'teal', orientation, takenAt, exif } = options;
  const image = sharp({ create: { width, height, channels: 3, background: color } });
  const dated = takenAt && { IFD2: { DateTimeOriginal: takenAt.replaceAll('-', ':').replace('T', ' ') } };
  if (orientation) image.withMetadata({ orientation });
  if (dated || exif) image.withExif({ ...dated, ...exif });
  return image.toFormat(extension).toBuffer();
}

/** Unlike the other writers, this one must be awaited. */
export async function writePhoto(path, options = {}) {
  return writeSettled(path, await photoBytes(extensionOf(path), options), options);
}
