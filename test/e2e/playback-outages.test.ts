import { join } from 'node:path';
import { catalog, players } from '@hearth/contracts';
import { openDatabase, settingsSchema } from '@hearth/runtime';
import { beforeAll, expect, test, vi } from 'vitest';
import { startCatalog } from '../../services/catalog/src/index.ts';
import { startPlayback } from '../../services/playback/src/index.ts';
import { quietLog, startBus } from '../support/bus.ts';
import { writeTrack } from '../support/media.ts';
import { connectMpd } from '../support/mpd.ts';
import { startPostgres } from '../support/postgres.ts';
import { atEnd, freePort, scratchFolder } from '../support/scratch.ts';

const ids = {};
let nats;
let postgres;
let settings;
let runningCatalog;
let first;
let second;

async function start(service) {
  const said = [];
  const note = (...words) => said.push(words.at(-1));
  const log = Object.assign(quietLog.child({}), { info: note, warn: note });
  const mpdPort = await freePort();
  const running = await service({ ...settings, mpdPort }, { bus: nats.bus, log, postgresUrl: postgres.url });
  let stopping;
  const stop = () => (stopping ??= running.stop());
  atEnd(stop);
  return { stop, said, mpdPort, terms: () => said.filter((line) => line === 'this replica leads').length };
}

const command = async (type, fields) =>
  (await nats.bus.ask(players.command, { player: 'default', command: { type, ...fields } })).player;
const player = () => nats.bus.ask(players.get, { player: 'default' });
const itemOf = async (id) => (await nats.bus.ask(catalog.object, { id })).object;

async function sql(text) {
  const database = openDatabase({ url: postgres.url, schema: 'playback', connections: 1, log: quietLog });
  return database.query(text).finally(database.close);
}

beforeAll(async () => {
  const media = scratchFolder();
  writeTrack(join(media, 'long.flac'), { title: 'Long' }, { seconds: 300 });
  writeTrack(join(media, 'short.flac'), { title: 'Short' }, { seconds: 0.4 });
  [nats, postgres] = await Promise.all([startBus(), startPostgres()]);
  settings = settingsSchema.parse({ name: 'Den', data: scratchFolder(), folders: [media], port: await freePort() });
  runningCatalog = await start(startCatalog);
  first = await start(startPlayback);
  await command('output', { output: 'null' });
  await vi.waitUntil(async () => (await command('add', { items: ['tracks'], replace: true })).queue.length === 2, {
    timeout: 60_000,
  });
  const { entries } = await nats.bus.ask(players.queue, { player: 'default', offset: 0, limit: 2 });
  for (const { item } of entries) ids[item.title] = item.id;
});

test.each([
  [
    'the catalog',
    () => runningCatalog.stop(),
    async () => {
      runningCatalog = await start(startCatalog);
    },
  ],
  ['NATS', () => nats.stop(), () => nats.start()],
])('a queue that loses %s between tracks goes on when it is back', async (_, lose, bringBack) => {
  await command('add', { items: [ids.Long, ids.Short, ids.Long], replace: true, start: 0 });
  const mpd = await connectMpd(first.mpdPort);
  await lose();
  await mpd.ok('seekcur 299.9');
  await expect.poll(() => mpd.fields('status')).toMatchObject({ song: '2', error: 'The catalog is not available' });
  await bringBack();
  await expect.poll(async () => (await player()).positionMs).toBeGreaterThan(0);
  const { state, current, error } = await player();
  expect([state, current.position, error]).toEqual(['playing', 2, undefined]);
});

test('the plays of those outages were counted', async () => {
  await expect.poll(async () => (await itemOf(ids.Short)).stickers).toMatchObject({ playCount: '2' });
});

test('a run of edits is announced in fewer events, the last of which is current', async () => {
  const versions = [];
  atEnd(nats.bus.on(players.changed, ({ player }) => void versions.push(player.queue.version)));
  const mpd = await connectMpd(first.mpdPort);
  await mpd.ok(`command_list_begin\n${'add short.flac\n'.repeat(40)}command_list_end`);
  await expect.poll(() => versions.at(-1)).toBe((await player()).queue.version);
  expect(versions.length).toBeLessThan(40);
});

test('a standby answers nothing, and takes over the queue when the other stops', async () => {
  second = await start(startPlayback);
  const versions = [];
  for (let round = 0; round < 10; round++) versions.push((await command('add', { items: [ids.Long] })).queue.version);
  expect(versions).toEqual(versions.map((_, round) => versions[0] + round));
  const { current, queue } = await player();
  await first.stop();
  await expect.poll(player).toMatchObject({ state: 'playing', current, queue });
  expect(second.terms()).toBe(1);
});

test('without Postgres the music plays on, a command says that it is not saved, and a standby waits', async () => {
  const third = await start(startPlayback);
  await postgres.stop();
  await expect(command('volume', { volume: 12 })).rejects.toThrow('Done, but not saved yet');
  const mpd = await connectMpd(second.mpdPort);
  expect(await mpd.send('swap 5 6')).toMatch(/^ACK \[52@0\] \{\} Done, but not saved yet/);
  expect(await player()).toMatchObject({ state: 'playing', volume: 12 });
  await postgres.start();
  await expect.poll(async () => (await sql('select state from players'))[0].state.volume).toBe(12);
  expect([second.terms(), third.terms()]).toEqual([1, 0]);
  await third.stop();
});

test('a replica that was cut off while another played gives up its players, and saves nothing over them', async () => {
  await sql(`update lead set term = 'another';
    update players set state = jsonb_set(state::jsonb, '{volume}', '77');
    select pg_terminate_backend(pid) from pg_locks where locktype = 'advisory'
      and pid in (select pid from pg_stat_activity where application_name = 'hearth-playback')`);
  await expect.poll(second.terms).toBe(2);
  expect(second.said).toContain('another replica has taken over, so this one stands by');
  await expect.poll(player).toMatchObject({ state: 'playing', volume: 77 });
});
