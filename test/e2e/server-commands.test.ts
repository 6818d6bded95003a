import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Hub } from '@hearth/client';
import { expect, test } from 'vitest';
import { createHome } from '../support/home.ts';
import { writePhoto, writeTrack } from '../support/media.ts';
import { didlContainer, didlItem, startFakeServer, startMinidlna } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';

const [own, theirs, source] = [join(scratchFolder(), 'own'), scratchFolder(), join(scratchFolder(), 'Album')];
writeTrack(join(own, 'a.mp3'), { title: 'Thunder', artist: 'AC/DC', album: 'Edge' });
writeTrack(join(theirs, 'b.mp3'), { title: 'River', artist: 'Ann', album: 'Blue' });
writeTrack(join(source, 'Disc 1/one.flac'), { title: 'One' });
await writePhoto(join(source, 'cover.jpg'));
for (const name of ['rip.exe', '.hidden.mp3']) writeFileSync(join(source, name), 'Not media');
symlinkSync('..', join(source, 'Disc 1/up'));

const home = await createHome();
const { machine } = home;
const [hub, nas] = await Promise.all([
  home.startHub({ folders: [own], args: ['--writable', own, '--min-free-mb', 0] }),
  startMinidlna({ folder: theirs, machine, name: 'Attic NAS' }),
]);
const tree = {
  0: [didlItem('1', 'Red\u009b31m'), didlContainer('2', 'Twin'), didlContainer('3', 'Twin')],
  2: [],
  3: [],
};
const router = await startFakeServer({ machine, name: 'Attic \u009b2J router', tree });
await hub.idle();

const json = async (...words) => JSON.parse((await hub.cli(...words, '--json')).stdout);
const titles = async (...words) => (await json(...words)).objects.map(({ title }) => title);
const servers = async () => (await (await hub.api('servers')).json()).servers;
const refusal = (pattern) => ({ code: 1, stderr: expect.stringMatching(pattern) });

test('servers are listed, and chosen by a part of a name unless that is ambiguous', async () => {
  await expect.poll(servers).toHaveLength(2);
  const { stdout } = await hub.cli('servers');
  expect(stdout).toMatch(new RegExp(`^Attic NAS +online +192.168.77.1 +${nas.id}$`, 'm'));
  expect(stdout).toMatch(/^Attic [^\p{Cc}]+ router /mu);
  expect(await hub.cli('servers', 'merge', 'attic')).toMatchObject(refusal(`could be any.*${router.id}.*${nas.id}`));
  expect(await hub.cli('servers', 'merge')).toMatchObject(refusal('name or --all'));
});

test('ls and find read the library and other servers, whose text cannot drive the terminal', async () => {
  expect(await titles('ls', '/music/Artists/AC/DC/Edge/')).toEqual(['Thunder']);
  expect((await hub.cli('find', 'ann', 'river', '--server', 'nas')).stdout).toMatch(
    /^track +River {2}\(Ann; Blue.*'id:\S+'\n$/,
  );
  const [text, asJson] = await Promise.all(
    [[], ['--json']].map((more) => hub.cli('ls', '--server', router.id, ...more)),
  );
  expect(text.stdout + asJson.stdout).not.toMatch(/[^\P{Cc}\n]/u);
  expect(JSON.parse(asJson.stdout).objects).toHaveLength(3);
  expect(await hub.cli('ls', 'Twin', '--server', 'router')).toMatchObject(refusal('give an id: id:2, id:3'));
  expect(await hub.cli('ls', 'Music/Nothing')).toMatchObject(refusal('"Music" has nothing called "Nothing"'));
});

test('a merged server joins the library, stays listed while away, and can be unmerged then', async () => {
  const tracks = async () => (await hub.status()).library.tracks;
  expect((await fetch(`${hub.url}/api/v1/servers/${nas.id}/merge`, { method: 'PUT' })).status).toBe(401);
  expect((await json('servers', 'merge', '--all')).servers.map(({ merged }) => merged)).toEqual([true, true]);
  await expect.poll(tracks).toBe(2);
  expect(await titles('find', 'river')).toEqual(['River']);
  await nas.stop();
  await expect
    .poll(servers)
    .toContainEqual(expect.objectContaining({ name: 'Attic NAS', online: false, merged: true }));
  expect((await hub.cli('servers', 'unmerge', 'nas')).stdout).toBe('Unmerged Attic NAS\n');
  await hub.cli('servers', 'unmerge', '--all');
  expect(await servers()).toMatchObject([{ id: router.id, merged: false }]);
});

test('a folder is uploaded whole, and a second run adds what is new and replaces nothing', async () => {
  const first = await hub.cli('upload', source, '--to', 'Folders/own', '--json');
  expect(first).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(first.stdout).skipped.map(({ path }) => path)).toEqual([
    `${source}/Disc 1/up`,
    `${source}/rip.exe`,
  ]);
  expect(readdirSync(join(own, 'Album'), { recursive: true }).sort()).toEqual([
    'Disc 1',
    'Disc 1/one.flac',
    'cover.jpg',
  ]);
  const bytesIn = (folder) => readFileSync(join(folder, 'Disc 1/one.flac'));
  expect(bytesIn(join(own, 'Album')).equals(bytesIn(source))).toBe(true);

  writeTrack(join(source, 'two.mp3'));
  mkdirSync(join(source, 'Empty'));
  expect(await hub.cli('upload', source)).toMatchObject({
    ...refusal('one.flac: '),
    stdout: `Uploaded ${source}/two.mp3\n`,
  });
  expect(await hub.cli('upload', `${source}/none.mp3`)).toMatchObject(refusal('no file or folder'));
});

test('mkdir, rename and delete change a writable folder', async () => {
  const { id } = await json('mkdir', 'New', '--in', 'Folders/own/Album');
  expect(await json('rename', `id:${id}`, 'Newer')).toMatchObject({ id, title: 'Newer' });
  expect(readdirSync(join(own, 'Album'))).toContain('Newer');
  expect(await hub.cli('delete', 'Folders/own/Album')).toMatchObject(refusal('not empty'));
  expect((await hub.cli('delete', '-r', 'Folders/own/Album')).stdout).toMatch('Deleted Album');
  expect(readdirSync(own)).not.toContain('Album');
});

test('a file is uploaded to another hub, whose watchers hear which container changed', async () => {
  const inbox = join(scratchFolder(), 'inbox');
  writeTrack(join(inbox, 'old.mp3'));
  const args = ['--name', 'Den', '--writable', inbox, '--upnp-writes', '--min-free-mb', 0];
  await (await home.startHub({ folders: [inbox], args })).idle();
  await expect.poll(servers).toContainEqual(expect.objectContaining({ name: 'Den', canUpload: true }));
  const client = new Hub(hub.url);
  const den = (await client.getServers()).find(({ friendlyName }) => friendlyName === 'Den');
  const changed = [];
  den.oncontainerchanged = ({ id }) => changed.push(id);
  await expect.poll(() => changed).toContain(null);

  const file = join(source, 'Disc 1/one.flac');
  const { uploaded } = await json('upload', file, '--server', 'den', '--to', 'Folders/inbox');
  expect(readFileSync(join(inbox, 'one.flac')).equals(readFileSync(file))).toBe(true);
  await expect.poll(() => changed).toContain(uploaded[0].object.parentId);
  await client.release();
});
