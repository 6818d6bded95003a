import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { HEARTH } from '../support/command.ts';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { trackBytes, videoBytes, writePhoto, writeSettled, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

let hub;
let library;
const root = join(scratchFolder(), 'Media');
const second = join(scratchFolder(), 'Second');
const at = (path) => join(root, path);
const titles = (...path) => library.titles('Folders', 'Media', ...path);
const find = (...path) => library.find('Folders', 'Media', ...path);
const eventually = (read) => expect.poll(() => read());

/** Writes an album, and resolves with its tracks once they are listed. */
async function addAlbum(name, count = 2, folder = name) {
  for (let track = 1; track <= count; track++) {
    const tags = { title: `${name} ${track}`, album: name, artist: `${name} Band`, tracknumber: `${track}` };
    writeTrack(at(`${folder}/${track}.mp3`), tags);
  }
  await eventually(() => titles(...folder.split('/'))).toHaveLength(count);
  return library.list('Folders', 'Media', ...folder.split('/'));
}

beforeAll(async () => {
  writeTrack(at('Keep/a.mp3'), { title: 'Keep' });
  writeTrack(join(second, 'b.mp3'), { title: 'Second' });
  hub = await startHub({ folders: [root, second] });
  await hub.idle();
  library = libraryOf(hub);
});

test('a deleted album takes its artist and its folder with it', async () => {
  const [track] = await addAlbum('Gone', 2, 'Deep/Gone');
  fs.rmSync(at('Deep/Gone'), { recursive: true });
  await eventually(titles).not.toContain('Deep');
  expect(await library.titles('Music', 'Albums')).not.toContain('Gone');
  expect(await library.titles('Music', 'Artists')).not.toContain('Gone Band');
  expect((await hub.api(`objects/${track.id}`)).status).toBe(404);
});

test('a retagged file keeps its id, even when its size and time stay the same', async () => {
  const [track] = await addAlbum('Retag', 1);
  const album = await library.find('Music', 'Albums', 'Retag');
  const { mtime, atime } = fs.statSync(at('Retag/1.mp3'));
  fs.writeFileSync(
    at('Retag/1.mp3'),
    trackBytes('mp3', { title: 'Fixed 1', album: 'Fixed', artist: 'Fixed Band', tracknumber: '1' }, {}),
  );
  fs.utimesSync(at('Retag/1.mp3'), atime, mtime);
  await eventually(() => library.object(track.id)).toMatchObject({ title: 'Fixed 1' });
  expect((await library.object(album.id)).title).toBe('Fixed');
  expect(await library.titles('Music', 'Artists')).not.toContain('Retag Band');
});

test('a renamed folder keeps its id, and so do its album, its subfolders and its tracks', async () => {
  const tracks = await addAlbum('Moved', 2, 'Before/Inner');
  const ids = async (top) => [
    (await find(top)).id,
    (await find(top, 'Inner')).id,
    (await library.find('Music', 'Albums', 'Moved')).id,
  ];
  const before = await ids('Before');
  fs.renameSync(at('Before'), at('After'));
  await eventually(titles).toContain('After');
  await hub.idle();
  expect(await ids('After')).toEqual(before);
  expect((await library.list('Folders', 'Media', 'After', 'Inner')).map(({ id }) => id)).toEqual(
    tracks.map(({ id }) => id),
  );
  expect((await fetch(tracks[0].media.url)).status).toBe(200);
  writeTrack(at('After/Inner/3.mp3'), { title: 'Still watched' });
  await eventually(() => titles('After', 'Inner')).toContain('Still watched');
});

test.each(['CD1', 'Boxed (Disc 1)'])('the disc folder %s takes the front cover above it', async (disc) => {
  const album = `Boxed ${disc.length}`;
  await writePhoto(at(`${album}/front.jpg`));
  await addAlbum(album, 1, `${album}/${disc}`);
  await eventually(() => library.find('Music', 'Albums', album)).toHaveProperty('art');
  expect(await titles(album)).toEqual([disc]);
});

test('files that trade names keep their own ids', async () => {
  const [one, two] = await addAlbum('Swap');
  for (const [from, to] of [
    ['1', 'x'],
    ['2', '1'],
    ['x', '2'],
  ])
    fs.renameSync(at(`Swap/${from}.mp3`), at(`Swap/${to}.mp3`));
  await eventually(() => library.list('Folders', 'Media', 'Swap')).toMatchObject([
    { id: two.id, title: 'Swap 2' },
    { id: one.id, title: 'Swap 1' },
  ]);
});

test('a file copied to another root and then deleted keeps its id; a copy alone gets a new one', async () => {
  const [track] = await addAlbum('Copy');
  writeSettled(join(second, 'copy.mp3'), fs.readFileSync(at('Copy/1.mp3')));
  const copy = () => library.find('Folders', 'Second', 'Copy 1');
  await eventually(async () => (await copy()).id).not.toBe(track.id);
  fs.rmSync(at('Copy/1.mp3'));
  await eventually(async () => (await copy()).id).toBe(track.id);
  expect(await library.titles('Folders', 'Second')).toEqual(['Second', 'Copy 1']);
});

test('a folder that goes to another root and straight back is listed at home, with its ids', async () => {
  const tracks = await addAlbum('Shuttle');
  const away = join(second, 'Shuttle');
  // The other root is due for a look first, so it takes the files before their own root has missed them.
  for (const headStartMs of [200, 300, 350]) {
    fs.mkdirSync(join(second, `nudge ${headStartMs}`));
    await delay(headStartMs);
    fs.renameSync(at('Shuttle'), away);
    await expect.poll(() => library.titles('Folders', 'Second'), { interval: 5 }).toContain('Shuttle');
    fs.renameSync(away, at('Shuttle'));
    await eventually(() => library.list('Folders', 'Media', 'Shuttle')).toMatchObject(tracks.map(({ id }) => ({ id })));
    await hub.idle();
  }
});

test('a file is not listed while it is being copied, even when the copy stalls', async () => {
  const content = trackBytes('mp3', { title: 'Slow' }, { seconds: 3 });
  fs.mkdirSync(at('Slow'));
  const descriptor = fs.openSync(at('Slow/a.mp3'), 'w');
  fs.writeSync(descriptor, content.subarray(0, content.length / 2));
  // This one is newer, so by the time that it has settled the half-written one has been quiet for longer.
  writeTrack(at('Slow/b.mp3'), { title: 'Quick' }, { fresh: true });
  await eventually(() => titles('Slow')).toEqual(['Quick']);
  await eventually(async () => (await hub.status()).scan.waiting).toBe(1);
  fs.writeSync(descriptor, content.subarray(content.length / 2));
  fs.closeSync(descriptor);
  await eventually(async () => (await find('Slow', 'Slow')).media.size).toBe(content.length);
});

test('only changed containers get a new update id', async () => {
  const upnp = await controlPoint(hub.url);
  await addAlbum('Updated', 1);
  const folders = [await find('Keep'), await find('Updated')];
  const updateIds = () => Promise.all(folders.map(async ({ id }) => (await upnp.browse(id)).updateId));
  const before = await updateIds();
  await addAlbum('Updated', 2);
  const after = await updateIds();
  expect(after[0]).toBe(before[0]);
  expect(after[1]).toBeGreaterThan(before[1]);
});

test('a restart reads only what changed meanwhile, and follows moves', async () => {
  const [track] = await addAlbum('Restart');
  await hub.idle();
  await hub.stop();
  writeSettled(at('Elsewhere/x.mp3'), fs.readFileSync(at('Restart/1.mp3')));
  fs.rmSync(at('Restart/1.mp3'));
  await hub.restart();
  const { scan, library: counts } = await hub.idle();
  expect(scan).toMatchObject({ read: 1, seen: counts.files });
  expect((await find('Elsewhere', 'Restart 1')).id).toBe(track.id);
  expect((await hub.rescan()).library.revision).toBe(counts.revision);
  expect(await hub.rescan({ full: true })).toMatchObject({ scan: { read: counts.files }, library: counts });
});

test.each([
  ['an empty folder', (path) => fs.mkdirSync(path)],
  ['nothing', () => {}],
])('a root swapped for %s is offline, and returns with its ids and resume points', async (_, replace) => {
  const upnp = await controlPoint(hub.url);
  const track = await find('Keep', 'Keep');
  await upnp.call('X_SetBookmark', { CategoryType: 'MUSIC', RID: 0, ObjectID: track.id, PosSecond: 42 });
  const everything = () => library.list('Music', 'All Tracks');
  const before = await everything();
  fs.renameSync(root, `${root}.away`);
  replace(root);
  const status = await hub.rescan();
  expect(status.sources.map(({ state }) => state)).toEqual(['offline', 'online']);
  expect(status.library.offline + status.library.tracks).toBe(before.length);
  expect(await library.titles('Folders')).toEqual(['Second']);
  expect(await library.object(track.id)).toMatchObject({ offline: true, stickers: { resumeMs: '42000' } });
  expect((await fetch(track.media.url)).status).toBe(503);

  fs.rmSync(root, { recursive: true, force: true });
  fs.renameSync(`${root}.away`, root);
  await eventually(everything).toEqual(before);
  expect(await hub.idle()).toMatchObject({ library: { offline: 0, problems: 0 } });
});

test('what lies behind a link whose target is away is offline', async () => {
  const drive = join(scratchFolder(), 'drive');
  writeTrack(join(drive, 'sub/a.mp3'), { title: 'Linked' });
  fs.symlinkSync(drive, at('Drive'));
  await eventually(() => titles('Drive', 'sub')).toEqual(['Linked']);
  const { id } = await find('Drive', 'sub', 'Linked');
  fs.renameSync(drive, `${drive}.away`);
  await eventually(() => library.object(id)).toMatchObject({ offline: true });
  await hub.rescan();
  expect(await library.object(id)).toMatchObject({ offline: true });
  fs.renameSync(`${drive}.away`, drive);
  await eventually(async () => (await find('Drive', 'sub', 'Linked')).id).toBe(id);
});

test('a folder left off the command line is hidden, and returns with its ids', async () => {
  const before = await library.list('Folders', 'Second');
  await hub.restart({ folders: [root] });
  await hub.idle();
  expect(await library.titles('Folders')).toEqual(['Media']);
  await hub.restart({ folders: [root, second] });
  await hub.idle();
  expect(await library.list('Folders', 'Second')).toEqual(before);
});

test('a drive that is unmounted below a root is offline, and is noticed when it is mounted again', async () => {
  const [media, drive] = [join(scratchFolder(), 'Top'), scratchFolder()];
  writeTrack(join(media, 'a.mp3'), { title: 'Local' });
  fs.mkdirSync(join(media, 'usb'));
  const mounted = await startHub({ folders: [media], command: ['unshare', '--mount', ...HEARTH] });
  const inside = (script) =>
    execFileSync('nsenter', ['--mount', '--target', `${mounted.process.pid}`, 'sh', '-ec', script, 'sh', drive, media]);
  const tracks = () => libraryOf(mounted).list('Music', 'All Tracks');
  await mounted.idle();
  const source = writeTrack(join(scratchFolder(), 'b.mp3'), { title: 'Mounted' });
  inside(`mount -t tmpfs drive "$1"; cp -p ${source} "$1"; mount --bind "$1" "$2/usb"`);
  await eventually(tracks).toHaveLength(2);
  const before = await tracks();
  inside('umount "$2/usb"');
  await eventually(async () => (await mounted.status()).library).toMatchObject({ tracks: 1, offline: 1 });
  inside('mount --bind "$1" "$2/usb"');
  await eventually(tracks).toEqual(before);
  await mounted.stop();
});

test('without watching, a periodic rescan finds changes', async () => {
  await hub.restart({ args: ['--no-watch', '--rescan-interval', '1'] });
  expect((await hub.idle()).sources[0].updates).toBe('poll');
  expect(await addAlbum('Polled', 1)).toHaveLength(1);
});

test('videos are listed before they are probed', async () => {
  const [films, tools] = [scratchFolder(), scratchFolder()];
  const content = videoBytes('mp4');
  for (let index = 0; index < 20; index++) writeSettled(join(films, `${index}.mp4`), content);
  // The real ffprobe, held back until the gate exists.
  const real = execFileSync('sh', ['-c', 'command -v ffprobe']).toString().trim();
  const script = `#!/bin/sh\nuntil [ -e ${tools}/gate ]; do sleep 0.1; done\nexec ${real} "$@"\n`;
  fs.writeFileSync(join(tools, 'ffprobe'), script, { mode: 0o755 });
  const slow = await startHub({ folders: [films], env: { PATH: `${tools}:${process.env.PATH}` } });
  const videos = () => libraryOf(slow).list('Videos', 'All Videos');
  await eventually(videos).toHaveLength(20);
  const listed = await videos();
  expect([(await slow.status()).scan.state, listed[0].media.durationMs]).toEqual(['scanning', undefined]);
  expect((await fetch(listed[0].media.url)).status).toBe(200);
  fs.writeFileSync(join(tools, 'gate'), '');
  await slow.idle();
  expect(await videos()).toMatchObject(listed.map(({ id }) => ({ id, media: { width: 160 } })));
});
