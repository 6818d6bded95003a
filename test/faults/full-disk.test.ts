import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase } from '@hearth/runtime';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { runningPostgresUrl } from '../../packages/cli/src/supervisor/postgres.ts';
import { quietLog } from '../support/bus.ts';
import { startHub } from '../support/hub.ts';
import { preparedDataFolder } from '../support/postgres.ts';
import { filesBelow, partSizes } from '../support/writing.ts';
import { createMounts } from './support/drives.ts';
import { furnish, joinHousehold, startPeer } from './support/household.ts';
import { eventually, expectRecovery, showLogOnFailure } from './support/patience.ts';
import { startPlaying } from './support/playing.ts';
import { createWriters } from './support/writers.ts';

const FULL = /drive (of the data folder )?is full/;
let mounts, dataDrive, mediaDrive, hub, postgresUrl, home, writers;

showLogOnFailure(() => hub.output());

beforeAll(async () => {
  mounts = await createMounts();
  [dataDrive, mediaDrive] = [mounts.createDrive(200), mounts.createDrive(64)];
  const [data, media] = [dataDrive.path, mediaDrive.path];
  mounts.run('cp', '-R', '--preserve=mode', `${await preparedDataFolder()}/.`, data);
  // Also beneath the drive, which is where `startHub` looks.
  for (const folder of [data, mounts.reach(data)]) writeFileSync(join(folder, 'admin-token'), `${'a'.repeat(48)}\n`);
  const furniture = furnish(mounts.reach(media));
  const args = ['--writable', join(media, 'inbox'), '--min-free-mb', 0];
  const starting = startHub({ folders: [media], data, args, command: mounts.hearth });
  const peer = await startPeer();
  hub = await starting;
  postgresUrl = runningPostgresUrl(mounts.reach(data));
  home = await joinHousehold(hub, peer, furniture);
  writers = await createWriters(home, home.batches[0]);
});

afterEach(async () => {
  for (const drive of [dataDrive, mediaDrive]) drive.free();
  await Promise.all(writers.map((writer) => writer.writeNext().then(writer.verify)));
  await eventually(home.verifyUploads);
  await home.verifyLibrary();
});

async function expectPlayable() {
  const { readyz, Browse, Search, RTSP, 'a conversion': conversion } = home.protocols();
  await Promise.all([readyz, Browse, Search, RTSP, conversion].map((check) => eventually(check)));
}

/** Whatever is refused says why. */
async function tryEveryWrite() {
  const outcomes = await Promise.allSettled(writers.map((writer) => writer.writeNext()));
  const refusals = outcomes.flatMap(({ reason }) => reason?.message ?? []);
  expect(refusals).toEqual(refusals.map(() => expect.stringMatching(FULL)));
  return refusals;
}

/** Keeps the drive full and moves Postgres on to new files of its log, as many edits would, until `isOver`. */
async function useUpLog(isOver) {
  const database = openDatabase({ url: postgresUrl, schema: 'public', connections: 1, log: quietLog });
  await eventually(async () => {
    if (isOver()) return;
    // Only while it is up, or this would take the reserve before Postgres could.
    await database.query('select');
    dataDrive.fill();
    await database.query(`select pg_switch_wal(), pg_logical_emit_message(true, 'filler', '')`);
    throw new Error('Postgres is still running');
  }, 50).finally(database.close);
}

const hasReserve = () => existsSync(mounts.reach(join(dataDrive.path, 'reserve')));
const startsFailedInARow = () => hub.output().split('running again').at(-1).split('starting it again').length - 2;

test('with the data folder full, writes say so, the library plays on, and all is made up for', async () => {
  await Promise.all(writers.map((writer) => writer.writeNext()));
  const playing = await startPlaying(home.concert.url, home.concert.bytes);
  const [{ video, albums }] = home.batches;
  dataDrive.fill({ inodes: true });
  const batch = home.nextBatch(300);
  batch.arrive();
  const items = Array(3000).fill(albums[0].id);
  await expect(home.call('POST', 'playlists', { title: 'Too long', items })).rejects.toThrow(FULL);
  await expect(home.thumbnail(video)).rejects.toThrow(FULL);
  await tryEveryWrite();
  await expect.poll(hub.output).toMatch(/drive is full.*a scan failed/);
  await expectPlayable();
  await playing.playToEnd();

  dataDrive.free();
  await expectRecovery('a full data folder', performance.now(), {
    ...home.protocols(),
    'the scan': home.scanned,
    'a thumbnail job': () => home.thumbnail(video),
  });
  await home.takeStock(batch);
  expect((await home.upnp.browse('playlists')).titles).not.toContain('Too long');
  expect(filesBelow(mounts.reach(join(dataDrive.path, 'cache'))).filter((name) => !name.endsWith('.jpg'))).toEqual([]);
});

test('a Postgres with no room for its log is given the reserve, and waits for space once that is gone', async () => {
  const playing = await startPlaying(home.concert.url, home.concert.bytes);
  expect(hasReserve()).toBe(true);
  await useUpLog(() => !hasReserve());
  expect(hub.output()).toMatch(/PANIC.*No space left/);
  await expectPlayable();

  await useUpLog(() => startsFailedInARow() >= 2);
  expect(await tryEveryWrite()).toHaveLength(writers.length);
  await playing.resume(1000);
  await playing.playToEnd();

  dataDrive.free();
  await expectRecovery('a Postgres stopped by a full drive', performance.now(), home.protocols());
});

test('a hub starts on a full data folder', async () => {
  await expect.poll(hasReserve).toBe(true);
  await hub.stop();
  dataDrive.fill();
  await hub.restart();
  await expectPlayable();
  dataDrive.free();
  await eventually(home.scanned);
});

test('a full media folder refuses uploads, also one under way, and keeps no part of them', async () => {
  const file = home.newUpload();
  const sending = home.startUpload(file);
  await expect.poll(() => partSizes(join(home.media, 'inbox'))).toEqual([sending.sentBytes]);
  mediaDrive.fill({ inodes: true });
  expect(await sending.finish()).toMatchObject({ status: 507, detail: expect.stringMatching(FULL) });
  mediaDrive.fill({ inodes: true });
  await expect(home.upload()).rejects.toThrow(/^507: There is no room/);
  await expect(home.call('POST', `objects/${home.inbox.id}/folders`, { title: 'New' })).rejects.toThrow(FULL);
  await home.verifyUploads();
  await expectPlayable();

  mediaDrive.free();
  await expectRecovery('a full media folder', performance.now(), { 'the same upload': () => home.upload(file) });
});
