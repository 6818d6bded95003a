import { execFile } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { rtspPath } from '../../packages/dlna/src/index.ts';
import { dawn, framesOf, H264, make, samplesOf, secondHeard, steps, timeSeen } from '../support/conversions.ts';
import { startHub } from '../support/hub.ts';
import { photoBytes, writePhoto, writeSettled, writeTrack } from '../support/media.ts';
import { mergingOn } from '../support/merging.ts';
import { startGerbera, startMinidlna } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const ALBUM = { artist: 'Ann & Bob', album: 'First', genre: 'Folk', date: '1999' };
const TITLES = ['<Two>', 'Öne', 'Steps'];
const bytesAt = async (url, headers) => Buffer.from(await (await fetch(url, { headers })).arrayBuffer());
const colourAt = async (url) =>
  [
    ...(
      await sharp(await bytesAt(url))
        .raw()
        .toBuffer()
    ).subarray(0, 3),
  ].map((value) => value > 127);
const converted = ({ url }, name) => url.replace(/[^/]+$/, name);
let hub;
let library;
let stepsFile;
const servers = {};

beforeAll(async () => {
  const picture = await photoBytes('jpg', { color: 'red' });
  writeTrack(join(folder, 'First', '1.mp3'), { ...ALBUM, title: 'Öne', tracknumber: '1' }, { picture });
  writeTrack(join(folder, 'First', '2.mp3'), { ...ALBUM, title: '<Two>', tracknumber: '2' }, { picture });
  const tags = Object.entries({ ...ALBUM, title: 'Steps', track: 3 }).flatMap((tag) => ['-metadata', tag.join('=')]);
  stepsFile = readFileSync(make('steps.flac', steps(2.345), tags));
  writeSettled(join(folder, 'First', '3.flac'), stepsFile);
  writeSettled(join(folder, 'Films', 'dawn.mp4'), readFileSync(make('dawn.mp4', dawn(2), steps(2), H264)));
  writeSettled(join(folder, 'Films', 'dawn.srt'), '1\n00:00:00,000 --> 00:00:01,000\nGood morning\n');
  await writePhoto(join(folder, 'Trip', 'sea.jpg'), { width: 900, height: 700, color: 'blue' });
  [hub, servers.MiniDLNA, servers.Gerbera] = await Promise.all([
    startHub({ folders: [scratchFolder()] }),
    startMinidlna({ folder }),
    startGerbera({ folder }),
  ]);
  library = mergingOn(hub);
});

const all = async () =>
  (await Promise.all(['tracks', 'all-videos', 'all-photos'].map((id) => library.children(id)))).flat();
const identities = async () => (await all()).map(({ id, title, stickers }) => ({ id, title, stickers }));
const titles = async () => (await all()).map(({ title }) => title).sort();
const item = async (title) => (await all()).find((each) => each.title === title);
const EVERYTHING = [...TITLES, 'dawn', 'sea'].sort();

describe.each(['Gerbera', 'MiniDLNA'])('a real %s', (kind) => {
  test('joins every view, each item once', async () => {
    const { name } = servers[kind];
    await library.merge(servers[kind]);
    await expect.poll(titles).toEqual(EVERYTHING);
    expect(await library.titles('Music', 'Albums')).toEqual(['First']);
    expect(await library.titles('Music', 'Artists', 'Ann & Bob', 'First')).toEqual(['Öne', '<Two>', 'Steps']);
    expect(await library.titles('Music', 'Browse by Tag')).toEqual(['1 album', '3 items']);
    expect((await library.get('search', { q: 'steps' })).objects).toMatchObject([{ title: 'Steps', server: name }]);
    expect(await library.titles('Folders')).toEqual([name]);
    const above = kind === 'Gerbera' ? folder.split('/').slice(1) : [];
    expect(await library.titles('Folders', name, ...above)).toEqual(['Films', 'First', 'Trip']);
    expect(await library.problems()).toEqual([]);
  });

  test('plays whole, by range, converted and over RTSP', async () => {
    await expect
      .poll(async () => (await item('Steps')).media)
      .toMatchObject({ durationMs: 2345, audio: { bitDepth: 24 } });
    const { id, media } = await item('Steps');
    expect((await bytesAt(media.url)).equals(stepsFile)).toBe(true);
    expect(await bytesAt(media.url, { range: 'bytes=5000-5099' })).toEqual(stepsFile.subarray(5000, 5100));
    expect(secondHeard(samplesOf(await bytesAt(converted(media, 'mp3.mp3'))), 1.3)).toBe(1);
    const rtsp = `rtsp://127.0.0.1:${hub.rtspPort}${rtspPath(id, 'l16')}`;
    const args = ['-v', 'error', '-rtsp_transport', 'tcp', '-i', rtsp, '-t', '1.8', '-f', 'wav', '-'];
    const { stdout } = await promisify(execFile)('ffmpeg', args, { encoding: 'buffer' });
    expect(secondHeard(samplesOf(stdout), 1.3)).toBe(1);
  });

  test('has its video described and remuxed, and its pictures made', async () => {
    await expect
      .poll(async () => (await item('dawn')).media)
      .toMatchObject({ video: { codec: 'h264' }, audio: { codec: 'aac' } });
    const film = await item('dawn');
    const frames = framesOf(await bytesAt(converted(film.media, 'copy-copy.ts')));
    expect(Math.round(timeSeen(frames.at(-1)))).toBe(2);
    expect(await sharp(await bytesAt(film.art.tn)).metadata()).toMatchObject({ format: 'jpeg', height: 120 });
    expect(await colourAt((await item('Öne')).art.tn)).toEqual([true, false, false]);
    const photo = await item('sea');
    expect(await bytesAt(photo.media.url)).toEqual(readFileSync(join(folder, 'Trip', 'sea.jpg')));
    expect(await colourAt(photo.art.sm)).toEqual([false, false, true]);
  });

  test('is hidden when it is killed, and returns with the same ids and stickers', async () => {
    const { id, media } = await item('Steps');
    await library.send('PATCH', `objects/${id}/stickers`, { rating: 7 });
    const before = await identities();
    await servers[kind].kill();
    expect((await fetch(media.url)).status).toBe(503);
    await expect.poll(() => library.stateOf(servers[kind])).toBe('offline');
    await expect.poll(titles).toEqual([]);
    expect(await library.titles('Music', 'Artists')).toEqual([]);
    await expect
      .poll(library.problems)
      .toMatchObject([{ path: servers[kind].name, cause: expect.stringContaining('not on the network') }]);

    await servers[kind].start();
    await expect.poll(identities).toEqual(before);
    expect((await bytesAt(media.url)).equals(stepsFile)).toBe(true);
    await expect.poll(library.problems).toEqual([]);
  });

  test('leaves nothing behind when it is unmerged', async () => {
    expect(await library.unmerge(servers[kind])).toBe(204);
    expect([await titles(), await library.titles('Folders'), await library.titles('Music', 'Albums')]).toEqual([
      [],
      [],
      [],
    ]);
  });
});

test("MiniDLNA's subtitle is served, and converted", async () => {
  await library.merge(servers.MiniDLNA);
  const [{ url }] = (await item('dawn')).subtitles;
  expect(String(await bytesAt(url))).toContain('00:00:01,000\nGood morning');
  expect(String(await bytesAt(url.replace(/srt$/, 'vtt')))).toMatch(/^WEBVTT.*Good morning/s);
});

test('a track on two servers is shown once, from the one that is there', async () => {
  const holders = async () => (await library.tracks()).map(({ server }) => server);
  await library.merge(servers.Gerbera);
  expect(await holders()).toEqual(TITLES.map(() => servers.Gerbera.name));
  expect(await library.titles('Music', 'Albums')).toEqual(['First']);
  await library.unmerge(servers.Gerbera);
  expect(await holders()).toEqual(TITLES.map(() => servers.MiniDLNA.name));
});

test('ids outlast a new port and a new database, and changes are followed', async () => {
  const before = await identities();
  const { id, name } = servers.MiniDLNA;
  await servers.MiniDLNA.stop();
  // It comes first, so every other file gets another object id and URL.
  const added = writeTrack(join(folder, 'A', '0.mp3'), { title: 'Zero', artist: 'Cy' });
  await startMinidlna({ folder, name, config: [`uuid=${id}`] });
  await expect.poll(titles).toEqual([...EVERYTHING, 'Zero'].sort());
  expect((await identities()).filter(({ title }) => title !== 'Zero')).toEqual(before);
  expect((await bytesAt((await item('Steps')).media.url)).equals(stepsFile)).toBe(true);
  rmSync(added);
  await expect.poll(titles, { timeout: 60_000 }).toEqual(EVERYTHING);
});
