import { addAbortListener } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { HearthError } from '@hearth/contracts';
import type { RunningService } from '@hearth/runtime';
import { type Child, type ChildSpec, type Supervision, startChild } from './child.ts';

export interface ServerSpec extends ChildSpec {
  /** The line that it prints once it takes connections. */
  readonly ready: RegExp;
  /** A reason for a failed first start that time will mend. */
  readonly passing?: RegExp;
  beforeStart?(): void;
}

/** A private server. Its URL, credentials included, holds over restarts. */
export interface Server extends RunningService {
  readonly url: string;
}

const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 2000;
/** After running this long, a death is no longer part of a crash loop. */
const STEADY_MS = 10_000;
const MAX_FIRST_START_TRIES = 10;

export function backoffMs(failures: number): number {
  return Math.min(FIRST_BACKOFF_MS * 2 ** (failures - 1), MAX_BACKOFF_MS);
}

/** Resolves once the server is ready, and from then on restarts it whenever it dies. */
export async function supervise(spec: ServerSpec, supervision: Supervision): Promise<RunningService> {
  const log = supervision.log.child({ service: spec.name });
  const stopping = new AbortController();
  const ready = Promise.withResolvers<void>();
  let wasReady = false;
  let child: Child | undefined;

  function onLine(line: string): void {
    if (!spec.ready.test(line)) return;
    if (wasReady) log.info('running again');
    wasReady = true;
    ready.resolve();
  }

  async function runOnce(): Promise<string> {
    try {
      spec.beforeStart?.();
      child = startChild(spec, supervision, onLine);
      return (await child.ended).reason;
    } catch (error) {
      return String(error);
    }
  }

  async function keepRunning(): Promise<void> {
    for (let failures = 1; !stopping.signal.aborted; failures++) {
      const began = performance.now();
      const reason = await runOnce();
      if (stopping.signal.aborted) return;
      if (!wasReady && !(spec.passing?.test(reason) && failures < MAX_FIRST_START_TRIES)) {
        throw new HearthError('unavailable', `${spec.name} did not start: ${reason}`);
      }
      if (performance.now() - began > STEADY_MS) failures = 1;
      log.warn(`stopped (${reason}); starting it again in ${backoffMs(failures)} ms`);
      await delay(backoffMs(failures), undefined, { signal: stopping.signal }).catch(() => {});
    }
  }

  async function stop(): Promise<void> {
    stopping.abort();
    await child?.stop();
    await running;
  }

  supervision.signal.throwIfAborted();
  const running = keepRunning().catch(ready.reject);
  using _giveUp = addAbortListener(supervision.signal, () => ready.reject(supervision.signal.reason));
  try {
    await ready.promise;
    return { stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
