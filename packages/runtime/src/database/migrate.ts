import { HearthError } from '@hearth/contracts';
import pg from 'pg';
import type { Queryable, Transactor } from './database.ts';

/** A step's version is its position in the service's list, from 1. A released step is never edited. */
export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** The part of the database that one service owns. */
export interface OwnedSchema {
  readonly name: string;
  readonly migrations: readonly Migration[];
}

/** Brings a schema up to date in one transaction. Replicas may call it at once; a newer schema is left untouched. */
export function migrate(database: Transactor, schema: string, migrations: readonly Migration[]): Promise<void> {
  return database.transaction((transaction) => applyMigrations(transaction, schema, migrations));
}

/** Within a transaction whose search path starts with the schema. */
export async function applyMigrations(
  transaction: Queryable,
  schema: string,
  migrations: readonly Migration[],
): Promise<void> {
  const quoted = pg.escapeIdentifier(schema);
  await transaction.query(`select pg_advisory_xact_lock(hashtext('hearth.migrate'))`);
  await transaction.query(`create schema if not exists ${quoted}`);
  await transaction.query(
    `create table if not exists ${quoted}.migrations (
         version integer primary key, name text not null, applied_at timestamptz not null default now())`,
  );
  const applied = (await transaction.query(`select from ${quoted}.migrations`)).length;
  if (applied > migrations.length) {
    throw new HearthError(
      'conflict',
      `The ${schema} data is at version ${applied}, but this release knows only ${migrations.length}: upgrade Hearth`,
    );
  }
  for (const [index, { name, sql }] of migrations.entries()) {
    if (index < applied) continue;
    await transaction.query(sql);
    await transaction.query(`insert into ${quoted}.migrations (version, name) values ($1, $2)`, [index + 1, name]);
  }
}
