import { VERSION } from '@hearth/runtime/version';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { BACKUP_FORMAT, END_OF_TABLE, type Manifest } from './format.ts';
import { ownedSchemas } from './schemas.ts';

export function copyTarget({ schema, name, columns }: Manifest['tables'][number]): string {
  return `${pg.escapeIdentifier(schema)}.${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/** The content of a backup, before compression. It is one moment of the database, whatever is written meanwhile. */
export async function* dump(client: pg.Client, files: Manifest['files']): AsyncIterable<Buffer> {
  await client.query('begin isolation level repeatable read, read only');
  try {
    const manifest = await describe(client, files);
    yield Buffer.from(`${JSON.stringify(manifest)}\n`);
    for (const table of manifest.tables) {
      yield* client.query(copyTo(`copy ${copyTarget(table)} to stdout`));
      yield END_OF_TABLE;
    }
  } finally {
    // Not awaited: behind a copy that was abandoned, it would never come to its turn.
    client.query('commit').catch(() => {});
  }
}

export async function existingSchemas(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `select schemaname as name from pg_tables where tablename = 'migrations' and schemaname = any($1) order by 1`,
    [ownedSchemas.map(({ name }) => name)],
  );
  return rows.map(({ name }) => name);
}

async function describe(client: pg.Client, files: Manifest['files']): Promise<Manifest> {
  const names = await existingSchemas(client);
  const schemas: Manifest['schemas'] = {};
  for (const name of names)
    schemas[name] = (await client.query(`select from ${pg.escapeIdentifier(name)}.migrations`)).rows.length;
  const tables = await client.query<Manifest['tables'][number]>(
    `select table_schema as schema, table_name as name, array_agg(column_name::text order by ordinal_position) as columns
     from information_schema.columns join information_schema.tables using (table_schema, table_name)
     where table_schema = any($1) and table_type = 'BASE TABLE' and table_name <> 'migrations' and is_generated = 'NEVER'
     group by 1, 2 order by 1, 2`,
    [names],
  );
  const sequences = await client.query<Manifest['sequences'][number]>(
    `select schemaname as schema, sequencename as name, last_value::text as value from pg_sequences
     where schemaname = any($1) and last_value is not null`,
    [names],
  );
  const takenAt = new Date().toISOString();
  return {
    hearthBackup: BACKUP_FORMAT,
    release: VERSION,
    takenAt,
    schemas,
    sequences: sequences.rows,
    tables: tables.rows,
    files,
  };
}
