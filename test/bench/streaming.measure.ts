import { createCipheriv } from 'node:crypto';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { startCommand } from '../support/command.ts';
import { controlPoint } from '../support/control-point.ts';
import { littleEndian } from '../support/media/bytes.ts';
import { tone } from '../support/media/tracks.ts';
import { writeSettled } from '../support/media.ts';
import { startFileServer } from '../support/nginx.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeCollection } from './collection.ts';
import { hearth, launch } from './contenders.ts';
import { directoryAt, findFolder } from './directory.ts';
import { corePercent, memoryMb } from './footprint.ts';
import { SEED, TRACKS } from './options.ts';
import { printComparison, ratioAtLeast, under } from './table.ts';
import { runWrk } from './wrk.ts';

const CLIENTS = 50;
/** Together they are too large for a processor's cache, and fit the page cache. */
const FILES = 16;
const SOUND_BYTES = 64 * 2 ** 20;
const SECONDS = 5;
const PAGE_PAUSE_MS = 10;

/** Noise, so that bytes from another place or another file cannot pass for the right ones. */
function writeNoise(folder, index) {
  const sample = tone('wav');
  const head = Buffer.from(sample.subarray(0, sample.indexOf('data') + 4));
  head.writeUInt32LE(head.length - 4 + SOUND_BYTES, 4);
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16, index), Buffer.alloc(16)).update(
    Buffer.alloc(SOUND_BYTES),
  );
  return writeSettled(join(folder, `noise-${index}.wav`), Buffer.concat([head, littleEndian(SOUND_BYTES, 4), noise]));
}

const folder = join(scratchFolder(), 'Long');
const paths = Array.from({ length: FILES }, (_, index) => writeNoise(folder, index));
const collection = writeCollection(TRACKS, SEED);

async function download(urls, options) {
  const clients = Array.from({ length: CLIENTS }, (_, at) => ({ url: urls[at % FILES], path: paths[at % FILES] }));
  const downloader = [process.execPath, join(import.meta.dirname, 'downloader.ts')];
  const { code, stdout, stderr } = await startCommand([...downloader, JSON.stringify({ clients, ...options })]).ended;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** `meanwhile` runs beside each timed load, and is told whether that still lasts. */
async function measure(pid, urls, meanwhile = async () => {}) {
  async function beside(load) {
    let lasts = true;
    const loading = load.finally(() => {
      lasts = false;
    });
    return Promise.all([loading, meanwhile(() => lasts)]);
  }
  expect(Math.min(...(await download(urls, { comparesAll: true })).received)).toBeGreaterThan(SOUND_BYTES);

  let [own, pages] = [];
  const core = await corePercent(pid, async () => {
    [own, pages] = await beside(download(urls, { seconds: SECONDS }));
  });
  const requests = urls.map((url) => ({ path: new URL(url).pathname }));
  const [wrk, wrkPages] = await beside(
    runWrk(new URL(urls[0]).origin, requests, { connections: CLIENTS, seconds: SECONDS }),
  );
  const bytes = own.received.reduce((sum, each) => sum + each);
  return {
    rate: bytes / own.seconds / 1e6,
    leastShare: (100 * Math.min(...own.received) * CLIENTS) / bytes,
    wrkRate: wrk.bytes / wrk.seconds / 1e6,
    memory: memoryMb(pid),
    core,
    pages,
    wrkPages,
  };
}

const pageRows = ({ count, median, p99, worst }) => [
  [`  page meanwhile, median of ${count}`, 'ms', median],
  ['  page, 99th percentile', 'ms', p99, undefined, under(20)],
  ['  page, worst', 'ms', worst],
];

test('files to many clients, beside nginx', async () => {
  const nginx = await startFileServer(folder);
  const theirs = await measure(
    nginx.process.pid,
    paths.map((path) => `${nginx.url}/${basename(path)}`),
  );
  await nginx.stop();

  const contender = await hearth([collection.folder, folder]);
  const hub = await launch(contender);
  await hub.scanned(TRACKS + FILES);
  const client = await controlPoint(contender.location);
  const { objects } = await client.browse(await findFolder(client, basename(folder)));
  const urls = paths.map((path) => objects.find(({ title }) => title === basename(path, '.wav')).resources[0].url);
  const directory = await directoryAt(contender.location, collection);
  const unloaded = await directory.pages();
  const ours = await measure(hub.pid, urls, (lasts) => directory.pagesWhile(lasts, PAGE_PAUSE_MS));

  const both = (name) => [ours[name], theirs[name]];
  printComparison(
    `${CLIENTS} clients, ${FILES} files of ${SOUND_BYTES / 2 ** 20} MiB`,
    ['Hearth', 'nginx'],
    [
      ['Page with no streams, median', 'ms', unloaded.median],
      ['To a client that reads 256 KiB at a time', 'MB/s', ...both('rate'), ratioAtLeast(0.5)],
      ['  slowest client, of an equal share', '%', ...both('leastShare')],
      ["  server's use of one core", '%', ...both('core')],
      ...pageRows(ours.pages),
      ['To wrk, which reads 8 KiB at a time', 'MB/s', ...both('wrkRate'), ratioAtLeast(0.5)],
      ...pageRows(ours.wrkPages),
      ['Memory of all processes, afterwards', 'MB', ...both('memory')],
    ],
  );
});
