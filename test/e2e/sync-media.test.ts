import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { withChunk } from '../support/media/tracks.ts';
import { photoBytes, trackBytes, writePhoto, writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startPair, syncOf } from '../support/sync.ts';
import { filesBelow, partSizes } from '../support/writing.ts';

const [near, far] = [scratchFolder(), scratchFolder()];
const [laptop, home, usb] = [join(near, 'laptop'), join(far, 'home'), join(far, 'usb')];
const at = (...names) => join(home, ...names);
const mine = (...names) => join(laptop, ...names);
const visible = (folder) => filesBelow(folder).filter((path) => !path.startsWith('.hearth-'));
const trashed = (folder) => filesBelow(join(folder, '.hearth-trash')).map((path) => path.replace(/^[^/]+\//, ''));
const track = (path, title, options) => writeTrack(path, { title, artist: 'Ann', album: 'First' }, options);
const noise = (size) => withChunk(trackBytes('wav'), 'junk', randomBytes(size));
const same = (a, b) => readFileSync(a).equals(readFileSync(b));
const tally = (added, updated = 0, removed = 0) => ({ total: added + updated + removed, added, updated, removed });

/** Changes a file as some tag editors do. */
function keepingTime(path, change) {
  const seconds = (Number(statSync(path, { bigint: true }).mtimeMs) + 0.5) / 1000;
  change(path);
  utimesSync(path, seconds, seconds);
}

const ALBUM = ['1.mp3', '2.mp3', '3.mp3', '4.mp3', '5.mp3', '6.mp3'];
for (const name of ALBUM) track(at('Music/First', name), `Song ${name}`);
await writePhoto(at('Music/First/cover.jpg'));
writeSettled(at('Music/First/booklet.pdf'), '%PDF-1.4');
writeSettled(at('Music/First/broken.flac'), 'not sound');
track(at('Music/Shared/theirs.mp3'), 'Shared');
await writePhoto(at('Music/Shared/folder.jpg'), { width: 30 });
writeVideo(at('Films/Trip.mp4'));
writeSettled(at('Films/Trip.en.srt'), '1\n00:00:00,000 --> 00:00:01,000\nHello\n');
writeSettled(at('Films/Other.srt'), '1\n00:00:00,000 --> 00:00:01,000\nBye\n');
const picture = await photoBytes('jpg', { width: 64, height: 48 });
writeTrack(at('Fine/Air.flac'), { title: 'Air = “x”', artist: 'Bo', albumartist: 'Bo & Co' }, { picture });
track(at('Fine/Lossy.mp3'), 'Lossy');
writeSettled(at('Fine/Travel.m3u'), 'Air.flac\n../Films/Trip.mp4\n');
writeSettled(at('Big/down.wav'), noise(1_500_000));
for (const name of ['a', 'b']) track(join(usb, `${name}.mp3`), `On a stick ${name}`);
track(mine('Own/ours.mp3'), 'Shared');
track(mine('Own/demo.mp3'), 'Demo');
writeSettled(mine('Big/up.wav'), noise(1_500_000));

const { client, server, link, sync, peer } = await startPair(
  { folders: [laptop], args: ['--writable', laptop, '--min-free-mb', '0'] },
  { folders: [home, usb], args: ['--writable', home, '--min-free-mb', '0', '--name', 'Home'] },
);
const onlyMedia = { playlists: false, stickers: false };
const add = (name, media, more) => sync.add({ name, ...peer, services: onlyMedia, media, ...more });
const search = async (hub, words) => (await (await hub.api(`search?q=${words}&kind=track`)).json()).objects;

async function run(name, options) {
  const { state, error, notes } = await sync.run(name, options);
  expect({ state, error }).toEqual({ state: 'completed' });
  const { received, sent } = (await sync.get(name)).statistics.find(({ service }) => service === 'media');
  return { received, sent, notes };
}

function ask(operation, body, token = server.token) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  return fetch(`${server.url}/sync/v1/media/${operation}`, { method: 'POST', headers, body: JSON.stringify(body) });
}

const album = (...names) => mine('From Main/Music/First', ...names);

test('a dry run gives the plan with its size, and the run fills both hubs without doubling anything', async () => {
  await add('Main', {
    receive: { folders: [at('Music')] },
    send: { folders: ['Own', `${laptop}/Own/`], into: 'Inbox' },
  });
  const names = [...ALBUM, 'booklet.pdf', 'cover.jpg'];
  const { plans } = await sync.run('Main', { dryRun: true });
  expect(plans).toMatchObject([
    {
      direction: 'received',
      tally: tally(8),
      bytes: names.reduce((sum, name) => sum + statSync(at('Music/First', name)).size, 0),
    },
    { direction: 'sent', steps: [{ action: 'add', name: 'Own/demo.mp3' }] },
  ]);
  expect([existsSync(mine('From Main')), existsSync(at('Inbox'))]).toEqual([false, false]);

  const { received, sent, notes } = await run('Main');
  expect([received, sent]).toEqual([tally(8), tally(1)]);
  expect(notes).toContainEqual(expect.stringContaining('Not synced: Music/First/broken.flac: '));
  expect(visible(mine('From Main'))).toEqual(names.map((name) => `Music/First/${name}`));
  for (const name of names) expect(same(album(name), at('Music/First', name))).toBe(true);
  expect(visible(at('Inbox'))).toEqual(['Own/demo.mp3']);
  expect([(await search(client, 'Song')).length, (await search(server, 'Demo')).length]).toEqual([6, 1]);
  expect(await link.count(() => run('Main'))).toBeLessThan(5000);
  expect((await sync.get('Main')).run.notes).toEqual(notes);
});

test('what was received is not sent back, even once the sender has lost it', async () => {
  const media = { receive: { folders: [at('Music')] }, send: { folders: ['Own', 'From Main'], into: 'Inbox' } };
  await sync.update('Main', { media });
  rmSync(at('Music/First/6.mp3'));
  await server.rescan();
  expect(await run('Main')).toMatchObject({ received: tally(0, 0, 1), sent: tally(0) });
  expect(visible(at('Inbox'))).toEqual(['Own/demo.mp3']);
  expect(trashed(laptop)).toEqual(['From Main/Music/First/6.mp3']);
  await sync.update('Main', { media: { receive: media.receive } });
});

test("changes and moves follow the sender, and the user's own, changed and deleted files are respected", async () => {
  const [{ id }] = await search(client, 'Song 1.mp3');
  const { ino } = statSync(album('1.mp3'));
  mkdirSync(at('Music/Moved'));
  renameSync(at('Music/First/1.mp3'), at('Music/Moved/één.mp3'));
  for (const name of ['2.mp3', '3.mp3', '4.mp3', 'new.mp3']) track(at('Music/First', name), `Retagged ${name}`);
  track(album('3.mp3'), 'My edit');
  rmSync(album('4.mp3'));
  track(album('new.mp3'), 'My own');
  keepingTime(album('5.mp3'), (path) => track(path, 'Sung 5.mp3'));
  rmSync(at('Music/First/5.mp3'));
  await Promise.all([server.rescan(), client.rescan()]);

  expect((await sync.run('Main')).error).toMatch(/Music\/First\/5.mp3: It was changed on the hub that receives/);
  const { notes } = await run('Main');
  expect(notes).toContain('Not synced: Music/First/3.mp3: It was changed on both hubs');
  expect(notes).toContain('Not synced: Music/First/new.mp3: The hub that receives has its own file of that name');
  expect(statSync(mine('From Main/Music/Moved/één.mp3')).ino).toBe(ino);
  expect(await search(client, 'Song 1.mp3')).toMatchObject([{ id }]);
  expect(same(album('2.mp3'), at('Music/First/2.mp3'))).toBe(true);
  expect(visible(album())).toEqual(['2.mp3', '3.mp3', '5.mp3', 'booklet.pdf', 'cover.jpg', 'new.mp3']);
  expect((await search(client, 'My')).map(({ title }) => title).sort()).toEqual(['My edit', 'My own']);
  expect(trashed(laptop).sort()).toEqual(['From Main/Music/First/2.mp3', 'From Main/Music/First/6.mp3']);
});

test('a refresh must be confirmed, and then makes the folder match', async () => {
  const type = 'refresh-from-server';
  expect(await sync.run('Main', { type })).toMatchObject({ state: 'unconfirmed', plans: [{ tally: tally(3, 2, 1) }] });
  expect(existsSync(album('5.mp3'))).toBe(true);
  await run('Main', { type, confirm: true });
  const names = visible(at('Music')).filter((name) => !name.includes('broken'));
  expect(visible(mine('From Main/Music'))).toEqual(names);
  for (const name of names) expect(same(mine('From Main/Music', name), at('Music', name))).toBe(true);
  expect(trashed(laptop)).toEqual(
    expect.arrayContaining(['3.mp3', '5.mp3', 'new.mp3'].map((name) => `From Main/Music/First/${name}`)),
  );
});

test('a selection that is gone removes nothing, and a mass deletion waits to be confirmed', async () => {
  const before = visible(mine('From Main'));
  renameSync(at('Music'), at('Away'));
  await server.rescan();
  expect((await sync.run('Main')).error).toBe(`Main says: The library has no folder "${at('Music')}"`);
  mkdirSync(at('Music'));
  await server.rescan();
  const { state, plans } = await sync.run('Main');
  expect([state, plans[0].caution]).toEqual([
    'unconfirmed',
    '9 of the 9 synced files on this hub would go to the trash.',
  ]);
  expect(visible(mine('From Main'))).toEqual(before);
  expect((await run('Main', { confirm: true })).received).toEqual(tally(0, 0, 9));
  expect(existsSync(mine('From Main/Music'))).toBe(false);
});

test('a drive that is offline is no deletion', async () => {
  await add('Stick', { receive: { search: 'on a STICK' } });
  expect((await run('Stick')).received).toEqual(tally(2));
  renameSync(usb, `${usb}.away`);
  expect((await run('Stick', { type: 'slow' })).received).toEqual(tally(0));
  await server.rescan();
  expect(await run('Stick', { type: 'refresh-from-server', confirm: true })).toMatchObject({
    received: tally(0),
    notes: ['Left alone, as Stick cannot read it: usb: Its drive is offline'],
  });
  expect(visible(mine('From Stick'))).toEqual(['usb/a.mp3', 'usb/b.mp3']);
  renameSync(`${usb}.away`, usb);
  await server.rescan();
});

test('nothing is written to the bare mount point of a receiver whose drive has just gone', async () => {
  await add('Bare', { send: { folders: ['Own'] } });
  renameSync(home, `${home}.away`);
  mkdirSync(home);
  const { error } = await sync.run('Bare');
  const written = readdirSync(home);
  renameSync(`${home}.away`, home);
  expect([error, written]).toEqual([`Bare says: ${home} is offline, or has not been scanned yet`, []]);
  await server.rescan();
});

test('a playlist comes with its sidecars, converted with tags and cover, and the copy stands for its origin', async () => {
  const [origin] = await search(server, 'Air');
  const stickers = { method: 'PATCH', body: JSON.stringify({ rating: '8' }) };
  expect((await server.api(`objects/${origin.id}/stickers`, stickers)).ok).toBe(true);
  const receive = { playlists: ['travel'], convert: 'opus-64', into: mine('Travel') };
  await add('Travel', { receive }, { services: { stickers: true, playlists: false } });
  await run('Travel');
  expect(visible(mine('Travel/home'))).toEqual(['Films/Trip.en.srt', 'Films/Trip.mp4', 'Fine/Air.opus']);
  const streamsOf = (name) => {
    const report = execFileSync('ffprobe', [
      '-v',
      'error',
      '-show_streams',
      '-of',
      'json',
      mine('Travel/home/Fine', name),
    ]);
    return JSON.parse(report.toString()).streams;
  };
  const cover = { codec_name: 'mjpeg', width: 64, height: 48 };
  expect(streamsOf('Air.opus')).toMatchObject([{ codec_name: 'opus' }, cover]);
  const copy = { title: 'Air = “x”', tags: { artist: ['Bo'], albumartist: ['Bo & Co'] }, stickers: { rating: '8' } };
  expect(await search(client, 'Air')).toMatchObject([copy]);
  expect((await run('Travel', { type: 'slow' })).received).toEqual(tally(0));

  await sync.update('Travel', { media: { receive: { ...receive, convert: 'mp3' } } });
  expect((await run('Travel')).received).toEqual(tally(1, 0, 1));
  expect(streamsOf('Air.mp3')).toMatchObject([{ codec_name: 'mp3' }, cover]);
  expect(await search(client, 'Air')).toMatchObject([copy]);
});

test('a download goes on from its last byte after a cut link and a killed receiver, within the limit', async () => {
  await add('Down', { receive: { folders: [at('Big')] } });
  // The last of what came before the cut may still be on its way to the disk when the run has failed.
  const cutAt = 500_000;
  void link.cutAfter(cutAt);
  expect((await sync.run('Down')).state).toBe('failed');
  await expect.poll(() => partSizes(laptop)[0]).toBeGreaterThan(200_000);
  link.mend();

  await sync.update('Down', { media: { receive: { folders: [at('Big')] }, limitKbps: 4000 } });
  const started = Date.now();
  await sync.start('Down');
  await vi.waitFor(() => expect(partSizes(laptop)[0]).toBeGreaterThan(cutAt + 250_000), {
    timeout: 20_000,
    interval: 10,
  });
  const [grown, elapsedMs] = [partSizes(laptop)[0] - cutAt, Date.now() - started];
  await client.stop('SIGKILL');
  expect(grown).toBeLessThanOrEqual(500 * elapsedMs);
  expect(visible(mine('From Down'))).toEqual([]);
  await client.restart();
  await client.idle();

  await sync.update('Down', { media: { receive: { folders: [at('Big')] } } });
  const missing = statSync(at('Big/down.wav')).size - partSizes(laptop)[0];
  expect(await link.count(() => run('Down'))).toBeLessThan(missing + 15_000);
  expect([same(mine('From Down/Big/down.wav'), at('Big/down.wav')), partSizes(laptop)]).toEqual([true, []]);
});

test('an upload goes on after the server is killed, and a part that was damaged meanwhile is sent again', async () => {
  await add('Up', { send: { folders: [mine('Big')], into: 'Up' }, limitKbps: 4000 });
  const started = await sync.start('Up');
  await vi.waitFor(() => expect(partSizes(home)[0]).toBeGreaterThan(200_000), { timeout: 20_000, interval: 10 });
  await server.stop('SIGKILL');
  expect((await sync.ended(started)).state).toBe('failed');
  const part = at('.hearth-uploads', filesBelow(at('.hearth-uploads'))[0]);
  const kept = readFileSync(part);
  writeFileSync(part, kept.fill(7, 100_000, 100_010));
  await server.restart();
  await server.idle();

  await sync.update('Up', { media: { send: { folders: [mine('Big')], into: 'Up' } } });
  const { size } = statSync(mine('Big/up.wav'));
  const bytes = await link.count(() => run('Up'));
  expect(Math.abs(bytes - (size - kept.length + size))).toBeLessThan(25_000);
  expect([same(at('Up/Big/up.wav'), mine('Big/up.wav')), partSizes(home)]).toEqual([true, []]);
});

test('only a slow run notices a change in the middle of a file that kept its size and time', async () => {
  const path = mine('Big/up.wav');
  keepingTime(path, () => writeFileSync(path, readFileSync(path).fill(1, 700_000, 700_010)));
  await client.rescan();
  expect((await run('Up')).sent).toEqual(tally(0));
  expect((await run('Up', { type: 'slow' })).sent).toEqual(tally(0, 1));
  expect([same(at('Up/Big/up.wav'), path), trashed(home)]).toEqual([true, ['Up/Big/up.wav']]);
});

test('paths stay inside the writable folder, and a read-only token changes nothing', async () => {
  symlinkSync(usb, at('Up/link'));
  const destination = { feed: 'test', sender: 'Test', into: 'Up' };
  const paths = ['../a.mp3', '/a.mp3', 'link/a.mp3', '.hearth-trash/a.mp3', 'x//a.mp3', 'notes.txt', 'a\0.mp3'];
  const files = paths.map((path) => ({ path, size: 1, content: '1:a', checksum: '0'.repeat(64) }));
  const staged = await (await ask('stage', { ...destination, files })).json();
  expect(staged.files.map(({ state }) => state)).toEqual(paths.map(() => 'failed'));
  const changes = ['link/a.mp3', '../Fine/Lossy.mp3', 'Big/up.wav'].map((path) => ({ action: 'remove', path }));
  expect((await (await ask('apply', { ...destination, refresh: false, changes })).json()).problems).toHaveLength(3);
  expect([join(usb, 'a.mp3'), at('Fine/Lossy.mp3'), at('Up/Big/up.wav')].map(existsSync)).toEqual([true, true, true]);
  for (const into of [usb, '../usb']) expect((await ask('stage', { ...destination, into, files })).status).toBe(403);

  const readOnly = await syncOf(server).token({ name: 'reader', readOnly: true });
  expect((await ask('stage', { ...destination, files }, readOnly)).status).toBe(403);
  const bytes = (path, method, headers) => fetch(`${server.url}/sync/v1/media/${path}`, { method, headers });
  expect((await bytes('parts/a', 'PUT', { authorization: `Bearer ${readOnly}` })).status).toBe(403);
  expect((await bytes('files/a', 'GET')).status).toBe(401);
});
