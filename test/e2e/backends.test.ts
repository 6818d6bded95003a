import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { controlPoint, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { photoBytes, trackBytes, writeSettled, writeTrack } from '../support/media.ts';
import { preparedDataFolder } from '../support/postgres.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

let hub;
let library;
let web;
let secure;
const episode = trackBytes('mp3', {}, { seconds: 2 });
const MAIN_TREE = ['Music', 'Videos', 'Photos', 'Playlists', 'Folders'];
const UUID = '8b0c7a52-6f0e-4d55-9d6b-0a1b2c3d4e5f';
const post = (id, url = `${secure.url}/moved`) =>
  `<item><guid>${id}</guid><title>Épisode ${id}</title><enclosure url="${url}" type="audio/mpeg"/></item>`;
const feed = (...posts) =>
  `<rss version="2.0"><channel><title>Show</title><image><url>/cover.png</url></image>${posts.join('')}</channel></rss>`;
const sourceNamed = async (name) => (await hub.status()).sources.find((source) => source.name === name);
const add = (...words) => hub.cli('sources', 'add', ...words);

/** Lists one item, and then does as the file beside it says. */
const MOODY = `import { readFileSync } from 'node:fs';
export default { version: 1, list() {
  const mood = readFileSync('mood', 'utf8');
  if (mood === 'throw') throw new Error('out of tea');
  if (mood === 'exit') process.exit(3);
  while (mood === 'spin');
  if (mood === 'unready') return { ready: false };
  return mood === 'nonsense' ? 42 : { entries: [{ title: 'Kept', url: 'http://127.0.0.1/a.mp3' }] };
} };`;

beforeAll(async () => {
  secure = await startWebServer(
    { '/moved': (_, response) => response.writeHead(302, { location: '/a' }).end(), '/a': episode },
    { secure: true },
  );
  web = await startWebServer({ '/feed': feed(post(1)), '/cover.png': await photoBytes('png', { color: 'red' }) });
  const [data, music] = [await preparedDataFolder(), scratchFolder()];
  writeTrack(join(music, 'a.mp3'), { title: 'Local' });
  const manual = readFileSync(join(import.meta.dirname, '../../docs/backends.md'), 'utf8');
  writeFileSync(join(data, 'recordings.mjs'), /```js\n(.*?)```/s.exec(manual)[1]);
  writeSettled(
    join(data, 'node_modules/moody/package.json'),
    '{ "type": "module", "exports": { "import": "./main.js" } }',
  );
  writeSettled(join(data, 'node_modules/moody/main.js'), MOODY);
  writeFileSync(join(data, 'mood'), 'unready');
  const declared = '[[sources]]\nname = "Moody"\nbackend = "moody"\ntimeout = 5\n';
  writeFileSync(
    join(data, 'hearth.toml'),
    `${/```toml\n(\[backends\].*?)```/s.exec(manual)[1]}moody = "moody"\n${declared}`,
  );
  hub = await startHub({ folders: [music], data, env: { NODE_EXTRA_CA_CERTS: secure.certificate } });
  await hub.idle();
  library = libraryOf(hub);
});

test('a source appears only when its backend is ready', async () => {
  await expect
    .poll(() => sourceNamed('Moody'))
    .toMatchObject({ state: 'starting', detail: expect.stringMatching(/not ready/) });
  expect(await library.titles()).toEqual(MAIN_TREE);
  writeFileSync(join(hub.data, 'mood'), 'fine');
  await hub.rescan();
  await expect.poll(() => library.titles()).toEqual([...MAIN_TREE, 'Moody']);
});

test.each([
  ['throw', /out of tea/],
  ['exit', /exit code 3/],
  ['nonsense', /must return/],
  ['spin', /within 5 seconds/],
])('a backend that does %s keeps its last listing and harms nothing', async (mood, cause) => {
  writeFileSync(join(hub.data, 'mood'), mood);
  await hub.api('rescan', { method: 'POST' });
  expect(await library.titles('Music', 'All Tracks')).toEqual(['Local']);
  await expect.poll(library.problems).toEqual([{ path: 'Moody', cause: expect.stringMatching(cause) }]);
  expect(await library.titles('Moody')).toEqual(['Kept']);
  writeFileSync(join(hub.data, 'mood'), 'fine');
  await hub.rescan();
  await expect.poll(library.problems).toEqual([]);
});

test('a podcast is added, and its https media plays and seeks over plain http', async () => {
  expect((await add('Show', `${web.url}/feed`)).stdout).toMatch(/^Added Show \(feed from 127.0.0.1:\d+\): online/);
  const upnp = await controlPoint(hub.url);
  const {
    resources: [{ url }],
    values,
  } = await upnp.find('Show', 'Épisode 1');
  expect(url).toMatch(/^http:.*\.mp3$/);
  expect((await send(url)).bytes).toEqual(episode);
  expect(await send(url, { headers: { range: 'bytes=100-199' } })).toMatchObject({
    status: 206,
    bytes: episode.subarray(100, 200),
  });
  expect((await send(url, { method: 'HEAD' })).headers['content-length']).toBe(`${episode.length}`);
  const { stdout } = await promisify(execFile)('ffmpeg', ['-i', url, '-ac', '1', '-ar', '8000', '-f', 'u8', '-'], {
    encoding: 'buffer',
  });
  expect(Math.round(stdout.length / 8000)).toBe(2);
  expect((await send(values('upnp:albumArtURI')[0])).headers['content-type']).toBe('image/jpeg');
  expect((await upnp.search('0', 'dc:title contains "episode"')).titles).toEqual(['Épisode 1']);
  expect(await library.titles('Music', 'All Tracks')).toEqual(['Local']);
});

test('an unchanged feed is not downloaded again, even after a restart; a changed one keeps its ids', async () => {
  const [first] = await library.list('Show');
  const { revision } = (await hub.status()).library;
  await hub.restart();
  await expect.poll(() => web.requests.at(-1)).toBe('/feed 304');
  expect((await hub.idle()).library.revision).toBe(revision);

  const upnp = await controlPoint(hub.url);
  const before = (await upnp.browse(first.parentId)).updateId;
  const latin = Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-1"?>${feed(post(2), post(1, `${secure.url}/a`))}`,
    'latin1',
  );
  web.pages['/feed'] = (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(latin));
  await hub.rescan();
  await expect
    .poll(() => library.list('Show'))
    .toMatchObject([{ title: 'Épisode 2' }, { title: 'Épisode 1', id: first.id }]);
  expect((await upnp.browse(first.parentId)).updateId).toBeGreaterThan(before);

  web.pages['/feed'] = undefined;
  await hub.rescan();
  await expect
    .poll(() => sourceNamed('Show'))
    .toMatchObject({ state: 'offline', detail: expect.stringMatching(/status 404/) });
  expect(await library.titles('Show')).toHaveLength(2);
  expect((await hub.cli('sources', 'remove', 'show')).code).toBe(0);
  expect([await library.titles(), await library.problems()]).toEqual([[...MAIN_TREE, 'Moody'], []]);
});

test('a radio list is a server of its own, with its name, UUID and icon, and refreshes by itself', async () => {
  const list = writeSettled(
    join(scratchFolder(), 'stations.m3u'),
    `#EXTINF:-1 group-title="Jazz",Blue FM\n${web.url}/blue.pls\n`,
  );
  web.pages['/blue.pls'] = `[playlist]\nFile1=${secure.url}/a\n`;
  await add('Radio & Co', list, '--server', '--uuid', UUID, '--icon', `${web.url}/cover.png`, '--refresh', '1');
  const discover = async () =>
    (await promisify(execFile)('gssdp-discover', ['-i', 'lan0', '-t', `uuid:${UUID}`, '-n', '3'])).stdout;
  let found;
  await expect.poll(async () => (found = /Location:\s*(\S+)/.exec(await discover())?.[1])).toBeDefined();
  const radio = await controlPoint(found);
  expect(radio.device).toMatchObject({ friendlyName: 'Radio & Co', UDN: `uuid:${UUID}` });
  const icon = await send(new URL(radio.device.iconList.icon[0].url, found));
  expect((await sharp(icon.bytes).stats()).dominant).toMatchObject({ r: 248, g: 8 });
  expect((await send((await radio.find('Jazz', 'Blue FM')).resources[0].url)).bytes).toEqual(episode);
  expect((await radio.search('0', '*')).titles).toEqual(['Jazz', 'Blue FM']);
  expect(await library.titles()).not.toContain('Radio & Co');
  expect((await library.get('search', { q: 'blue' })).total).toBe(0);

  writeFileSync(list, `#EXTINF:-1,Red FM\n${web.url}/red\n`);
  await expect.poll(async () => (await radio.browse('0')).titles).toEqual(['Red FM']);
  await hub.cli('sources', 'remove', 'Radio & Co');
  await expect.poll(async () => (await send(found)).status).toBe(404);
});

test("the manual's example backend works", async () => {
  web.pages['/index.json'] = JSON.stringify([{ file: 'take.mp3', title: 'Take 1', date: '2024-05-01', band: 'Us' }]);
  web.pages['/take.mp3'] = episode;
  await add('Rehearsals', `${web.url}/index.json`, '--backend', 'recordings');
  const { media, tags } = await library.find('Rehearsals', '2024', 'Take 1');
  expect([tags.artist, (await send(media.url)).bytes]).toEqual([['Us'], episode]);
});

test.each([
  [['X', '--backend', 'recordings'], /url must be the address/],
  [['X', 'ftp://x/feed'], /url: must be the http or https URL/],
  [['X', '--backend', './recordings.mjs'], /no backend .* feed, radio, recordings, moody/],
  [['moody', '--backend', 'moody'], /already a source/],
])('adding %j is refused in one line', async (words, cause) => {
  const { code, stderr } = await add(...words);
  expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(cause)]]);
});

test('adding needs the token, and a declared source is removed only in the settings', async () => {
  expect(await library.send('POST', 'sources', { name: 'X', backend: 'feed' })).toMatchObject({ status: 401 });
  expect((await hub.cli('sources', 'remove', 'Moody')).stderr).toMatch(/in the settings/);
  expect((await hub.cli('sources', 'list')).stdout).toMatch(/Moody \(moody\): online/);
});

test('a feed from the internet cannot lead the hub into the home network', async () => {
  // A documentation address, which exists only on this private network's loopback.
  execFileSync('ip', ['address', 'replace', '203.0.113.80/32', 'dev', 'lo']);
  const outside = await startWebServer(
    { '/hop': (_, response) => response.writeHead(302, { location: `${web.url}/private` }).end() },
    { address: '203.0.113.80' },
  );
  const byName = web.url.replace('127.0.0.1', 'localhost');
  outside.pages['/feed'] = feed(
    post(1, `${web.url}/private`),
    post(2, `${byName}/private`),
    post(3, `${outside.url}/hop`),
  );
  await add('Outside', `${outside.url}/feed`);
  const replies = await Promise.all((await library.list('Outside')).map(({ media }) => send(media.url)));
  expect(replies.map(({ text }) => JSON.parse(text).detail)).toEqual(
    Array(3).fill(expect.stringMatching(/on the home network/)),
  );
  expect(web.requests.filter((request) => request.startsWith('/private'))).toEqual([]);
});
