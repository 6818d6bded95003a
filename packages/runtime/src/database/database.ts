import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Logger } from '../log.ts';
import { inSpan, SpanKind } from '../tracing/spans.ts';
import { takingTurns } from '../turns.ts';
import { databaseOutage } from './outage.ts';

/** A `copy ... from stdin`. Its input is drawn piece by piece, while Postgres works on the pieces before. */
interface Copy {
  readonly text: string;
  readonly input: Iterable<string>;
}

/** A statement with a name is planned once per connection. */
export type Statement = string | { readonly name: string; readonly text: string } | Copy;

export interface Queryable {
  /** `Row` states what the statement selects. Whole numbers, `bigint` included, arrive as numbers. */
  query<Row = never>(statement: Statement, values?: readonly unknown[]): Promise<Row[]>;
}

export interface Transactor extends Queryable {
  transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T>;
}

/** One connection of its own, for what lives as long as a connection does, such as an advisory lock. */
export interface Session extends Transactor {
  /** Resolves when the connection has ended, for whatever reason. */
  readonly ended: Promise<void>;
  close(): Promise<void>;
}

export interface Database extends Transactor {
  session(): Promise<Session>;
  close(): Promise<void>;
}

export interface DatabaseOptions {
  readonly url: string;
  /** The schema that the service owns. Unqualified names resolve there. */
  readonly schema: string;
  readonly connections: number;
  /** How many of them stay open while nothing is asked. */
  readonly idleConnections?: number;
  readonly log: Logger;
}

const CONNECT_TIMEOUT_MS = 10_000;
const IDLE_TIMEOUT_MS = 10_000;
/** SQLSTATE classes that say the server is away or short of something, not that the statement is wrong. */
const OUTAGE_STATES = /^(08|28|3D|53|57P|58)/;

export function openDatabase({ url, schema, connections, idleConnections = 0, log }: DatabaseOptions): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config: pg.ClientConfig = {
    connectionString: url,
    application_name: `hearth-${schema}`,
    // An external server may be set to acknowledge a commit before it is on the disk.
    options: `-c search_path=${schema},public -c jit=off -c synchronous_commit=on`,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    types,
  };
  const pool = new pg.Pool({ ...config, max: connections, min: idleConnections, idleTimeoutMillis: IDLE_TIMEOUT_MS });
  const noteLoss = (err: Error): void => log.debug({ err }, 'a database connection was lost');
  pool.on('error', noteLoss);
  // The pool listens to idle clients only, and an error with no listener would end the process.
  pool.on('connect', (client) => client.on('error', noteLoss));

  return {
    ...queryable(pool),
    async transaction(work) {
      const client = await pool.connect().catch(rethrow);
      try {
        return await transact(client, work);
      } finally {
        client.release();
      }
    },
    async session() {
      const client = new pg.Client(config);
      client.on('error', noteLoss);
      const ended = new Promise<void>((resolve) => client.once('end', resolve));
      await client.connect().catch(rethrow);
      // A connection runs one thing at a time, and a stray statement must not land inside another's transaction.
      const inTurn = takingTurns();
      return {
        query: (statement, values) => inTurn(() => queryable(client).query(statement, values)),
        transaction: (work) => inTurn(() => transact(client, work)),
        ended,
        close: () => client.end(),
      };
    },
    close: () => pool.end(),
  };
}

function queryable(client: pg.Pool | pg.ClientBase): Queryable {
  return {
    query<Row>(statement: Statement, values: readonly unknown[] = []): Promise<Row[]> {
      const config = typeof statement === 'string' ? { text: statement } : statement;
      const attributes = { 'db.system.name': 'postgresql', 'db.query.text': config.text };
      return inSpan('postgres', { kind: SpanKind.CLIENT, attributes }, () =>
        'input' in config
          ? copyIn(client, config).then(() => [], rethrow)
          : client.query({ ...config, values: [...values] }).then((result) => (result.rows ?? []) as Row[], rethrow),
      );
    },
  };
}

async function copyIn(target: pg.Pool | pg.ClientBase, copy: Copy): Promise<void> {
  if (!(target instanceof pg.Pool)) return pipeline(copy.input, target.query(copyFrom(copy.text)));
  const client = await target.connect();
  await copyIn(client, copy).finally(() => client.release());
}

async function transact<T>(client: pg.ClientBase, work: (transaction: Queryable) => Promise<T>): Promise<T> {
  const transaction = queryable(client);
  await transaction.query('begin');
  try {
    const result = await work(transaction);
    await transaction.query('commit');
    return result;
  } catch (error) {
    await transaction.query('rollback').catch(() => {});
    throw error;
  }
}

function rethrow(cause: unknown): never {
  if (cause instanceof pg.DatabaseError && !OUTAGE_STATES.test(cause.code ?? '')) throw cause;
  throw databaseOutage(cause);
}
