import { type SourceConfig, sourceConfigSchema } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { caseless, fold } from '@hearth/runtime/fold';
import { digestOf } from '../store/digest.ts';
import { evaluate, run, sql } from '../store/sql.ts';

export interface StoredSource {
  readonly key: string;
  readonly config: SourceConfig;
  readonly fromSettings: boolean;
}

/** Fit for a URL. A source that is removed and added again under its name gets its ids back. */
export function sourceKeyOf(name: string): string {
  const words = fold(name).match(/[a-z\d]+/g) ?? [];
  return [...words, digestOf(caseless(name.trim())).replace(/\W|_/g, '').slice(0, 8)].join('-');
}

/** The key of its root container, and the owner of its problems. */
export function rootKeyOf(sourceKey: string): string {
  return `source:${sourceKey}`;
}

export async function loadSources(database: Queryable): Promise<StoredSource[]> {
  const rows = await run<StoredSource>(
    database,
    sql`select key, config, from_settings as "fromSettings" from sources order by added_at`,
  );
  return rows.map((row) => ({ ...row, config: sourceConfigSchema.parse(row.config) }));
}

export async function saveSource(database: Queryable, { key, config, fromSettings }: StoredSource): Promise<void> {
  await run(
    database,
    sql`insert into sources (key, config, from_settings) values (${key}, ${JSON.stringify(config)}, ${fromSettings})
        on conflict (key) do update set config = excluded.config, from_settings = excluded.from_settings`,
  );
}

export async function deleteSource(database: Queryable, key: string): Promise<void> {
  await run(database, sql`delete from sources where key = ${key}`);
}

/** Undefined when the source has been set up differently since the state was kept. */
export async function loadState(database: Queryable, key: string, setup: string): Promise<unknown> {
  return (
    (await evaluate(database, sql`select state from sources where key = ${key} and state_for = ${setup}`)) ?? undefined
  );
}

export async function saveState(
  database: Queryable,
  key: string,
  kept: { setup: string; state: string | undefined; icons: Record<string, string> | undefined },
): Promise<void> {
  await run(
    database,
    sql`update sources set state = ${kept.state}, state_for = ${kept.setup}, icons = ${JSON.stringify(kept.icons)} where key = ${key}`,
  );
}
