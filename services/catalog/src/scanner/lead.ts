import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, Logger, RunningService, Session } from '@hearth/runtime';
import { evaluate, sql } from '../store/sql.ts';

const RETRY_MS = 1000;

/**
 * Runs `start` whenever this replica holds the lead. The lead is an advisory lock on the connection that does the
 * writing, so it passes on when a replica dies, and one that has lost it can write nothing more.
 */
export function runAsLeader(
  database: Database,
  log: Logger,
  start: (session: Session) => Promise<RunningService>,
): RunningService {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, 'abort');
  const pause = (): Promise<unknown> => sleep(RETRY_MS, undefined, { signal }).catch(() => {});

  async function serveOneTerm(): Promise<void> {
    const session = await database.session();
    try {
      while (!(await evaluate<boolean>(session, sql`pg_try_advisory_lock(hashtext('hearth.catalog.scanner'))`))) {
        await pause();
        if (signal.aborted) return;
      }
      const running = await start(session);
      await Promise.race([session.ended, stopped]);
      await running.stop();
    } finally {
      await session.close();
    }
  }

  const finished = (async () => {
    for (let failing = false; !signal.aborted; await pause()) {
      try {
        await serveOneTerm();
        failing = false;
      } catch (err) {
        if (!failing) log.warn({ err }, 'the scanner cannot run and will be started again');
        failing = true;
      }
    }
  })();

  return {
    async stop() {
      stopping.abort();
      await finished;
    },
  };
}
