import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../../packages/cli/src/locations.ts';
import { startBrowser } from '../support/browser.ts';
import { startCommand } from '../support/command.ts';
import { createHome } from '../support/home.ts';
import { trackBytes, writeTrack } from '../support/media.ts';
import { didlItem, startFakeServer } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

// A project that has the SDK as the root package ships it.
const project = scratchFolder();
const dist = join(project, 'node_modules/hearth/packages/client/dist');
execFileSync(process.execPath, [join(CHECKOUT, 'packages/client/build.ts'), dist]);
cpSync(join(CHECKOUT, 'package.json'), join(project, 'node_modules/hearth/package.json'));

const media = scratchFolder();
writeTrack(join(media, 'a.mp3'), { title: 'Local' });
const home = await createHome();
const args = ['--writable', media, '--min-free-mb', 0, '--allowed-hosts', 'app.test'];
const [hub, browser] = await Promise.all([home.startHub({ folders: [media], args }), startBrowser()]);
const nas = await startFakeServer({ machine: home.machine, name: 'NAS', tree: { 0: [didlItem('1', 'Remote')] } });
await hub.idle();

const served = (type, body) => (_request, response) => response.writeHead(200, { 'content-type': type }).end(body);
const site = await startWebServer({
  '/': served('text/html', `<script type="module">import { Hub } from './sdk.js'; window.Hub = Hub;</script>`),
  '/sdk.js': served('text/javascript', readFileSync(join(dist, 'index.js'))),
});

async function pageAt(host) {
  const page = await browser.newPage();
  await page.goto(site.url.replace('127.0.0.1', host));
  return page;
}

test.each(['127.0.0.1', 'app.test'])('a page at %s finds, browses, uploads and hears of it', async (host) => {
  const bytes = trackBytes('mp3', { title: host });
  const result = await (await pageAt(host)).evaluate(
    async ({ url, token, bytes }) => {
      const hub = new Hub(url, { token, protocolInfo: 'http-get:*:audio/mpeg:*' });
      const found = new Promise((resolve) => (hub.onserverfound = ({ server }) => resolve(server)));
      await hub.scanNetwork();
      const server = await found;
      const titles = [];
      for await (const { title } of server.children('0')) titles.push(title);
      const cancelled = server.browse('0').catch(({ name }) => name);
      await server.cancel();

      const changed = new Promise((resolve) => (hub.library.oncontainerchanged = ({ type }) => resolve(type)));
      const item = await hub.library.upload(`${location.hostname}.mp3`, new File([new Uint8Array(bytes)], 'any'));
      const [{ resources }] = await hub.library.find('0', { words: item.title });
      const { size } = await (await fetch(resources[0].url)).blob();
      const refused = await hub.library.get('nothing').catch(({ code }) => code);
      const result = [server.friendlyName, titles, await cancelled, await changed, size, refused];
      await hub.release();
      return result;
    },
    { url: hub.url, token: hub.token, bytes: [...bytes] },
  );
  expect(result).toEqual([nas.name, ['Remote'], 'AbortError', 'containerchanged', bytes.length, 'not-found']);
  expect(readFileSync(join(media, `${host}.mp3`)).equals(bytes)).toBe(true);
});

test("another site's page can read nothing", async () => {
  const ask = (url) => new Hub(url).getServers().catch(({ code }) => code);
  expect(await (await pageAt('other.test')).evaluate(ask, hub.url)).toBe('unreachable');
});

test('a project imports hearth/client with its types, and ends once it has released the hub', () => {
  const source = `
    import { Hub, type MediaObject } from 'hearth/client';
    const hub = new Hub('${hub.url}');
    hub.addEventListener('serverfound', async ({ server }) => {
      const objects: MediaObject[] = await server.browse('0');
      // @ts-expect-error Only an item has resources.
      objects[0]?.resources;
      console.log(objects.map(({ title }) => title).join());
      await hub.release();
    });
    await hub.scanNetwork();`;
  writeFileSync(join(project, 'main.mts'), source);
  const run = (program, ...args) => spawnSync(program, args, { cwd: project, encoding: 'utf8' });
  const check = [join(CHECKOUT, 'node_modules/.bin/tsc'), 'main.mts', '--noEmit', '--strict', '--module', 'nodenext'];
  expect(run(...check, '--lib', 'es2022,dom')).toMatchObject({ status: 0, stdout: '' });
  const forNode = ['--lib', 'esnext', '--types', 'node', '--typeRoots', join(CHECKOUT, 'node_modules/@types')];
  expect(run(...check, ...forNode)).toMatchObject({ status: 0, stdout: '' });
  return expect(startCommand([process.execPath, 'main.mts'], { cwd: project }).ended).resolves.toMatchObject({
    code: 0,
    stdout: 'Remote\n',
  });
});
