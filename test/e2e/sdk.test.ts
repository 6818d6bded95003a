import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Hub, HubError } from '@hearth/client';
import { VERSION } from '@hearth/runtime';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deviceXml, RENDERER, startDevice } from '../../services/discovery/test/device.ts';
import { createHome } from '../support/home.ts';
import { trackBytes, writePhoto, writeTrack } from '../support/media.ts';
import { didlItem, startFakeServer, startGerbera, startMinidlna } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

const [own, theirs] = [join(scratchFolder(), 'own'), scratchFolder()];
writeTrack(join(own, 'local.flac'), { title: 'Local' });
await writePhoto(join(own, 'photo.png'));
writeTrack(join(theirs, 'a.mp3'), { title: 'River', artist: 'Ann', album: 'Blue' });
writeTrack(join(theirs, 'b.mp3'), { title: 'Carey', artist: 'Ann', album: 'Blue' });
writeTrack(join(theirs, 'c.flac'), { title: 'Say "When" & Go', artist: 'Bob', album: 'Red' });
const TITLES = ['Carey', 'River', 'Say "When" & Go'];

const home = await createHome();
const { machine } = home;
const [running, minidlna, gerbera] = await Promise.all([
  home.startHub({ folders: [own], args: ['--writable', own, '--min-free-mb', 0] }),
  startMinidlna({ folder: theirs, machine }),
  startGerbera({ folder: theirs, machine }),
]);
await running.idle();

function connect(options) {
  const hub = new Hub(running.url, options);
  onTestFinished(() => hub.release());
  return hub;
}
const titles = async (objects) => (await objects).map(({ title }) => title);
const failure = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );
const rest = (path, method, body) => running.api(path, { method, body: body && JSON.stringify(body) });
const next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

async function serverOf(hub, { id }) {
  await expect.poll(async () => (await hub.getServers()).map((server) => server.id)).toContain(id);
  return hub.getServer(id);
}

/** A growing list of the ids that these events name. */
function heard(target, ...types) {
  const events = [];
  for (const type of types)
    target.addEventListener(type, (event) => events.push(`${type} ${event.server?.id ?? event.id}`));
  return events;
}

async function fakeServer(options) {
  const fake = await startFakeServer({ machine, ...options });
  onTestFinished(fake.stop);
  return fake;
}

/** Never answers a Browse, and counts those that the hub still waits for. */
async function slowServer() {
  const waiting = new Set();
  const Browse = (_args, { response }) => void waiting.add(response.once('close', () => waiting.delete(response)));
  return Object.assign(await fakeServer({ actions: { Browse } }), { waiting });
}

describe.each([
  ['MiniDLNA', minidlna],
  ['Gerbera', gerbera],
])('%s', (_name, peer) => {
  test('is searched by words and criteria, sorted and paged', async () => {
    const server = await serverOf(connect(), peer);
    const tracks = { kinds: ['track'] };
    await expect.poll(() => titles(server.find('0', tracks, 'title'))).toEqual(TITLES);
    expect(await titles(server.find('0', tracks, '-title', 1, 1))).toEqual(['River']);
    expect(await titles(server.find('0', tracks, '-artist,title'))).toEqual([TITLES[2], 'Carey', 'River']);
    expect(await titles(server.find('0', { ...tracks, words: 'ann RIV' }))).toEqual(['River']);
    expect(await titles(server.find('0', { ...tracks, words: '"when" &' }))).toEqual([TITLES[2]]);
    expect(await server.find('0', { words: '%' })).toEqual([]);
    expect(await titles(server.find('0', 'dc:title contains "Carey"'))).toEqual(['Carey']);
    const pages = await Array.fromAsync(server.search('0', tracks, { pageSize: 2 }).pages());
    expect(pages.map(({ entries }) => entries.length)).toEqual([2, 1]);
  });

  test('is browsed, sorted and paged', async () => {
    const server = await serverOf(connect(), peer);
    const all = await titles(server.browse('0', 'title'));
    expect(all.length).toBeGreaterThan(1);
    expect(all).toEqual(all.toSorted());
    expect(await titles(server.children('0', { sort: '-title', pageSize: 1 }).toArray())).toEqual(all.toReversed());
    expect(await titles(server.browse('0', 'title', 1, 1))).toEqual([all[1]]);
    expect(await failure(server.get('987654'))).toMatchObject({ name: 'HubError', code: 'not-found', status: 404 });
  });

  test('gives only the resources that the client plays', async () => {
    const server = await serverOf(connect({ protocolInfo: 'http-get:*:audio/flac:*' }), peer);
    const found = await server.find('0', { kinds: ['track'] }, 'title');
    expect(found.map(({ resources }) => resources.length)).toEqual([0, 0, 1]);
  });
});

test('a scan announces each server once, loaded, and a killed one is lost and found again', async () => {
  const hub = connect();
  const found = [];
  hub.onserverfound = ({ server }) => found.push([server, server.root?.id]);
  const lost = heard(hub, 'serverlost');
  await hub.scanNetwork();
  await hub.scanNetwork();
  await expect.poll(() => found.map(([{ id }]) => id).sort()).toEqual([minidlna.id, gerbera.id].sort());
  const [server, rootId] = found.find(([{ id }]) => id === minidlna.id);
  expect(rootId).toBe('0');
  expect(server).toMatchObject({ friendlyName: minidlna.name, UDN: minidlna.udn, canUpload: false, online: true });
  expect([server.searchAttrs, server.sortAttrs]).toEqual([
    expect.arrayContaining(['dc:title']),
    expect.arrayContaining(['album']),
  ]);

  await minidlna.kill();
  await hub.scanNetwork();
  await expect.poll(() => lost).toEqual([`serverlost ${minidlna.id}`]);
  expect([server.online, (await failure(server.browse('0'))).code]).toEqual([false, 'unavailable']);
  await minidlna.start();
  await expect.poll(() => found.length).toBe(3);
  expect(found[2][0]).toBe(server);
  expect(await titles(server.find('0', { words: 'river' }))).toEqual(['River']);
});

test("a slow server delays nobody else, and cancel and abort end the hub's requests to it", async () => {
  const [hub, other, slow] = [connect(), connect(), await slowServer()];
  const server = await serverOf(hub, slow);
  const stopping = new AbortController();
  const cancelled = failure(server.browse('0'));
  const aborted = failure((await serverOf(other, slow)).browse('0', null, 0, 0, { signal: stopping.signal }));
  await expect.poll(() => slow.waiting.size).toBe(2);
  expect(await (await serverOf(hub, gerbera)).browse('0')).not.toEqual([]);
  expect(await hub.library.browse('0')).not.toEqual([]);
  expect(slow.waiting.size).toBe(2);

  await server.cancel();
  expect((await cancelled).name).toBe('AbortError');
  await expect.poll(() => slow.waiting.size, { timeout: 5000 }).toBe(1);
  stopping.abort('enough');
  expect(await aborted).toBe('enough');
  await expect.poll(() => slow.waiting.size, { timeout: 5000 }).toBe(0);
});

test('a REST client cancels its requests, and is unknown once released', async () => {
  const slow = await slowServer();
  await serverOf(connect(), slow);
  const path = `servers/${slow.udn}/objects/0/children?client=den`;
  expect((await rest('clients/den', 'PUT', {})).status).toBe(200);
  const reply = rest(path);
  await expect.poll(() => slow.waiting.size).toBe(1);
  expect(await (await rest(`clients/den/requests?server=${slow.id}`, 'DELETE')).json()).toEqual({ cancelled: 1 });
  expect((await reply).status).toBe(409);
  await expect.poll(() => slow.waiting.size, { timeout: 5000 }).toBe(0);
  expect((await rest('clients/den', 'DELETE')).status).toBe(204);
  expect((await rest(path)).status).toBe(412);
});

test("a watched server's changes arrive, and so does what happened while the connection was down", async () => {
  const [hub, fake] = [connect(), await fakeServer({ tree: { 0: [didlItem('1', 'One')] } })];
  const changes = heard(await serverOf(hub, fake), 'containerchanged');
  const events = heard(hub, 'serverlost');
  await expect.poll(() => changes).toEqual(['containerchanged null']);
  fake.updateId++;
  await expect.poll(() => changes.length).toBeGreaterThan(1);

  home.isReachable = false;
  const failed = next(hub, 'error');
  home.cutConnections();
  expect((await failed).error.code).toBe('unreachable');
  await fake.stop();
  home.isReachable = true;
  await expect.poll(() => events).toContain(`serverlost ${fake.id}`);
});

test('a renderer is found, changed and lost, and a merge changes its server', async () => {
  const hub = connect({ token: running.token });
  const events = [];
  for (const type of ['rendererfound', 'rendererchanged', 'rendererlost']) {
    hub.addEventListener(type, ({ renderer, id }) => events.push(`${type} ${renderer?.name ?? id}`));
  }
  await next(hub, 'ready');
  const tv = await startDevice(machine, '192.168.77.1', { type: RENDERER, name: 'TV' });
  tv.alive({ 'BOOTID.UPNP.ORG': 1 });
  await expect.poll(() => events).toEqual(['rendererfound TV']);
  expect(await hub.getRenderers()).toMatchObject([{ id: tv.id }]);
  tv.xml = `<root>${deviceXml(tv.id, { type: RENDERER, name: 'Den TV' })}</root>`;
  tv.alive({ 'BOOTID.UPNP.ORG': 2 });
  await expect.poll(() => events.at(-1)).toBe('rendererchanged Den TV');
  tv.byebye();
  await expect.poll(() => events.at(-1)).toBe(`rendererlost ${tv.id}`);

  const found = next(hub, 'serverfound');
  const fake = await fakeServer();
  const { server } = await found;
  const changes = heard(hub, 'serverchanged');
  await server.merge();
  await expect.poll(() => server.source?.state).toBe('online');
  await server.unmerge();
  await expect.poll(() => changes).toContain(`serverchanged ${fake.id}`);
});

test('the allow-list needs the token, hides servers at once, and is an event', async () => {
  const hub = connect({ token: running.token });
  const list = { enabled: true, entries: ['elsewhere0'] };
  expect(await failure(connect({ token: 'wrong' }).setAllowList(list))).toMatchObject({
    code: 'unauthorized',
    status: 401,
  });
  const seen = [];
  for await (const event of hub.events()) {
    if (event.type === 'ready') await hub.setAllowList(list);
    if (event.allowList || event.id === gerbera.id) seen.push(event);
    if (seen.length === 2) break;
  }
  expect(seen).toContainEqual({ type: 'allowlistchanged', allowList: list });
  expect(seen).toContainEqual({ type: 'serverlost', id: gerbera.id });
  expect([await hub.getServers(), await connect().getAllowList()]).toEqual([[], list]);
  await hub.setAllowList({ enabled: false, entries: [] });
  await serverOf(hub, gerbera);
});

test("the hub's library is a server too, which is written to and reports it", async () => {
  const hub = connect({ token: running.token });
  const library = await hub.library.load();
  expect(library).toMatchObject({ modelNumber: await hub.getVersion(), canUpload: true, root: { id: '0' } });
  expect(library.modelNumber).toBe(VERSION);
  const changes = heard(library, 'containerchanged');
  await next(hub, 'ready');
  const folder = await library.createFolder('New & #1');
  const bytes = trackBytes('mp3', { title: 'Sent' });
  const item = await folder.upload('50% off.mp3', bytes);
  expect(item).toMatchObject({ type: 'item', title: 'Sent', canDelete: true });
  expect(readFileSync(join(own, folder.title, '50% off.mp3')).equals(bytes)).toBe(true);
  await expect.poll(() => changes).toContain(`containerchanged ${folder.id}`);
  expect((await failure(folder.upload('50% off.mp3', new Blob([bytes]).stream()))).code).toBe('conflict');
  expect((await failure(folder.upload('..', bytes))).code).toBe('invalid');
  expect(await folder.rename('Renamed')).toMatchObject({ id: folder.id, title: 'Renamed' });
  await item.delete();
  expect(await folder.children().toArray()).toEqual([]);
});

test("preferences shape the library's resources", async () => {
  const hub = connect({ protocolInfo: 'http-get:*:audio/mpeg:*,http-get:*:image/jpeg:DLNA.ORG_PN=JPEG_TN' });
  const items = () => hub.library.find('0', { kinds: ['track', 'photo'] }, 'title');
  const urls = (await items()).map(({ resources }) => resources.map(({ url }) => url));
  const typeAt = async (url) => (await fetch(url, { method: 'HEAD' })).headers.get('content-type');
  expect([await typeAt(urls[0][0]), await Promise.all(urls[1].map(typeAt))]).toEqual(['audio/mpeg', ['image/jpeg']]);
  expect(urls[0].join()).not.toContain('flac');

  await hub.setPreferences({ protocolInfo: '', preferLocalAddresses: false });
  expect((await items())[0].resources[0].url).toMatch(/^http:\/\/192\.168\.77\.1:.*original\.flac$/);
  expect((await failure(hub.setPreferences({ protocolInfo: 'audio/mpeg' }))).message).toMatch('entry 1 must have four');
});

test('listeners and preferences outlast a restart of the hub', async () => {
  const [hub, fake] = [connect({ protocolInfo: 'http-get:*:video/mp4:*' }), await fakeServer()];
  await serverOf(hub, fake);
  const resources = async () => (await hub.library.find('0', { words: 'local' }))[0].resources;
  expect(await resources()).toEqual([]);
  const [lost, changes] = [heard(hub, 'serverlost'), heard(hub.library, 'containerchanged')];
  await next(hub, 'ready');
  await running.stop();
  await fake.kill();
  await running.restart();
  await expect.poll(() => lost).toContain(`serverlost ${fake.id}`);
  expect(changes).toContain('containerchanged null');
  expect(await resources()).toEqual([]);
});

test('failures are typed, and name their cause', async () => {
  const site = await startWebServer({ '/api/v1/status': '<html>', '/api/v1/events': 'Hello' });
  const errors = await Promise.all(
    [
      new Hub(site.url).getStatus(),
      new Hub(site.url).events().next(),
      connect().rescanLibrary(),
      connect().library.browse('0', 'colour'),
      connect().library.find('0', 'dc:title'),
      connect().getServer('nobody'),
    ].map(failure),
  );
  expect(errors.every((error) => error instanceof HubError)).toBe(true);
  expect(errors.map(({ code, message }) => `${code}: ${message}`)).toEqual(
    [
      /^not-a-hub/,
      /^not-a-hub/,
      /^unauthorized/,
      /^invalid: sort.*"title"/,
      /^invalid.*operator/,
      /^not-found.*nobody/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
