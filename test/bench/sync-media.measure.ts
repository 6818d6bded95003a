import { loadavg } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startPair } from '../support/sync.ts';
import { percentile, report } from './figures.ts';
import { TRACKS } from './options.ts';
import { writeTracks } from './tracks.ts';

const REPEATS = 10;
const MAX_UNCHANGED_BYTES = 10_000;

const [inbox, music] = [scratchFolder(), writeTracks(join(scratchFolder(), 'music'), TRACKS)];
const { client, server, link, sync, peer } = await startPair(
  { folders: [inbox], args: ['--writable', inbox] },
  { folders: [music] },
);

async function measure() {
  const began = performance.now();
  const bytes = await link.count(async () => expect(await sync.run('home')).toMatchObject({ state: 'completed' }));
  return { ms: Math.round(performance.now() - began), bytes };
}

test('receiving a library of small files, and keeping it in step', async () => {
  const services = { playlists: false, stickers: false };
  await sync.add({ name: 'home', ...peer, services, media: { receive: { folders: [music] } } });
  const first = await measure();
  expect((await client.idle()).library.tracks).toBe(TRACKS);
  const unchanged = [];
  for (let time = 0; time < REPEATS; time++) unchanged.push(await measure());
  writeTrack(join(music, 'Artist 0', 'Single', 'new.mp3'), { title: 'New' });
  await server.rescan();
  const oneTrack = await measure();
  expect((await client.idle()).library.tracks).toBe(TRACKS + 1);

  const times = unchanged.map(({ ms }) => ms);
  const bytes = Math.max(...unchanged.map((run) => run.bytes));
  report('sync-media', {
    tracks: TRACKS,
    first,
    unchanged: { medianMs: percentile(times, 50), slowestMs: Math.max(...times), bytes },
    oneTrack,
    load: loadavg()[0],
  });
  expect(bytes).toBeLessThan(MAX_UNCHANGED_BYTES);
});
