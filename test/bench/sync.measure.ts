import { loadavg } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryOf } from '../support/library.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startPair } from '../support/sync.ts';
import { percentile, report } from './figures.ts';
import { TRACKS } from './options.ts';
import { writeTracks } from './tracks.ts';

const PAGE = 500;
const PLAYLIST_LENGTH = 100;
const REPEATS = 10;
const MAX_UNCHANGED_BYTES = 10_000;

const music = () => ({ folders: [writeTracks(join(scratchFolder(), 'music'), TRACKS)] });
const { client, server, link, sync, peer } = await startPair(music(), music());
const [home, cabin] = [libraryOf(client), libraryOf(server)];

async function tracksOf(library) {
  const tracks = [];
  while (tracks.length < TRACKS)
    tracks.push(...(await library.children('tracks', { offset: tracks.length, limit: PAGE })));
  return tracks;
}

async function measure(options) {
  const began = performance.now();
  const bytes = await link.count(async () =>
    expect(await sync.run('cabin', options)).toMatchObject({ state: 'completed' }),
  );
  return { ms: Math.round(performance.now() - began), bytes };
}

test('syncing a library in which every track has stickers and is in two playlists', async () => {
  const ids = (await tracksOf(home)).map(({ id }) => id);
  for (let at = 0; at < TRACKS; at += PLAYLIST_LENGTH) {
    const items = ids.slice(at, at + PLAYLIST_LENGTH);
    await home.send('POST', 'playlists', { title: `List ${at}`, items });
    await Promise.all(items.map((id) => home.send('PATCH', `objects/${id}/stickers`, { rating: 8, playCount: 3 })));
  }
  await home.send('POST', 'playlists', { title: 'Everything', items: ['tracks'] });
  await sync.add({ name: 'cabin', ...peer });

  const first = await measure();
  expect((await tracksOf(cabin)).filter(({ stickers }) => stickers?.playCount === '3')).toHaveLength(TRACKS);
  expect((await cabin.find('Playlists', 'Everything')).childCount).toBe(TRACKS);
  const unchanged = [];
  for (let time = 0; time < REPEATS; time++) unchanged.push(await measure());
  await home.send('PATCH', `objects/${ids[0]}/stickers`, { rating: 2 });
  const [oneRating, slow] = [await measure(), await measure({ type: 'slow' })];

  const times = unchanged.map(({ ms }) => ms);
  const bytes = Math.max(...unchanged.map((run) => run.bytes));
  report('sync', {
    tracks: TRACKS,
    first,
    unchanged: { medianMs: percentile(times, 50), slowestMs: Math.max(...times), bytes },
    oneRating,
    slow,
    load: loadavg()[0],
  });
  expect(bytes).toBeLessThan(MAX_UNCHANGED_BYTES);
});
