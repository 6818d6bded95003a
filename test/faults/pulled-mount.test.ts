import { readdirSync } from 'node:fs';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { scratchFolder } from '../support/scratch.ts';
import { createMounts } from './support/drives.ts';
import { createGate } from './support/gate.ts';
import { furnish, joinHousehold, startPeer } from './support/household.ts';
import { eventually, expectRecovery, showLogOnFailure } from './support/patience.ts';
import { startPlaying } from './support/playing.ts';
import { createWriters } from './support/writers.ts';

const gate = createGate();
let drive, hub, home, writers;

showLogOnFailure(() => hub.output());

beforeAll(async () => {
  const [mounts, media] = [await createMounts(), scratchFolder()];
  drive = mounts.createRemovable(media);
  const furniture = furnish(mounts.reach(media));
  const args = ['--writable', media, '--min-free-mb', 0];
  const starting = startHub({ folders: [media], args, env: gate.env, command: mounts.hearth });
  const peer = await startPeer();
  hub = await starting;
  home = await joinHousehold(hub, peer, furniture);
  writers = await createWriters(home, home.batches[0]);
  await Promise.all([home.upload(), ...writers.map((writer) => writer.writeNext())]);
});

/** Nothing has been forgotten, and new files are noticed without a rescan. */
afterEach(async () => {
  home.nextBatch(100).arrive();
  await eventually(home.scanned);
  for (const batch of home.batches) await home.takeStock(batch);
  await Promise.all(writers.map((writer) => writer.writeNext().then(writer.verify)));
  await home.verifyUploads();
  await home.verifyLibrary();
});

async function expectAllOffline(files) {
  await expect.poll(hub.status).toMatchObject({ scan: { state: 'idle' }, sources: [{ state: 'offline' }] });
  expect((await hub.status()).library).toMatchObject({ files: 0, offline: files });
}

async function mountAgain(fault) {
  drive.mount();
  await expectRecovery(fault, performance.now(), {
    ...home.protocols(),
    'the scan': home.scanned,
    'a thumbnail job': () => home.thumbnail(home.batches.at(-1).video),
  });
}

test('an idle hub lets its drive go, and writes nothing to the bare mount point', async () => {
  const { files } = (await hub.idle()).library;
  drive.unmount();
  const refusals = await Promise.allSettled([
    home.upload(home.newUpload(), home.top),
    home.call('POST', `objects/${home.top.id}/folders`, { title: 'New' }),
  ]);
  expect(refusals.map(({ reason }) => reason?.message)).toEqual(
    Array(2).fill(expect.stringMatching(/^503: .*offline/)),
  );
  await expectAllOffline(files);
  expect(readdirSync(home.media)).toEqual([]);
  expect(await send(home.concert.url)).toMatchObject({ status: 503, text: expect.stringContaining('offline') });
  await mountAgain('an unmount');
});

test('a lazy unmount during a scan, a stream and a job forgets nothing, and the stream plays on', async () => {
  const { files } = (await hub.idle()).library;
  const playing = await startPlaying(home.concert.url, home.concert.bytes);
  gate.shut();
  const job = home.thumbnail(home.batches.at(-1).video).catch(() => {});
  await eventually(() => expect(gate.holds('ffmpeg')).toBe(true), 10);
  await home.call('POST', 'rescan', { full: true });
  await eventually(async () => expect((await hub.status()).scan.read).toBeGreaterThan(0), 1);
  expect((await hub.status()).scan.state).toBe('scanning');
  drive.unmount('--lazy');
  gate.open();
  await playing.playToEnd();
  await expectAllOffline(files);
  await mountAgain('a lazy unmount');
  await job;
});

test('a drive that is back before it was missed is still watched', async () => {
  await hub.idle();
  hub.process.kill('SIGSTOP');
  try {
    drive.unmount();
    drive.mount();
  } finally {
    hub.process.kill('SIGCONT');
  }
  await expectRecovery('a remount', performance.now(), home.protocols());
  await hub.idle();
});
