import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterEach, expect, test, vi } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { encode } from '../../../../test/support/media/ffmpeg.ts';
import { photoBytes, trackBytes, videoBytes } from '../../../../test/support/media.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { base64, startRig } from '../../test/stream-rig.ts';
import { Artwork } from './artwork.ts';
import { ArtCache } from './cache.ts';

const rig = await startRig();
const [red, blue] = await Promise.all(['red', 'blue'].map((color) => photoBytes('jpg', { color })));
afterEach(() => vi.unstubAllEnvs());

function holder(name, content, { embedded = false, on = rig } = {}) {
  const path = Buffer.from(join(scratchFolder(), name), 'latin1');
  writeFileSync(path, content);
  const art = { origin: { path: base64(path) }, embedded, version: 'v1' };
  const id = on.add(path, { art });
  return { id, path, art, get: (size = 'tn') => on.get(`/art/${id}/v1/${size}.jpg`) };
}

const COLOURS = ['black', 'red', 'lime', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** A reply's size in pixels, and the colour of each quarter in reading order. */
async function look({ body, detail }) {
  if (detail) throw new Error(detail);
  const { data, info } = await sharp(body).raw().toBuffer({ resolveWithObject: true });
  const colourAt = (x, y) => {
    const at = (Math.floor(y * info.height) * info.width + Math.floor(x * info.width)) * info.channels;
    return COLOURS[(data[at] >> 7) + (data[at + 1] >> 7) * 2 + (data[at + 2] >> 7) * 4];
  };
  const quarters = [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => colourAt(x, y)));
  return `${info.width}x${info.height} ${[...new Set(quarters)].join(' ')}`;
}

function quartered(colours, width, height) {
  const pixels = colours.split(' ').flatMap((name) => [1, 2, 4].map((bit) => (COLOURS.indexOf(name) & bit ? 255 : 0)));
  const raw = { width: 2, height: 2, channels: 3 };
  return sharp(Buffer.from(pixels), { raw }).resize(width, height, { fit: 'fill', kernel: 'nearest' });
}

function toHeic(name, picture) {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), picture);
  execFileSync('heif-enc', ['-o', 'out.heic', name], { cwd: folder, stdio: 'pipe' });
  return readFileSync(join(folder, 'out.heic'));
}

const UPRIGHT = 'red lime blue yellow';

// How a camera stores the upright picture under each EXIF orientation.
test.each([
  [1, UPRIGHT],
  [2, 'lime red yellow blue'],
  [3, 'yellow blue lime red'],
  [4, 'blue yellow red lime'],
  [5, 'red blue lime yellow'],
  [6, 'lime yellow red blue'],
  [7, 'yellow lime blue red'],
  [8, 'blue red yellow lime'],
])('a photo with orientation %i comes out upright', async (orientation, stored) => {
  const [width, height] = orientation < 5 ? [640, 320] : [320, 640];
  const photo = await quartered(stored, width, height).withMetadata({ orientation }).jpeg().toBuffer();
  const reply = await holder('a.jpg', photo).get();
  expect(await look(reply)).toBe(`160x80 ${UPRIGHT}`);
  expect((await sharp(reply.body).metadata()).orientation).toBeUndefined();
});

test('each DLNA size is a baseline JPEG within its box, never enlarged', async () => {
  const photo = holder('a.jpg', await quartered(UPRIGHT, 1200, 1000).jpeg({ progressive: true }).toBuffer());
  for (const [size, pixels] of Object.entries({ tn: '160x133', sm: '576x480', med: '922x768', lrg: '1200x1000' })) {
    const reply = await photo.get(size);
    expect(await look(reply)).toBe(`${pixels} ${UPRIGHT}`);
    expect(await sharp(reply.body).metadata()).toMatchObject({ format: 'jpeg', isProgressive: false });
    expect(reply.headers['contentfeatures.dlna.org']).toContain(`DLNA.ORG_PN=JPEG_${size.toUpperCase()};`);
    expect(reply.headers).toMatchObject({ 'content-type': 'image/jpeg', 'transfermode.dlna.org': 'Interactive' });
  }
});

test.each([
  ['PNG of 16 bits', (image) => image.toColourspace('rgb16').png()],
  ['WebP', (image) => image.webp()],
  ['GIF', (image) => image.gif()],
  ['CMYK JPEG', (image) => image.withIccProfile('cmyk').toColourspace('cmyk').jpeg()],
])('a %s gives the same picture, whatever its name', async (_name, save) => {
  const picture = await save(quartered('red yellow white black', 320, 160)).toBuffer();
  expect(await look(await holder('caf\xe9.jpg', picture).get())).toBe('160x80 red yellow white black');
});

test('transparency becomes white', async () => {
  const create = { width: 64, height: 64, channels: 4, background: '#00000000' };
  const png = await sharp({ create }).png().toBuffer();
  expect(await look(await holder('a.png', png).get())).toBe('64x64 white');
  expect(await look(await holder('a.heic', toHeic('a.png', png)).get())).toBe('64x64 white');
});

test('a HEIC is turned upright once, and a missing decoder is named', async () => {
  const turned = await quartered('lime yellow red blue', 160, 320).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const heic = toHeic('a.jpg', turned);
  expect(await look(await holder('a.heic', heic).get())).toBe(`160x80 ${UPRIGHT}`);
  // Older encoders write only EXIF. A phone adds a rotation box, here in the place of one that can be spared.
  if (!heic.includes('irot')) heic.write('irot\x03', heic.indexOf('pixi'), 'latin1');
  const photo = holder('a.heic', heic);
  expect(await look(await photo.get())).toBe(`160x80 ${UPRIGHT}`);
  vi.stubEnv('PATH', scratchFolder());
  expect(await photo.get('sm')).toMatchObject({ status: 503, detail: expect.stringContaining('heif-convert') });
});

test.each(['mp3', 'flac', 'ogg', 'opus', 'm4a', 'wav', 'aiff', 'dsf', 'dff', 'ape', 'mpc', 'wv'])(
  'the cover in a .%s file',
  async (extension) => {
    const track = holder(`caf\xe9.${extension}`, trackBytes(extension, {}, { picture: red }), { embedded: true });
    expect(await look(await track.get())).toBe('64x48 red');
  },
);

test('the front cover that Mutagen put in a .wma file', async () => {
  const track = holder('a.wma', trackBytes('wma'), { embedded: true });
  const script = `import struct, sys, mutagen
file = mutagen.File(sys.argv[1])
preface = lambda role, data: struct.pack('<BI', role, len(data)) + 'image/jpeg\\0Sleeve\\0'.encode('utf-16le') + data
file['WM/Picture'] = [preface(4, bytes.fromhex(sys.argv[2])), preface(3, bytes.fromhex(sys.argv[3]))]
file.save()`;
  execFileSync('/usr/bin/python3', ['-c', script, String(track.path), blue.toString('hex'), red.toString('hex')]);
  expect(await look(await track.get())).toBe('64x48 red');
});

test('the cover in a file with the wrong extension', async () => {
  const track = holder('a.flac', trackBytes('m4a', {}, { picture: red }), { embedded: true });
  expect(await look(await track.get())).toBe('64x48 red');
});

const attach = (file, name, at) => [
  ...['-attach', file, `-metadata:s:t:${at}`, 'mimetype=image/jpeg', `-metadata:s:t:${at}`, `filename=${name}`],
];
const backThenFront = [
  ...['-i', 'blue.jpg', '-i', 'red.jpg', '-map', '0', '-map', '1', '-map', '2', '-disposition:v', 'attached_pic'],
  ...['-metadata:s:v:0', 'comment=Cover (back)', '-metadata:s:v:1', 'comment=Cover (front)'],
];

test.each([
  ['mp3', () => trackBytes('mp3'), backThenFront],
  ['flac', () => trackBytes('flac'), backThenFront],
  ['mkv', () => videoBytes('mkv'), [...attach('blue.jpg', 'small_cover.jpg', 0), ...attach('red.jpg', 'cover.jpg', 1)]],
  ['mp4', () => videoBytes('mp4'), ['-i', 'red.jpg', '-map', '0', '-map', '1', '-disposition:v:1', 'attached_pic']],
])('the front cover that FFmpeg put in a .%s file', async (extension, media, args) => {
  const inputs = { in: media(), 'red.jpg': red, 'blue.jpg': blue };
  const file = holder(`a.${extension}`, encode(extension, ['-i', 'in', ...args, '-c', 'copy'], inputs), {
    embedded: true,
  });
  expect(await look(await file.get())).toBe('64x48 red');
});

test('Xbox asks for art at the media URL', async () => {
  const { id } = holder('cover.jpg', blue);
  expect(await look(await rig.get(`/media/${id}/original.mkv?albumArt=true`))).toBe('64x48 blue');
  expect(await rig.get(`/media/${rig.add('/a.mkv')}/original.mkv?albumArt=true`)).toMatchObject({
    status: 404,
    detail: 'Film has no picture',
  });
});

test('a new version is made afresh, and only the current URL may be kept', async () => {
  const cover = holder('cover.jpg', red);
  expect((await cover.get()).headers['cache-control']).toContain('immutable');
  writeFileSync(cover.path, blue);
  cover.art.version = 'v2';
  const stale = await cover.get();
  expect([await look(stale), stale.headers['cache-control']]).toEqual(['64x48 blue', 'no-cache']);
});

test('pictures that cannot be used are named, with the cause', async () => {
  const vast = Buffer.from(red);
  vast.writeUInt32BE(0x75307530, vast.indexOf(Buffer.from([0xff, 0xc0])) + 5);
  const detailOf = async (...args) => (await holder(...args).get()).detail;
  expect(await detailOf('a.jpg', vast)).toMatch(/a\.jpg.*210 megapixels/);
  expect(await detailOf('b.jpg', red.subarray(0, 20))).toMatch(/No picture can be made from b\.jpg/);
  expect(await detailOf('c.jpg', '<svg width="9" height="9"/>')).toMatch(/c\.jpg.*not a JPEG/);
  expect(await detailOf('d.mp3', trackBytes('mp3'), { embedded: true })).toMatch(/d\.mp3 has no picture/);
});

test("an album's tracks share one entry, and entries outlast a restart", async () => {
  const on = await startRig();
  const track = (title) => holder('a.mp3', trackBytes('mp3', { title }, { picture: red }), { embedded: true, on });
  const cover = holder('cover.jpg', blue, { on });
  const beside = on.add('/other.mp3', { art: cover.art });
  await Promise.all([...['a', 'b', 'c'].map((title) => track(title).get()), cover.get()]);
  await on.restart();
  rmSync(cover.path);
  expect(await look(await on.get(`/art/${beside}/v1/tn.jpg`))).toBe('64x48 blue');
  expect(readdirSync(join(on.data, 'cache/art'))).toHaveLength(2);
});

test('requests at once for one picture share the work', async () => {
  const cache = new ArtCache(scratchFolder(), 1e6, quietLog);
  const put = vi.spyOn(cache, 'put');
  const artwork = new Artwork(cache, quietLog);
  const { art } = holder('cover.jpg', red);
  await Promise.all(Array.from({ length: 10 }, () => artwork.jpeg(art, 'tn')));
  expect(put).toHaveBeenCalledTimes(1);
});

test('a cache that cannot be written still lets pictures be served', async () => {
  const on = await startRig();
  symlinkSync(join(on.data, 'nowhere'), join(on.data, 'cache'));
  expect(await look(await holder('cover.jpg', red, { on }).get())).toBe('64x48 red');
});
