import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { controlPoint, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { encode } from '../support/media/ffmpeg.ts';
import { photoBytes, writePhoto, writeSettled, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

const SAMSUNG = { 'User-Agent': 'DLNADOC/1.50 SEC_HHP_[TV] Samsung Q7 Series (49)/1.0' };
const CAPTION = '1\n00:00:01,000 --> 00:00:02,000\nCafé déjà vu\n';
const TONES = { mp3: 440, flac: 660, m4a: 880, opus: 1100 };
const FILMS = ['mp4', 'mkv', 'ts'];

/** Red, green and blue for 4 s each. The noise makes it too large for a player to seek by reading on. */
function threeScenes(extension) {
  const scenes = ['red', 'lime', 'blue'].flatMap((color) => ['-f', 'lavfi', '-i', `color=${color}:s=160x120:r=10:d=4`]);
  const filter = ['-filter_complex', 'concat=n=3,noise=alls=20:allf=t'];
  return encode(extension, [...scenes, ...filter, '-c:v', 'libx264', '-preset', 'ultrafast', '-qp', '4', '-g', '5']);
}

const media = scratchFolder();
const red = await photoBytes('jpg', { color: 'red', width: 500, height: 500 });
for (const [extension, frequency] of Object.entries(TONES)) {
  const tags = { title: `Tone ${extension}`, album: 'Tones', artist: 'Sine' };
  writeTrack(join(media, `Tones/tone.${extension}`), tags, { frequency, seconds: 2, picture: red });
}
writeTrack(Buffer.from(join(media, 'Beside/caf\xe9.mp3'), 'latin1'), { title: 'Beside', album: 'Beside' });
await writePhoto(join(media, 'Beside/cover.png'), { color: 'blue' });
for (const extension of FILMS)
  writeSettled(join(media, `Films/film-${extension}.${extension}`), threeScenes(extension));
writeSettled(join(media, 'Films/film-mkv.srt'), Buffer.from(CAPTION.replaceAll('\n', '\r\n'), 'latin1'));
await writePhoto(join(media, 'Photos/turned.jpg'), { color: 'lime', width: 1600, height: 1200, orientation: 6 });
await writePhoto(join(media, 'Photos/phone.heic'), { color: 'blue', width: 320, height: 240 });

const hub = await startHub({ folders: [media] });
await hub.idle();
const player = await controlPoint(hub.url);
const item = (view, title, client = player) => client.child(view, title);

async function decode(url, { from = 0, output }) {
  const args = ['-v', 'error', '-nostdin', '-ss', String(from), '-i', url, ...output, '-'];
  return (await promisify(execFile)('ffmpeg', args, { encoding: 'buffer' })).stdout;
}

const colourOf = (pixel) => ['red', 'lime', 'blue'].filter((_, channel) => pixel[channel] > 128).join();

async function picture(url) {
  const { status, bytes, text } = await send(url);
  if (status !== 200) throw new Error(text);
  const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
  return `${info.width}x${info.height} ${colourOf(data)}`;
}

test.each(Object.entries(TONES))('FFmpeg hears the tone of a .%s track', async (extension, frequency) => {
  const { resources } = await item('tracks', `Tone ${extension}`);
  // The first MP3 frames after a seek are silent, so they are dropped.
  const output = ['-ss', '0.2', '-t', '1', '-ac', '1', '-ar', '16000', '-f', 's8'];
  const samples = new Int8Array(await decode(resources[0].url, { from: 0.5, output }));
  const cycles = samples.filter((sample, at) => sample >= 0 && samples[at - 1] < 0).length;
  expect(Math.abs(cycles - frequency)).toBeLessThan(5);
});

test.each(FILMS)('FFmpeg seeks to each scene of a .%s film', async (extension) => {
  const { resources } = await item('all-videos', `film-${extension}`);
  const output = ['-frames:v', '1', '-vf', 'scale=1:1', '-pix_fmt', 'rgb24', '-f', 'rawvideo'];
  const seen = [];
  for (const from of [10, 1, 6]) seen.push(colourOf(await decode(resources[0].url, { from, output })));
  expect(seen).toEqual(['blue', 'red', 'lime']);
});

test('a file whose name is not UTF-8 is served byte for byte', async () => {
  const { resources } = await item('tracks', 'Beside');
  const onDisk = readFileSync(Buffer.from(join(media, 'Beside/caf\xe9.mp3'), 'latin1'));
  expect((await send(resources[0].url)).bytes.equals(onDisk)).toBe(true);
});

test('covers come from tags and from beside the files', async () => {
  const coverOf = async (view, title) => picture((await item(view, title)).values('upnp:albumArtURI')[0]);
  expect(await coverOf('albums', 'Tones')).toBe('160x160 red');
  expect(await coverOf('tracks', 'Tone flac')).toBe('160x160 red');
  expect(await coverOf('tracks', 'Beside')).toBe('64x48 blue');
  expect(await picture(`${(await item('tracks', 'Tone m4a')).resources[0].url}?albumArt=true`)).toBe('160x160 red');
});

test.each([
  ['turned', '120x160', 'lime'],
  ['phone', '160x120', 'blue'],
])('the thumbnails of photo %s are upright, and the size that Browse says', async (title, smallest, colour) => {
  const thumbnails = (await item('all-photos', title)).resources.filter(({ url }) => url.includes('/art/'));
  expect(thumbnails.map(({ resolution }) => resolution)).toContain(smallest);
  for (const { url, resolution } of thumbnails) expect(await picture(url)).toBe(`${resolution} ${colour}`);
});

test('a Samsung may seek, and is led to the same subtitle by Browse and by HEAD', async () => {
  const localAddress = '127.0.0.2';
  const film = await item('all-videos', 'film-mkv', await controlPoint(hub.url, { headers: SAMSUNG, localAddress }));
  const [{ url, protocolInfo }] = film.resources;
  // Its player does not say what it is.
  const asked = { 'getCaptionInfo.sec': '1', 'getcontentFeatures.dlna.org': '1' };
  const { headers } = await send(url, { method: 'HEAD', headers: asked, localAddress });
  expect(headers['contentfeatures.dlna.org']).toContain('DLNA.ORG_OP=01');
  expect(protocolInfo).toBe(`http-get:*:video/x-mkv:${headers['contentfeatures.dlna.org']}`);
  expect(headers['content-type']).toBe('video/x-mkv');
  expect(film.values('sec:CaptionInfoEx')).toEqual([headers['captioninfo.sec']]);
  expect((await send(headers['captioninfo.sec'])).text).toBe(CAPTION);
});
