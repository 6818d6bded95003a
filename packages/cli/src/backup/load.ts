import { pipeline } from 'node:stream/promises';
import { applyMigrations, type OwnedSchema, type Queryable } from '@hearth/runtime';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { BackupReader } from './backup-reader.ts';
import { copyTarget } from './dump.ts';
import { type Manifest, newerBackup } from './format.ts';

export function refuseNewerSchemas({ schemas, release }: Manifest, owned: readonly OwnedSchema[]): void {
  const known = (name: string): number => owned.find((schema) => schema.name === name)?.migrations.length ?? 0;
  if (Object.entries(schemas).some(([name, version]) => version > known(name))) throw newerBackup(release);
}

/**
 * Replaces the hub's data in one transaction, so that a damaged backup changes nothing. Each schema is made as the
 * backup's release had it; its service migrates it from there at its next start.
 */
export async function load(
  client: pg.Client,
  manifest: Manifest,
  reader: BackupReader,
  owned: readonly OwnedSchema[],
): Promise<void> {
  const transaction: Queryable = {
    query: async (statement, values) =>
      (await client.query(typeof statement === 'string' ? statement : statement.text, values && [...values])).rows,
  };
  await client.query('begin');
  for (const { name, migrations } of owned) {
    await client.query(`drop schema if exists ${pg.escapeIdentifier(name)} cascade`);
    await client.query(`set local search_path = ${pg.escapeIdentifier(name)}, public`);
    const version = manifest.schemas[name];
    if (version) await applyMigrations(transaction, name, migrations.slice(0, version));
  }
  await client.query('set local search_path = public');
  // Tables come in any order, so what ties them together is put back at the end, which also checks it.
  const { rows: keys } = await client.query<{ table: string; name: string; definition: string }>(
    `select conrelid::regclass::text as table, quote_ident(conname) as name, pg_get_constraintdef(oid) as definition
     from pg_constraint where contype = 'f' and connamespace::regnamespace::text = any($1)`,
    [Object.keys(manifest.schemas)],
  );
  for (const { table, name } of keys) await client.query(`alter table ${table} drop constraint ${name}`);
  for (const table of manifest.tables) {
    if (!manifest.schemas[table.schema]) throw newerBackup(manifest.release);
    const qualified = `${pg.escapeIdentifier(table.schema)}.${pg.escapeIdentifier(table.name)}`;
    // What triggers would derive is in the backup too.
    await client.query(`truncate ${qualified}; alter table ${qualified} disable trigger user`);
    await pipeline(reader.rows(), client.query(copyFrom(`copy ${copyTarget(table)} from stdin`)));
    await client.query(`alter table ${qualified} enable trigger user; analyze ${qualified}`);
  }
  await reader.finish();
  for (const { table, name, definition } of keys)
    await client.query(`alter table ${table} add constraint ${name} ${definition}`);
  for (const { schema, name, value } of manifest.sequences) {
    await client.query(`select setval(format('%I.%I', $1::text, $2::text), $3)`, [schema, name, value]);
  }
  await client.query('commit');
}
