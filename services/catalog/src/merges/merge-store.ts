import type { Media } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import type { Absence } from '../library/entries.ts';
import { evaluate, literal, run, type Sql, sql } from '../store/sql.ts';
import { upsert } from '../store/upsert.ts';
import type { Home, ListedItem, Marks } from './listed-item.ts';

export interface Merge {
  readonly server: string;
  readonly name: string;
}

/** A row of `merged_items`. */
export interface MergedItem extends Marks {
  readonly id: number;
  readonly server: string;
  readonly item: ListedItem;
  readonly home: Home;
  readonly vague: boolean;
  /** Has no media where ffprobe could make nothing of the item. */
  readonly probed: { readonly media?: Media } | null;
}

const KEY_PREFIX = 'merged:';
const WITH_OBJECTS = sql`merged_items m join objects o on o.key = ${literal(`'${KEY_PREFIX}'`)} || m.id`;

export function itemKey(id: number): string {
  return `${KEY_PREFIX}${id}`;
}

export function loadMerges(database: Queryable): Promise<Merge[]> {
  return run(database, sql`select server, name from merges order by added_at`);
}

export async function saveMerge(database: Queryable, { server, name }: Merge): Promise<void> {
  await run(
    database,
    sql`insert into merges (server, name) values (${server}, ${name}) on conflict (server) do update set name = excluded.name`,
  );
}

export async function deleteMerge(database: Queryable, server: string): Promise<void> {
  await run(database, sql`delete from merges where server = ${server}`);
}

export function saveItems(database: Queryable, items: readonly MergedItem[]): Promise<void> {
  return upsert(database, 'merged_items', items);
}

/** The keys of a server's items that have yet to take this state, album by album. `where` may name the item as `m`. */
export function keysToWithdraw(database: Queryable, server: string, state: Absence, where: Sql): Promise<string[]> {
  return evaluate(
    database,
    sql`array(select key from ${WITH_OBJECTS} where server = ${server} and state < ${state} and ${where} order by album_group)`,
  );
}

/** Videos first, and by chance, so that one that always times out holds up no other. */
export function itemsToProbe(
  database: Queryable,
  server: string,
  limit: number,
): Promise<(MergedItem & { objectId: number })[]> {
  return run(
    database,
    sql`select m.*, o.id as "objectId" from ${WITH_OBJECTS}
        where server = ${server} and vague and probed is null and state = 'present'
        order by kind desc, random() limit ${limit}`,
  );
}
