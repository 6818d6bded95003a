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

const DEFAULT_TIMEOUT_MS = 60_000;
/** Batches of about equal cost: long enough to hide the trip to a worker, short enough to share out. */
const COST: Readonly<Record<MediaKind, number>> = { track: 1, photo: 4, video: 32 };
const BATCH_COST = 64;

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

  function attempt(batch: readonly FileToRead[], signal: AbortSignal): Promise<Reading[] | Failure> {
    const files = batch.map(({ path, extension }) => ({ path: path.toString('latin1'), extension }));
    return pool.run({ files, legacyEncoding }, signal);
  }

  async function readBatch(batch: readonly FileToRead[], signal: AbortSignal): Promise<Reading[]> {
    let outcome = await attempt(batch, signal);
    if (outcome === 'unstarted') outcome = await attempt(batch, signal);
    if (Array.isArray(outcome)) return outcome;
    const failure = outcome;
    log.warn({ failure, files: batch.length, first: batch[0]?.path.toString() }, 'A file reader failed');
    if (failure === 'unstarted') return batch.map(() => PROBLEMS.unstarted);
    if (batch.length > 1) return (await Promise.all(batch.map((file) => readBatch([file], signal)))).flat();
    if (failure === 'timedOut') return [PROBLEMS.timedOut];
    // One death may be chance, such as the system's need for memory.
    const again = await attempt(batch, signal);
    return Array.isArray(again) ? again : [PROBLEMS[again]];
  }

  return {
    async read(files, callerSignal) {
      const signal = AbortSignal.any([callerSignal, closing.signal]);
      signal.throwIfAborted();
      setMaxListeners(0, signal);
      return (await Promise.all(batchesOf(files).map((batch) => readBatch(batch, signal)))).flat();
    },
    async close() {
      closing.abort();
      await pool.close();
    },
  };
}

function batchesOf(files: readonly FileToRead[]): FileToRead[][] {
  const batches: FileToRead[][] = [];
  let cost = BATCH_COST;
  for (const file of files) {
    if (cost >= BATCH_COST) {
      batches.push([]);
      cost = 0;
    }
    batches.at(-1)?.push(file);
    cost += COST[formatOf(file.extension)?.kind ?? 'video'];
  }
  return batches;
}
