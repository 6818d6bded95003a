import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startCollector } from '../support/collector.ts';
import { hearth, startCommand } from '../support/command.ts';
import { controlPoint, send } from '../support/control-point.ts';
import { ffmpegsOf, probe } from '../support/conversions.ts';
import { libraryOf } from '../support/library.ts';
import { writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { playerOf } from '../support/queue-players.ts';
import { freePort, scratchFolder } from '../support/scratch.ts';
import { prepareStack } from '../support/stack.ts';
import { syncOf } from '../support/sync.ts';

const media = scratchFolder();
const CALLER = 'cd'.repeat(8);
const dashboard = JSON.parse(
  readFileSync(join(import.meta.dirname, '../../deploy/observability/dashboards/overview.json')),
);
let stack;
let library;
let collector;
let prometheus;
let services;
const named = (name) => services.filter((service) => service.name === name);
const mp3Of = async (title) =>
  (await library.find('Music', 'All Tracks', title)).media.url.replace(/original.*/, 'mp3.mp3');

function traced() {
  const traceId = randomBytes(16).toString('hex');
  return { traceId, headers: { traceparent: `00-${traceId}-${CALLER}-01` } };
}

/** Resolves once the trace has a chain of spans that matches, with no span cut off from the caller's. */
async function expectConnected(traceId, chain) {
  await expect
    .poll(() => collector.lineages(traceId).map((names) => names.join(' > ')))
    .toContainEqual(expect.stringMatching(chain));
  await expect.poll(() => [...new Set(collector.lineages(traceId).map(([root]) => root))]).toEqual([CALLER]);
}

test('services that start before their servers come up, and one catalog scans', async () => {
  writeTrack(join(media, 'song.flac'), { title: 'Song' }, { seconds: 2 });
  writeVideo(join(media, 'film.mkv'));
  writeVideo(join(media, 'other.mkv'), { seconds: 2 });
  stack = await prepareStack(media, 1);
  collector = await startCollector(stack.address);
  stack.env.HEARTH_OTLP_ENDPOINT = collector.url;
  services = [];
  for (const name of ['discovery', 'gateway', 'stream', 'transcode', 'playback', 'sync', 'sync', 'catalog', 'catalog'])
    services.push(await stack.start(name));
  services.push(await stack.start('transcode', { elsewhere: true }));
  for (const service of services) await expect.poll(service.output).toContain('waiting: Cannot connect to NATS');
  await stack.startServers();
  for (const service of services) await expect.poll(service.healthy).toBe(true);
  library = libraryOf(stack);
  await expect.poll(() => library.get('status')).toMatchObject({ scan: { state: 'idle' }, library: { files: 3 } });

  const [port, folder] = [await freePort(), scratchFolder()];
  const static_configs = services.map(({ name, monitor }) => ({ targets: [monitor], labels: { service: name } }));
  writeFileSync(
    join(folder, 'config'),
    JSON.stringify({ global: { scrape_interval: '1s' }, scrape_configs: [{ job_name: 'hearth', static_configs }] }),
  );
  startCommand([
    'prometheus',
    `--config.file=${folder}/config`,
    `--storage.tsdb.path=${folder}/data`,
    `--web.listen-address=127.0.0.1:${port}`,
  ]);
  prometheus = async (query) =>
    (await fetch(`http://127.0.0.1:${port}/api/v1/query?${new URLSearchParams({ query })}`)).json();

  expect(named('catalog').filter((catalog) => catalog.output().includes('this replica scans'))).toHaveLength(1);
  const read = await Promise.all(named('catalog').map((catalog) => catalog.metric(/^hearth_scan_files_read_total/)));
  expect(read.sort()).toEqual([0, 3]);
});

test('a Browse is one trace over HTTP, NATS and Postgres', async () => {
  const { traceId, headers } = traced();
  await (await controlPoint(stack.url, { headers })).browse('tracks');
  await expectConnected(traceId, /POST .*control > ask \S+browse > answer \S+browse > postgres/);
});

test("the gateway relays media from the stream service's process", async () => {
  const { url } = (await library.find('Music', 'All Tracks', 'Song')).media;
  const reply = await fetch(`${stack.url}/stream${new URL(url).pathname}`, { headers: { range: 'bytes=0-3' } });
  expect([reply.status, await reply.text()]).toEqual([206, 'fLaC']);
});

test('a converted play is one trace, down to FFmpeg and its own reading of the source', async () => {
  const { traceId, headers } = traced();
  expect((await send(await mp3Of('Song'), { headers })).status).toBe(200);
  await expectConnected(traceId, /GET \/media.* > answer \S+locate > postgres/);
  await expectConnected(traceId, /GET \/media.* > ffmpeg live > GET \/media/);
});

test('a thumbnail is one trace, through BullMQ', async () => {
  const { traceId, headers } = traced();
  expect((await send((await library.find('Videos', 'All Videos', 'film')).art.tn, { headers })).status).toBe(200);
  await expectConnected(traceId, /GET \/art.* > job frame > ffmpeg/);
});

test('a command to a player is one trace, down to its being saved', async () => {
  const { traceId, headers } = traced();
  await playerOf(stack).command('output', { output: 'null' });
  const { id } = await library.find('Music', 'All Tracks', 'Song');
  await stack.api('players/default/commands', {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ type: 'add', items: [id], start: 0 }),
  });
  await expectConnected(traceId, /POST .*commands > ask \S+command > answer \S+command > postgres/);
});

test('one sync replica leads, and the other takes its profiles and tokens over when it is killed', async () => {
  const sync = syncOf(stack);
  const token = await sync.token({ name: 'cabin' });
  await sync.add({ name: 'away', peer: `127.0.0.1:${await freePort()}`, token });
  const leaders = named('sync').filter((replica) => replica.output().includes('this replica leads'));
  expect(leaders).toHaveLength(1);
  await leaders[0].stop('SIGKILL');
  await expect.poll(() => sync.get('away')).toMatchObject({ mode: 'manual' });
  expect(await sync.run('away')).toMatchObject({ state: 'failed', error: expect.stringContaining('ECONNREFUSED') });
  await expect(sync.add({ name: 'self', peer: stack.url, token })).rejects.toThrow('cannot sync with itself');
});

test('a log line has the id of its trace', async () => {
  writeSettled(join(media, 'broken.mp3'), 'not music');
  const lines = () => named('catalog').flatMap((catalog) => catalog.output().split('\n'));
  await expect.poll(lines).toContainEqual(expect.stringContaining('broken.mp3'));
  const { trace_id } = JSON.parse(lines().find((line) => line.includes('broken.mp3')));
  await expect
    .poll(() => collector.spans.filter(({ traceId }) => traceId === trace_id).map(({ name }) => name))
    .toContain('scan');
});

test('every query of the dashboard has an answer, and its links name traces that exist', async () => {
  const upnp = await controlPoint(stack.url);
  writeSettled(join(media, 'off-air.m3u'), `http://127.0.0.1:${await freePort()}/live.mp3`);
  await expect.poll(() => library.list('Playlists', 'off-air')).toHaveLength(1);
  const [station] = await library.list('Playlists', 'off-air');
  async function keepBusy() {
    await upnp.browse('tracks');
    await upnp.browse('nothing').catch(() => {});
    expect((await send(station.media.url)).status).toBeGreaterThanOrEqual(500);
    await stack.api('sources', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"name":"x","backend":"none"}',
    });
  }
  const queries = dashboard.panels.flatMap(({ targets }) =>
    targets.map(({ expr }) => expr.replaceAll('$__rate_interval', '1m')),
  );
  for (const query of queries) {
    await expect
      .poll(
        async () =>
          keepBusy()
            .then(() => prometheus(query))
            .then(({ data }) => data.result.length),
        { message: query, interval: 500 },
      )
      .toBeGreaterThan(0);
  }
  for (const { fieldConfig } of dashboard.panels) {
    const panes = new URL(
      fieldConfig.defaults.links[0].url.replace(/\$\{[^}]*service\}/, 'stream'),
      stack.url,
    ).searchParams.get('panes');
    const [{ service, operation, tags }] = JSON.parse(panes).t.queries;
    const tag = tags?.startsWith('hearth.') && tags.split('=')[0];
    const fits = (span) =>
      span.service === service &&
      (!operation || span.name === operation) &&
      (!tag || span.attributes.some(({ key }) => key === tag));
    expect(collector.spans.some(fits), panes).toBe(true);
  }
});

test('questions are spread over the catalogs, and stopping the one that scans fails none', async () => {
  for (let round = 0; round < 40; round++) await library.children('tracks');
  for (const catalog of named('catalog'))
    expect(await catalog.metric(/^hearth_questions_total.*catalog.browse/)).toBeGreaterThan(0);
  const leader = named('catalog').find((catalog) => catalog.output().includes('this replica scans'));
  let stopped = false;
  const browsing = Array.from({ length: 4 }, async () => {
    while (!stopped) expect(await library.children('tracks')).toHaveLength(1);
  });
  expect((await leader.stop()).code).toBe(0);
  stopped = true;
  await Promise.all(browsing);
  writeTrack(join(media, 'later.flac'), { title: 'Later' });
  expect((await stack.api('rescan', { method: 'POST' })).status).toBe(202);
  await expect.poll(() => library.titles('Music', 'All Tracks')).toEqual(['Later', 'Song']);
});

test('the gauges follow a conversion, and a job outlasts the worker that is stopped under it', async () => {
  const total = async (name, pattern) => {
    const values = await Promise.all(named(name).map((service) => service.metric(pattern)));
    return values.reduce((sum, value) => sum + value);
  };
  writeTrack(join(media, 'long.flac'), { title: 'Long' }, { seconds: 600 });
  await expect.poll(() => library.titles('Music', 'All Tracks')).toContain('Long');
  const { url } = (await library.find('Music', 'All Tracks', 'Long')).media;
  const gauges = () =>
    Promise.all([total('stream', /^hearth_streams.*"http"/), total('transcode', /^hearth_conversions/)]);
  const paused = await fetch(url.replace(/original.*/, 'pcm.pcm'));
  expect(await gauges()).toEqual([1, 1]);
  await paused.body.cancel();
  await expect.poll(gauges).toEqual([0, 0]);

  const song = await library.find('Music', 'All Tracks', 'Song');
  const copy = () => library.send('PUT', `objects/${song.id}/copies/opus.ogg`);
  const signal = (name, which) => named(name).map((service) => service.process.kill(which));
  onTestFinished(() => void ['stream', 'transcode'].map((name) => signal(name, 'SIGCONT')));
  signal('transcode', 'SIGSTOP');
  expect(await copy()).toMatchObject({ state: 'preparing' });
  // With its source frozen, the job cannot end before its worker does.
  signal('stream', 'SIGSTOP');
  signal('transcode', 'SIGCONT');
  const isBusy = (worker) => ffmpegsOf(worker.process.pid).length > 0;
  const busy = await vi.waitUntil(() => named('transcode').find(isBusy), { timeout: 30_000 });
  expect((await busy.stop()).code).toBe(0);
  signal('stream', 'SIGCONT');
  await expect.poll(copy, { timeout: 60_000 }).toMatchObject({ state: 'ready' });
  const { url: copyUrl, size } = await copy();
  const { bytes } = await send(copyUrl);
  expect([bytes.length, Number(probe(bytes).format.duration)]).toEqual([size, expect.closeTo(2, 1)]);
  services[services.indexOf(busy)] = await stack.start('transcode', { elsewhere: busy !== named('transcode')[0] });
  for (const worker of named('transcode')) await expect.poll(worker.healthy).toBe(true);
});

test('with the local worker killed, one on a machine without the media does the live and the queued work', async () => {
  await named('transcode')[0].stop('SIGKILL');
  const { status, bytes } = await send((await mp3Of('Song')).replace('mp3.mp3', 'pcm.pcm'));
  expect([status, bytes.length, bytes.some((byte) => byte !== 0)]).toEqual([200, 2 * 44_100 * 4, true]);
  expect((await send((await library.find('Videos', 'All Videos', 'other')).art.tn)).headers['content-type']).toBe(
    'image/jpeg',
  );
});

test('a service without a server that it needs says which setting is missing', async () => {
  const { code, stderr } = await hearth(['service', 'catalog', '--nats-url', 'nats://127.0.0.1:1']);
  expect([code, stderr]).toEqual([1, 'hearth: The catalog service needs --postgres-url or HEARTH_POSTGRES_URL\n']);
});
