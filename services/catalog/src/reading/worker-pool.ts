import { availableParallelism } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import type { Logger } from '@hearth/runtime';
import { Tinypool } from 'tinypool';
import type { Reading } from './facts.ts';

export const MAX_WORKERS = 4;
const IDLE_MS = 2000;
/** A process costs as much to start and warm up as thousands of tracks do to read, so work waits this long for one. */
const PATIENCE_MS = 1000;
/** Readers that finish this many batches meanwhile are held up by the writer's use of the cores, not by their files. */
const BRISK_BATCHES = 16;
const STOP_MS = 3000;
const HEAP_MEGABYTES = 512;
const STOP_SIGNALS: ReadonlySet<string> = new Set(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGKILL']);

export interface Batch {
  /** A path's bytes are spelt in Latin-1, which JSON carries unchanged. */
  files: { path: string; extension: string }[];
  legacyEncoding?: string;
}

/** A worker that died with the batch `crashed`, or was `stopped` from outside. One that died before is `unstarted`. */
export type Failure = 'crashed' | 'stopped' | 'timedOut' | 'unstarted';

export interface WorkerPool {
  /** Rejects only when aborted. The batch is asked for, and the time limit starts, once a worker is free. */
  run(batch: () => Batch, signal: AbortSignal): Promise<Reading[] | Failure>;
  close(): Promise<void>;
}

interface Lane extends WorkerPool {
  hasProcess(): boolean;
}

export interface PoolOptions {
  log: Logger;
  worker: URL;
  timeoutMs: number;
}

/**
 * Each lane is a tinypool of one process, which exists only while there is work. A shared tinypool would strand its
 * queue when a worker dies, and could not say whose worker it was that never started.
 */
export function createWorkerPool(options: PoolOptions): WorkerPool {
  const lanes = Array.from({ length: Math.min(availableParallelism(), MAX_WORKERS) }, () => createLane(options));
  const free = new Set(lanes);
  const waiting = new Set<(lane: Lane) => void>();
  let patience: NodeJS.Timeout | undefined;
  let finished = 0;

  async function acquire(signal: AbortSignal): Promise<Lane> {
    signal.throwIfAborted();
    const lane = free.values().find((other) => other.hasProcess()) ?? (free.size === lanes.length && lanes[0]);
    if (lane && free.delete(lane)) return lane;
    const { promise, resolve, reject } = Promise.withResolvers<Lane>();
    const giveUp = (): void => {
      stopWaiting(resolve);
      reject(signal.reason);
    };
    waiting.add(resolve);
    if (!patience) [patience, finished] = [setInterval(addLaneIfSlow, PATIENCE_MS), 0];
    signal.addEventListener('abort', giveUp);
    return promise.finally(() => signal.removeEventListener('abort', giveUp));
  }

  function stopWaiting(waiter: (lane: Lane) => void): void {
    waiting.delete(waiter);
    if (waiting.size > 0) return;
    clearInterval(patience);
    patience = undefined;
  }

  function addLaneIfSlow(): void {
    const [lane] = free;
    if (finished < BRISK_BATCHES && lane && free.delete(lane)) release(lane);
    finished = 0;
  }

  function release(lane: Lane): void {
    const [next] = waiting;
    if (!next) return void free.add(lane);
    stopWaiting(next);
    next(lane);
  }

  return {
    async run(batch, signal) {
      const lane = await acquire(signal);
      return lane.run(batch, signal).finally(() => {
        finished++;
        release(lane);
      });
    },
    async close() {
      await Promise.all(lanes.map((lane) => lane.close()));
    },
  };
}

function createLane({ log, worker, timeoutMs }: PoolOptions): Lane {
  let pool: Tinypool | undefined;
  let fail: ((failure: Failure) => void) | undefined;
  const watched = new WeakSet<object>();
  const stopping = new Set<Promise<unknown>>();

  function start(): Tinypool {
    const started = new Tinypool({
      filename: worker.href,
      runtime: 'child_process',
      serialization: 'advanced',
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: IDLE_MS,
      env: process.env as Record<string, string>,
      execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
    });
    return started.on('error', (error) => {
      log.debug({ err: error }, 'A file reader stopped while it had no work');
      if (pool === started) fail?.('unstarted');
    });
  }

  /** tinypool does not tell how its process ended. This hears of it before the batch is rejected. */
  function watchProcessOf(owner: Tinypool): void {
    const [thread] = owner.threads;
    if (!thread || watched.has(thread)) return;
    watched.add(thread);
    thread.once('exit', (code: number | null, signal: string) => {
      const isCurrent = pool === owner && (owner.threads[0] ?? thread) === thread;
      if (isCurrent && (code === 0 || STOP_SIGNALS.has(signal))) fail?.('stopped');
    });
  }

  function discard(): void {
    if (!pool) return;
    const stopped = pool.destroy().catch((error) => log.debug({ err: error }, 'A file reader did not stop cleanly'));
    stopping.add(stopped);
    void stopped.then(() => stopping.delete(stopped));
    pool = undefined;
  }

  return {
    hasProcess: () => Boolean(pool?.threads.length),
    async run(batch, signal) {
      signal.throwIfAborted();
      const { promise, resolve, reject } = Promise.withResolvers<Reading[] | Failure>();
      const abort = (): void => reject(signal.reason);
      const timer = setTimeout(resolve, timeoutMs, 'timedOut');
      signal.addEventListener('abort', abort);
      fail = resolve;
      let outcome: Reading[] | Failure | undefined;
      try {
        pool ??= start();
        pool.run(batch()).then(
          (readings: string) => resolve(JSON.parse(readings)),
          () => resolve('crashed'),
        );
        watchProcessOf(pool);
        outcome = await promise;
        return outcome;
      } catch (error) {
        signal.throwIfAborted();
        log.warn({ err: error }, 'A file reader could not be started');
        return 'unstarted';
      } finally {
        clearTimeout(timer);
        signal.removeEventListener('abort', abort);
        if (!Array.isArray(outcome)) discard();
      }
    },
    async close() {
      discard();
      // A process stuck on a dead network mount outlasts even SIGKILL, and must not hold up the hub's exit.
      await Promise.race([Promise.all(stopping), delay(STOP_MS, undefined, { ref: false })]);
    },
  };
}
