import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '../log.ts';
import type { RunningService } from '../service.ts';
import type { Database, Queryable, Session, Statement } from './database.ts';
import { databaseOutage } from './outage.ts';

const RETRY_MS = 250;
const STANDBY_MS = 1000;
/** After the database has been away, the replica that leads gets this long to take its lead back. */
const GRACE_MS = 3000;

/** Without keepalives, a machine that lost its power would hold the lock for hours. */
const PREPARE = 'set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 5; set tcp_keepalives_count = 3';
const TRY_LOCK = `select pg_try_advisory_lock(hashtext('hearth.' || current_schema())) as held`;

/** A connection that holds the lock, unless another does. */
async function lockedSession(database: Database): Promise<Session | undefined> {
  const session = await database.session();
  let isHeld = false;
  try {
    await session.query(PREPARE);
    isHeld = (await session.query<{ held: boolean }>(TRY_LOCK))[0]?.held ?? false;
    return isHeld ? session : undefined;
  } finally {
    if (!isHeld) await session.close();
  }
}

/**
 * The right to run a service: an advisory lock on the connection that saves its state. Unlike the scanner's lead, it
 * outlasts that connection, so that music or a transfer does. It is lost only once another replica has begun a term.
 */
class Lead implements Queryable {
  /** Resolves once it has been lost or given up. */
  readonly over: Promise<void>;
  readonly #database: Database;
  readonly #term: string;
  readonly #resigning = new AbortController();
  #session: Session | undefined;

  static async take(database: Database): Promise<Lead | undefined> {
    const session = await lockedSession(database);
    if (!session) return undefined;
    const term = crypto.randomUUID();
    await session.query('update lead set term = $1', [term]).catch(async (error: unknown) => {
      await session.close();
      throw error;
    });
    return new Lead(database, session, term);
  }

  private constructor(database: Database, session: Session, term: string) {
    this.#database = database;
    this.#session = session;
    this.#term = term;
    this.over = this.#keep();
  }

  async query<Row>(statement: Statement, values?: readonly unknown[]): Promise<Row[]> {
    if (!this.#session) throw databaseOutage();
    return this.#session.query(statement, values);
  }

  async resign(): Promise<void> {
    this.#resigning.abort();
    await this.#session?.close();
    await this.over;
  }

  async #keep(): Promise<void> {
    const { signal } = this.#resigning;
    for (;;) {
      await this.#session?.ended;
      this.#session = undefined;
      await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
      if (signal.aborted) return;
      const session = await lockedSession(this.#database).catch(() => undefined);
      // A lock that is taken may still be our own lost connection's, so the term decides.
      const [row] = await (session ?? this.#database).query<{ term: string }>('select term from lead').catch(() => []);
      if (row?.term === this.#term && !signal.aborted) this.#session = session;
      else await session?.close();
      if (row && row.term !== this.#term) return;
    }
  }
}

/**
 * Runs `start` in one replica at a time, while the others stand by. What it writes through its argument cannot land
 * after another has taken over. If this replica is the first, a failure to start is the caller's.
 * The service's schema needs a table `lead (term text)` with one row.
 */
export async function runAlone(
  database: Database,
  log: Logger,
  start: (writer: Queryable) => Promise<RunningService>,
): Promise<RunningService> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const pause = (ms: number): Promise<unknown> => sleep(ms, undefined, { signal }).catch(() => {});

  async function begin(): Promise<{ lead: Lead; running: RunningService } | undefined> {
    const lead = await Lead.take(database);
    if (!lead) return undefined;
    try {
      const running = await start(lead);
      log.info('this replica leads');
      return { lead, running };
    } catch (error) {
      await lead.resign();
      throw error;
    }
  }

  /** Resolves once the lock looks free, or this replica is stopping. */
  async function standBy(): Promise<void> {
    const session = await database.session();
    try {
      do await pause(STANDBY_MS);
      while (!signal.aborted && !(await session.query<{ held: boolean }>(TRY_LOCK))[0]?.held);
      await session.query('select pg_advisory_unlock_all()');
    } finally {
      await session.close();
    }
  }

  let term = await begin();
  if (!term) log.info('another replica leads, so this one stands by');
  const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
  const finished = (async () => {
    for (let hasFailed = false; ; ) {
      if (term) {
        const { lead, running } = term;
        term = undefined;
        await Promise.race([lead.over, stopped]);
        if (!signal.aborted) log.warn('another replica has taken over, so this one stands by');
        await running.stop().catch((err: unknown) => log.error({ err }, 'the service did not stop cleanly'));
        await lead.resign();
      }
      if (signal.aborted) return;
      try {
        if (hasFailed) await database.query('select').then(() => pause(GRACE_MS));
        await standBy();
        if (!signal.aborted) term = await begin();
        hasFailed = false;
      } catch (err) {
        if (!hasFailed) log.warn({ err }, 'this replica cannot take over, and will try again');
        hasFailed = true;
        await pause(STANDBY_MS);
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
