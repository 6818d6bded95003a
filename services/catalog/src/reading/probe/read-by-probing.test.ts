import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { encode } from '../../../../../test/support/media/ffmpeg.ts';
import { factsOf, readingOf } from '../../../../../test/support/media/read.ts';
import { tone } from '../../../../../test/support/media/tracks.ts';
import { photoBytes, trackBytes, videoBytes, writeSettled, writeVideo } from '../../../../../test/support/media.ts';
import { scratchFolder } from '../../../../../test/support/scratch.ts';
import { MediaFile } from '../media-file.ts';
import { probe } from './ffprobe.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['mp4', 'video/mp4', 'mp4', 'h264', 'aac'],
  ['m4v', 'video/mp4', 'mp4', 'h264', 'aac'],
  ['3gp', 'video/3gpp', 'mp4', 'h264', 'aac'],
  ['mov', 'video/quicktime', 'mov', 'h264', 'aac'],
  ['mkv', 'video/x-matroska', 'matroska', 'h264', 'aac'],
  ['webm', 'video/webm', 'webm', 'vp8', 'opus'],
  ['avi', 'video/x-msvideo', 'avi', 'mpeg4', 'mp3'],
  ['ts', 'video/mp2t', 'mpegts', 'h264', 'aac'],
  ['m2ts', 'video/mp2t', 'm2ts', 'h264', 'ac3'],
  ['wmv', 'video/x-ms-wmv', 'asf', 'wmv2', 'wmav2'],
  ['mpg', 'video/mpeg', 'mpeg', 'mpeg2video', 'mp2'],
  ['vob', 'video/mpeg', 'mpeg', 'mpeg2video', 'ac3'],
  ['flv', 'video/x-flv', 'flv', 'h264', 'aac'],
  ['ogv', 'video/ogg', 'ogg', 'theora', 'vorbis'],
])('reads .%s', async (extension, mime, container, videoCodec, audioCodec) => {
  const facts = await factsOf(`a.${extension}`, videoBytes(extension, { tags: { title: 'Été' } }));
  expect(facts).toMatchObject({
    kind: 'video',
    hasPicture: false,
    media: {
      ...{ mime, extension, container, width: 160, height: 120 },
      video: { codec: videoCodec, frameRate: 25, bitDepth: 8 },
      audio: { codec: audioCodec, channels: 2 },
    },
  });
  const keepsTitle = !['ts', 'm2ts', 'mpg', 'vob', '3gp'].includes(extension);
  expect(facts.tags.title).toEqual(keepsTitle ? ['Été'] : undefined);
  expect(Math.abs(facts.media.durationMs - 1000)).toBeLessThan(150);
});

test.each([
  ['mkv', 'avi', 'mkv'],
  ['ts', 'mp4', 'ts'],
  ['ts', 'mp3', 'ts'],
  ['m2ts', 'ts', 'm2ts'],
  ['mp4', 'm4a', 'mp4'],
  ['mkv', 'mka', 'mkv'],
  ['wmv', 'wma', 'wmv'],
  ['ogv', 'ogg', 'ogv'],
  ['mp4', 'jpg', 'mp4'],
])('knows a .%s named .%s', async (real, named, extension) => {
  const facts = await factsOf(`a.${named}`, videoBytes(real, { tags: { title: 'Été' } }));
  expect(facts).toMatchObject({ kind: 'video', media: { extension } });
});

test('takes a video container with only sound for a track, with all its values', async () => {
  const tags = { artist: ['A', 'B'] };
  expect(await factsOf('a.mp4', trackBytes('m4a', tags, { picture: await photoBytes() }))).toMatchObject({
    ...{ kind: 'track', tags, hasPicture: true, media: { mime: 'audio/mp4', extension: 'm4a' } },
  });
  expect(await factsOf('a.webm', tone('webm'))).toMatchObject({ kind: 'track', media: { mime: 'audio/webm' } });
  expect(await factsOf('a.asf', tone('wma'))).toMatchObject({ kind: 'track', media: { extension: 'wma' } });
});

test('takes an audiobook with a picture for each chapter for a track', async () => {
  const sources = ['-f', 'lavfi', '-i', 'sine=d=4', '-f', 'lavfi', '-i', 'color=s=16x16:r=1/2:d=4'];
  expect((await factsOf('a.m4b', encode('mp4', [...sources, '-c:v', 'mjpeg']))).kind).toBe('track');
  expect((await factsOf('a.avi', videoBytes('avi', { args: ['-c:v', 'mjpeg'] }))).kind).toBe('video');
});

test('reads the rotation, time and place of a phone video', async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const remuxed = (...args) => encode('mp4', ['-i', 'in.mp4', '-c', 'copy', ...args], { 'in.mp4': videoBytes('mp4') });
  const utc = ['-metadata', 'creation_time=2020-12-31T20:00:00Z'];
  const bytes = Buffer.from(remuxed(...utc, '-metadata', 'location=-33.8568+151.2153/'));
  // The matrix is set here because FFmpeg's option for it differs between versions.
  const matrix = bytes.indexOf('tkhd') + 44;
  for (const [at, value] of [0, 0x10000, 0, -0x10000, 0].entries()) bytes.writeInt32BE(value, matrix + at * 4);
  expect(await factsOf('a.mp4', bytes)).toMatchObject({
    ...{ rotation: 90, media: { width: 120, height: 160 }, takenAt: '2021-01-01T05:00:00' },
    location: { latitude: expect.closeTo(-33.8568, 3), longitude: expect.closeTo(151.2153, 3) },
  });
  const local = ['-metadata', 'com.apple.quicktime.creationdate=2020-12-31T12:00:00-0800'];
  const apple = remuxed(...utc, ...local, '-movflags', 'use_metadata_tags');
  expect((await factsOf('a.mp4', apple)).takenAt).toBe('2020-12-31T12:00:00');
  expect((await factsOf('a.mp4', videoBytes('mp4'))).takenAt).toBeUndefined();
});

test('lists the streams, chapters and cover of a film', async () => {
  const inputs = {
    'in.mp4': videoBytes('mp4'),
    'a.srt': '1\n00:00:00,000 --> 00:00:01,000\nHello\n',
    'chapters.txt': ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=250\nEND=900\ntitle=Opening\n',
    'cover.jpg': await photoBytes(),
  };
  const args = `-i in.mp4 -i a.srt -i chapters.txt -map 0:v -map 0:a -map 0:a -map 1 -map_chapters 2 -c copy -c:a:1 ac3
    -metadata:s:a:0 language=eng -metadata:s:a:1 language=fra -metadata:s:a:1 title=Doublage -disposition:a:0 0
    -disposition:a:1 default -metadata:s:s language=deu -disposition:s forced -attach cover.jpg
    -metadata:s:t mimetype=image/jpeg`.split(/\s+/);
  expect(await factsOf('a.mkv', encode('mkv', args, inputs))).toMatchObject({
    media: { width: 160, audio: { codec: 'ac3' } },
    hasPicture: true,
    audioStreams: [
      { index: 1, codec: 'aac', language: 'eng', default: false },
      { index: 2, codec: 'ac3', language: 'fra', title: 'Doublage', default: true },
    ],
    subtitleStreams: [{ index: 3, codec: 'subrip', language: 'deu', forced: true }],
    chapters: [{ startMs: expect.closeTo(250, -2), title: 'Opening' }],
  });
});

test('names the cause when a video has lost its index', async () => {
  expect(await readingOf('a.mp4', videoBytes('mp4').subarray(0, 5000))).toEqual({
    problem: 'The MP4 file is damaged or incomplete (moov atom not found).',
  });
});

test('does not let a file lead ffprobe to another', async () => {
  const other = writeVideo(join(scratchFolder(), 'other.ts'));
  const playlist = `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:1,\nfile:${other}\n#EXT-X-ENDLIST\n`;
  const concatenation = `ffconcat version 1.0\nfile ${other}\n`;
  for (const list of [playlist, concatenation]) {
    const file = new MediaFile(Buffer.from(writeSettled(join(scratchFolder(), 'a.mp4'), list)));
    expect(await probe(file).finally(() => file.close())).toEqual({
      refusal: expect.stringMatching(/whitelist|Invalid data/),
    });
  }
});

describe('when ffprobe', () => {
  const video = videoBytes('mp4');
  function replaceFfprobe(script) {
    const folder = scratchFolder();
    if (script) chmodSync(writeSettled(join(folder, 'ffprobe'), `#!/bin/sh\n${script}\n`), 0o755);
    vi.stubEnv('PATH', script ? `${folder}:${process.env.PATH}` : folder);
  }

  test.each([
    ['is missing', undefined, /needs ffprobe, which is not installed/, true],
    ['is stopped by a signal', 'kill -TERM $$', /could not finish.*SIGTERM/, true],
    ['meets a failing drive', 'echo "/dev/fd/3: Input/output error" >&2; exit 1', /Input\/output error/, true],
    ['crashes', 'ulimit -c 0; kill -SEGV $$', /crashes ffprobe/, undefined],
    ['prints without end', 'exec yes', /too much metadata/, undefined],
  ])('%s', async (_, script, cause, transient) => {
    replaceFfprobe(script);
    expect(await readingOf('a.mp4', video)).toEqual({ problem: expect.stringMatching(cause), transient });
  });

  test('hangs', async () => {
    replaceFfprobe('exec sleep 600');
    const file = new MediaFile(Buffer.from(writeSettled(join(scratchFolder(), 'a.mp4'), video)));
    await expect(probe(file, 100).finally(() => file.close())).rejects.toMatchObject({
      message: 'ffprobe did not finish reading the file in 0.1 s.',
      transient: true,
    });
  });
});
