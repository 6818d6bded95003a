import { setMaxListeners } from 'node:events';
import { extname } from 'node:path';
import type { Logger } from '@hearth/runtime';
import type { Reading } from './facts.ts';
import { formatOf, type MediaKind } from './formats.ts';
import { createWorkerPool, type Failure } from './worker-pool.ts';

export interface FileToRead {
  path: Buffer;
  /** Lower case, without the dot. */
  extension: string;
}

export interface Reader {
  /** One reading for each file, in order. Rejects only when aborted, or once the reader is closed. */
  read(files: readonly FileToRead[], signal: AbortSignal): Promise<Reading[]>;
  close(): Promise<void>;
}

export interface ReaderOptions {
  log: Logger;
  /** The code page of tags that are not Unicode. */
  legacyEncoding?: string;
  /** How long a worker may take over one batch. */
  timeoutMs?: number;
  /** The workers' entry module. */
  worker?: URL;
}

interface Gathering {
  readonly files: FileToRead[];
  /** What further files may cost. */
  room: number;
}

/** Calls with one signal may share a batch, since they are given up together. */
interface Caller {
  readonly signal: AbortSignal;
  last?: { readonly batch: Gathering; readonly readings: Promise<Reading[]> };
}

const DEFAULT_TIMEOUT_MS = 60_000;
/** Batches of about equal cost: long enough to hide the trip to a worker, short enough to share out. */
const COST: Readonly<Record<MediaKind, number>> = { track: 1, photo: 8, video: 64 };
const BATCH_COST = 128;

const PROBLEMS: Readonly<Record<Failure, Reading>> = {
  crashed: { problem: 'The file crashes the reader, or makes it run out of memory.' },
  stopped: { problem: 'The process that was reading the file was stopped.', transient: true },
  timedOut: { problem: 'Reading the file took too long.', transient: true },
  unstarted: { problem: 'No process could be started to read the file.', transient: true },
};

export function createReader({
  log,
  legacyEncoding,
  timeoutMs = DEFAULT_TIMEOUT_MS,
  worker = new URL(`./read-worker${extname(import.meta.url)}`, import.meta.url),
}: ReaderOptions): Reader {
  const pool = createWorkerPool({ log, worker, timeoutMs });
  const closing = new AbortController();
  const callers = new WeakMap<AbortSignal, Caller>();

  function attempt(batch: Gathering, signal: AbortSignal): Promise<Reading[] | Failure> {
    return pool.run(() => {
      batch.room = 0;
      const files = batch.files.map(({ path, extension }) => ({ path: path.toString('latin1'), extension }));
      return { files, legacyEncoding };
    }, signal);
  }

  async function readBatch(batch: Gathering, signal: AbortSignal): Promise<Reading[]> {
    let outcome = await attempt(batch, signal);
    // A worker that could not be started has never asked for it.
    batch.room = 0;
    if (outcome === 'unstarted') outcome = await attempt(batch, signal);
    if (Array.isArray(outcome)) return outcome;
    const [failure, { files }] = [outcome, batch];
    log.warn({ failure, files: files.length, first: files[0]?.path.toString() }, 'A file reader failed');
    if (failure === 'unstarted') return files.map(() => PROBLEMS.unstarted);
    if (files.length > 1)
      return (await Promise.all(files.map((file) => readBatch({ files: [file], room: 0 }, signal)))).flat();
    if (failure === 'timedOut') return [PROBLEMS.timedOut];
    // One death may be chance, such as the system's need for memory.
    const again = await attempt(batch, signal);
    return Array.isArray(again) ? again : [PROBLEMS[again]];
  }

  function callerOf(callerSignal: AbortSignal): Caller {
    const caller = callers.get(callerSignal) ?? { signal: AbortSignal.any([callerSignal, closing.signal]) };
    setMaxListeners(0, caller.signal);
    callers.set(callerSignal, caller);
    return caller;
  }

  /** A batch takes in more files for as long as it waits for a worker, so small folders share one trip. */
  function readOne(file: FileToRead, caller: Caller): Promise<Reading> {
    if (!caller.last || caller.last.batch.room <= 0) {
      const batch = { files: [], room: BATCH_COST };
      caller.last = { batch, readings: readBatch(batch, caller.signal) };
    }
    const { batch, readings } = caller.last;
    const index = batch.files.push(file) - 1;
    batch.room -= COST[formatOf(file.extension)?.kind ?? 'video'];
    return readings.then((all) => all[index] ?? PROBLEMS.stopped);
  }

  return {
    async read(files, callerSignal) {
      const caller = callerOf(callerSignal);
      caller.signal.throwIfAborted();
      return Promise.all(files.map((file) => readOne(file, caller)));
    },
    async close() {
      closing.abort();
      await pool.close();
    },
  };
}
