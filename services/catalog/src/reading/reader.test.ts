import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createLog } from '@hearth/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import { join as bytes } from '../../../../test/support/media/bytes.ts';
import { id3Block, id3Frame } from '../../../../test/support/media/tag-blocks.ts';
import { tone } from '../../../../test/support/media/tracks.ts';
import { writePhoto, writeSettled, writeTrack, writeVideo } from '../../../../test/support/media.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { createReader } from './reader.ts';
import { MAX_WORKERS } from './worker-pool.ts';

const never = new AbortController().signal;
const fileAt = (path) => ({ path: Buffer.from(path), extension: extname(path.toString()).slice(1) });
const tracksIn = (folder, ...names) =>
  names.map((name) => fileAt(writeTrack(join(folder, `${name}.mp3`), { title: name })));
const titleOrProblem = (reading) => reading.facts?.tags.title[0] ?? reading;
const linesOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').filter(Boolean) : []);

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

function readerWith(options = {}) {
  const reader = createReader({ log: createLog('silent'), ...options });
  onTestFinished(() => reader.close());
  return reader;
}

/** The real worker behind a stand-in that notes its process id, and misbehaves over files with certain names. */
function faultyWorker() {
  const folder = scratchFolder();
  const source = `
    import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
    import readBatch from '${new URL('./read-worker.ts', import.meta.url)}';
    appendFileSync('${folder}/pids', process.pid + '\\n');
    export default async (batch) => {
      appendFileSync('${folder}/batches', batch.files.length + '\\n');
      const has = (name) => batch.files.some(({ path }) => path.endsWith('/' + name + '.mp3'));
      const signalled = (signal) => new Promise(() => process.kill(process.pid, signal));
      if (has('crash')) process.exit(134);
      if (has('spin') || (has('spin-in-company') && batch.files.length > 1)) for (;;);
      if (has('always-stopped')) await signalled('SIGINT');
      if (has('once-stopped') && !existsSync('${folder}/once')) {
        writeFileSync('${folder}/once', '');
        await signalled('SIGTERM');
      }
      return readBatch(batch);
    };`;
  const worker = pathToFileURL(writeSettled(join(folder, 'worker.mjs'), source));
  return { folder, worker, pids: () => linesOf(join(folder, 'pids')).map(Number) };
}

test('reads every kind, by paths of any bytes, in the code page given', async () => {
  const folder = scratchFolder();
  const legacy = bytes(id3Block([id3Frame('TIT2', bytes([0], '\xca\xe8\xed\xee'))]), tone('mp3'));
  const paths = [
    writeSettled(Buffer.from(`${folder}/\xe9\xff.mp3`, 'latin1'), legacy),
    writeVideo(join(folder, 'é.mp4')),
    await writePhoto(join(folder, 'a.jpg')),
    join(folder, 'gone.flac'),
  ];
  expect(await readerWith({ legacyEncoding: 'windows-1251' }).read(paths.map(fileAt), never)).toMatchObject([
    { facts: { kind: 'track', tags: { title: ['Кино'] } } },
    { facts: { kind: 'video' } },
    { facts: { kind: 'photo' } },
    { transient: true },
  ]);
});

test('keeps order over concurrent calls, with workers that leave when idle', async () => {
  const { folder, worker, pids } = faultyWorker();
  const reader = readerWith({ worker });
  expect([await reader.read([], never), pids()]).toEqual([[], []]);
  const lists = ['a', 'b', 'c'].map((prefix) => Array.from({ length: 300 }, (_, n) => `${prefix}${n}`));
  const files = lists.map((names) => tracksIn(folder, ...names));
  const readings = await Promise.all(files.map((list) => reader.read(list, never)));
  expect(readings.map((list) => list.map(titleOrProblem))).toEqual(lists);
  await expect.poll(() => pids().filter(isRunning)).toEqual([]);
  expect((await reader.read(files[0].slice(0, 1), never)).map(titleOrProblem)).toEqual(['a0']);
});

test('small calls share a batch', async () => {
  const { folder, worker } = faultyWorker();
  const reader = readerWith({ worker });
  const readings = await Promise.all(tracksIn(folder, 'a', 'b', 'c').map((file) => reader.read([file], never)));
  expect(readings.flat().map(titleOrProblem)).toEqual(['a', 'b', 'c']);
  expect(linesOf(join(folder, 'batches'))).toEqual(['3']);
});

test('work that is kept waiting gets more workers', async () => {
  const { folder, worker, pids } = faultyWorker();
  readerWith({ worker })
    .read(Array(1000).fill(tracksIn(folder, 'spin')[0]), never)
    .catch(() => {});
  await expect.poll(pids).toHaveLength(Math.min(availableParallelism(), MAX_WORKERS));
});

test('blames a crash on its file alone', async () => {
  const { folder, worker } = faultyWorker();
  const readings = await readerWith({ worker }).read(tracksIn(folder, 'a', 'crash', 'b'), never);
  expect(readings.map(titleOrProblem)).toEqual(['a', { problem: expect.stringContaining('crashes the reader') }, 'b']);
});

test('gives up on a file that hangs', async () => {
  const { folder, worker } = faultyWorker();
  expect(await readerWith({ worker, timeoutMs: 300 }).read(tracksIn(folder, 'spin'), never)).toEqual([
    { problem: 'Reading the file took too long.', transient: true },
  ]);
});

test('ends the worker of a batch that takes too long, and reads its files one by one', async () => {
  const { folder, worker, pids } = faultyWorker();
  const timeoutMs = 3_600_000;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const readings = readerWith({ worker, timeoutMs }).read(tracksIn(folder, 'a', 'spin-in-company'), never);
  await expect.poll(pids).toHaveLength(1);
  vi.advanceTimersByTime(timeoutMs).useRealTimers();
  expect((await readings).map(titleOrProblem)).toEqual(['a', 'spin-in-company']);
  await expect.poll(() => isRunning(pids()[0])).toBe(false);
});

test('holds no signal against a file', async () => {
  const { folder, worker } = faultyWorker();
  const reader = readerWith({ worker });
  expect((await reader.read(tracksIn(folder, 'once-stopped'), never)).map(titleOrProblem)).toEqual(['once-stopped']);
  expect(await reader.read(tracksIn(folder, 'always-stopped'), never)).toEqual([
    { problem: expect.stringContaining('was stopped'), transient: true },
  ]);
});

test('holds no broken installation against a file', async () => {
  const folder = scratchFolder();
  const worker = pathToFileURL(writeSettled(join(folder, 'worker.mjs'), 'process.exit(1);'));
  const problem = { problem: expect.stringContaining('No process could be started'), transient: true };
  expect(await readerWith({ worker }).read(tracksIn(folder, 'a', 'b'), never)).toEqual([problem, problem]);
});

test('rejects when aborted or closed, and serves others meanwhile', async () => {
  const { folder, worker, pids } = faultyWorker();
  const reader = readerWith({ worker });
  const [spin, good] = tracksIn(folder, 'spin', 'good');
  const controller = new AbortController();
  const aborted = reader.read(Array(1000).fill(spin), controller.signal);
  const other = reader.read([good], never);
  await expect.poll(pids).not.toEqual([]);
  controller.abort(new Error('Enough'));
  await expect(aborted).rejects.toThrow('Enough');
  expect((await other).map(titleOrProblem)).toEqual(['good']);

  const closed = reader.read([spin], never).catch((error) => error.name);
  await reader.close();
  expect(await closed).toBe('AbortError');
  await expect.poll(() => pids().filter(isRunning)).toEqual([]);
});

test('a worker and its ffprobe run at low priority, and end when the parent is killed', async () => {
  const folder = scratchFolder();
  const notes = join(folder, 'notes');
  const ffprobe = `#!/bin/sh\nprintf '%s\\n' $PPID $$ $(nice) > ${notes}\nexec sleep 600\n`;
  chmodSync(writeSettled(join(folder, 'ffprobe'), ffprobe), 0o755);
  const script = `
    import { createReader } from '${new URL('./reader.ts', import.meta.url)}';
    const file = { path: Buffer.from('${writeVideo(join(folder, 'a.mp4'))}'), extension: 'mp4' };
    await createReader({ log: console }).read([file], new AbortController().signal);`;
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
  const parent = spawn(process.execPath, [writeSettled(join(folder, 'parent.mjs'), script)], { env, stdio: 'ignore' });
  onTestFinished(() => parent.kill('SIGKILL'));
  await expect.poll(() => linesOf(notes)).toHaveLength(3);
  const [worker, prober, niceness] = linesOf(notes).map(Number);
  expect([isRunning(worker), isRunning(prober)]).toEqual([true, true]);
  expect(niceness).toBeGreaterThanOrEqual(10);
  parent.kill('SIGKILL');
  await once(parent, 'exit');
  await expect.poll(() => [worker, prober].filter(isRunning)).toEqual([]);
});
