import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { catalog, LEASE_MS, leases } from '@hearth/contracts';
import { beforeAll, expect, test, vi } from 'vitest';
import { parseSearchCriteria } from '../../packages/upnp/src/index.ts';
import { CatalogPages } from '../../services/gateway/src/cards/catalog-pages.ts';
import { quietLog } from '../support/bus.ts';
import { writePhoto, writeSettled, writeTrack } from '../support/media.ts';
import { startPostgres } from '../support/postgres.ts';
import { startReplica } from '../support/replicas.ts';
import { atEnd, scratchFolder } from '../support/scratch.ts';

const media = scratchFolder();
const TITLES = ['Água Viva', 'agua fría', 'Straße 100%', '"Quoted" \\ back_slash', '東京の夜', 'Night 😀 owl', 'Plain'];
const write = (folder, title, more) =>
  writeTrack(join(media, folder, `${TITLES.indexOf(title)}.mp3`), { title, artist: 'Band', album: folder, ...more });
const audio = 'upnp:class derivedfrom "object.item.audioItem"';
const searchFor = (criteria, sort = []) => ({ id: '0', sort, query: parseSearchCriteria(criteria, (id) => id) });
const titled = (part) => searchFor(`${audio} and dc:title contains "${part.replace(/["\\]/g, '\\$&')}"`);
const DESCENDING = [{ field: 'title', descending: true }];
let hub, pages, asked, isCutOff;

const edition = async () => (await hub.bus.ask(leases.edition, {})).edition;
const fromCatalog = (list, offset, limit) =>
  hub.bus.ask(list.query ? catalog.search : catalog.browse, { ...list, offset, limit });

/** Every answer on the way must be the catalog's, until one comes without a question to it. */
async function expectFromCards(list, offset = 1, limit = 3) {
  const expected = await fromCatalog(list, offset, limit);
  await vi.waitUntil(
    async () => {
      asked = [];
      expect(await pages.page(await edition(), list, offset, limit)).toEqual(expected);
      return asked.length === 0;
    },
    { timeout: 30_000, interval: 20 },
  );
  return expected.objects;
}

beforeAll(async () => {
  for (const folder of ['One', 'Two']) for (const title of TITLES) write(folder, title);
  for (const name of 'abcde') await writePhoto(join(media, 'Photos', `${name}.jpg`));
  writeSettled(join(media, 'stations.m3u'), '#EXTM3U\n#EXTINF:-1,Agua FM\nhttp://127.0.0.1:9/fm\n');
  hub = await startReplica(await startPostgres(), 'cards', [media]);
  const ask = async (question, request) => {
    if (isCutOff) throw new Error('cut off');
    if (question === catalog.browse || question === catalog.search) asked.push(question);
    return hub.bus.ask(question, request);
  };
  pages = new CatalogPages({ bus: { ...hub.bus, ask }, log: quietLog });
  atEnd(() => pages.stop());
});

test("pages that are made from cards are the catalog's own", async () => {
  const [album] = await hub.children('albums');
  const [track] = await hub.children(album.id);
  const folder = (await hub.bus.ask(catalog.object, { id: track.refId })).object.parentId;
  for (const id of ['tracks', 'all-photos', album.id, folder])
    for (const sort of [[], DESCENDING]) expect(await expectFromCards({ id, sort })).toHaveLength(3);
  await expectFromCards(searchFor(audio, DESCENDING));
  await expectFromCards(searchFor(`@parentID = "${album.id}"`));
  expect(await expectFromCards({ id: 'tracks', sort: [] }, 99)).toEqual([]);
});

test.each([
  ['AGUA', 5],
  ['strasse', 2],
  ['00%', 2],
  ['0_0', 0],
  ['d" \\ b', 2],
  ['東京の', 2],
  ['😀 o', 2],
  ['fri\u0301a', 2],
])('a search for "%s" in titles finds what the catalog finds', async (part, count) => {
  expect(await expectFromCards(titled(part), 0, 50)).toHaveLength(count);
});

test('lists with containers or playlist entries are left to the catalog', async () => {
  const { id } = await hub.create('Mix', ['Plain', 'Plain', 'Água Viva']);
  await expectFromCards({ id: 'tracks', sort: [] });
  for (const list of [{ id, sort: [] }, { id: 'music', sort: [] }, searchFor('dc:title contains "one"')]) {
    for (let time = 0; time < 5; time++)
      expect(await pages.page(await edition(), list, 0, 2)).toEqual(await fromCatalog(list, 0, 2));
  }
});

test('the cards follow stickers, new tags, moves, removals and a restore', async () => {
  const all = async () => {
    await expectFromCards({ id: 'tracks', sort: [] });
    return expectFromCards({ id: 'tracks', sort: [] }, 0, 50);
  };
  await hub.backUp('early');
  await hub.set('Plain', { rating: '8' });
  expect((await all()).filter(({ stickers }) => stickers?.rating === '8')).toHaveLength(1);

  write('One', 'Água Viva', { title: 'Retitled', artist: 'Another band' });
  renameSync(join(media, 'Two'), join(media, 'Moved'));
  rmSync(join(media, 'One', '1.mp3'));
  await hub.rescan();
  await hub.set('Plain', { rating: null });
  expect((await all()).filter(({ stickers }) => stickers)).toEqual([]);
  expect(await expectFromCards(titled('retitled'), 0, 50)).toHaveLength(1);

  await hub.set('Plain', { rating: '2' });
  await all();
  isCutOff = true;
  await hub.restore('early');
  // The restored counts pass those that the cards were read at.
  for (const rating of '1234') await hub.set('Retitled', { rating });
  isCutOff = false;
  expect((await all()).flatMap(({ stickers }) => stickers?.rating ?? [])).toEqual(['4']);
});

test('cards that are too large for one reply all arrive', async () => {
  const artist = Array.from({ length: 28 }, (_, index) => `${index} `.padEnd(480, 'x'));
  for (let index = 0; index < 45; index++) writeTrack(join(media, 'Large', `${index}.flac`), { title: 'Vast', artist });
  await hub.rescan();
  expect(await expectFromCards(titled('vast'), 42, 50)).toHaveLength(3);
});

test('a change is neither acknowledged nor announced before each holder of a lease has let it go', async () => {
  const [holder, recalled, released, order] = [randomUUID(), Promise.withResolvers(), Promise.withResolvers(), []];
  const id = await hub.idOf('Plain');
  const withdraw = hub.bus.answer(leases.recall(holder), async () => {
    recalled.resolve();
    await released.promise;
    order.push('let go');
    return {};
  });
  const unsubscribe = hub.bus.on(catalog.stickersChanged, () => void order.push('announced'));
  const granted = await hub.bus.ask(leases.grant, { holder });
  const change = hub.bus.ask(catalog.setStickers, { id, stickers: { mood: 'calm' } });
  await recalled.promise;
  await hub.bus.flush();
  released.resolve();
  await change.then(() => order.push('acknowledged'));
  expect(order).toEqual(['let go', 'announced', 'acknowledged']);
  expect(await edition()).not.toBe(granted.edition);
  unsubscribe();
  await withdraw();
});

test('a holder that cannot be reached holds a change up until its lease has run out', async () => {
  const id = await hub.idOf('Plain');
  const askedAt = performance.now();
  await hub.bus.ask(leases.grant, { holder: randomUUID() });
  await hub.bus.ask(catalog.setStickers, { id, stickers: { mood: 'wild' } });
  expect(performance.now() - askedAt).toBeGreaterThanOrEqual(LEASE_MS - 5);
});
