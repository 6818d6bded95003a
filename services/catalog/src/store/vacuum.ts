import type { Database, Logger, Queryable, Session } from '@hearth/runtime';

/** Somewhat below autovacuum's own thresholds, so that it is left nothing to do. */
const CHANGED_TABLES = `select relid::regclass::text as name from pg_stat_user_tables
  where schemaname = current_schema() and greatest(n_mod_since_analyze, n_ins_since_vacuum) > 50 + n_live_tup / 12`;

export interface Vacuum {
  /** Does nothing while one is under way, and never rejects. */
  run(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * Vacuums the tables that `writer` has changed much of, on a connection of its own. Autovacuum would do the same up to a
 * minute later, in the middle of the first browsing or when the hub should be at rest.
 */
export function createVacuum(database: Database, writer: Queryable, log: Logger): Vacuum {
  let opening: Promise<Session> | undefined;

  async function vacuum(session: Session): Promise<void> {
    try {
      // Otherwise the writer's last rows would be counted only afterwards.
      await writer.query('select pg_stat_force_next_flush()');
      const tables = (await session.query<{ name: string }>(CHANGED_TABLES)).map(({ name }) => name);
      if (tables.length > 0) await session.query(`vacuum (analyze, skip_locked, truncate false) ${tables.join()}`);
    } finally {
      await session.close();
    }
  }

  return {
    async run() {
      if (opening) return;
      opening = database.session();
      await opening.then(vacuum).catch((err: unknown) => log.debug({ err }, 'the vacuum is left to Postgres'));
      opening = undefined;
    },
    async stop() {
      await opening?.then((session) => session.close()).catch(() => {});
    },
  };
}
