import { catalog } from '@hearth/contracts';
import type { Bus, Queryable } from '@hearth/runtime';
import { ownId } from '../library/object-ids.ts';
import { run, sql } from '../store/sql.ts';
import { recallLeases } from './leases.ts';

/** Starts a new revision, and logs it for these containers. */
export async function advanceRevision(transaction: Queryable, containers: readonly string[]): Promise<number> {
  const [raised] = await run<{ library: number }>(
    transaction,
    sql`with raised as (update revisions set library = library + 1, library_stamp = default returning library),
          logged as (
            insert into container_revisions select id, library from unnest(${containers}::text[]) id, raised
            on conflict (id) do update set revision = excluded.revision, changed_at = now())
        select library from raised`,
  );
  if (!raised) throw new Error('the revisions table is empty');
  return raised.library;
}

/** The same for stickers, which change often and move nothing. */
export async function advanceStickers(transaction: Queryable, objects: readonly number[]): Promise<void> {
  await run(
    transaction,
    sql`with raised as (update revisions set stickers = stickers + 1, stickers_stamp = default returning stickers)
        insert into sticker_revisions select distinct id, stickers from unnest(${objects}::integer[]) id, raised
        on conflict (object_id) do update set revision = excluded.revision`,
  );
}

/** What a transaction has advanced: the revision, and the objects whose stickers it changed. */
export interface Advance {
  readonly revision?: number;
  readonly stickered?: readonly number[];
}

/** Await it between the commit and the acknowledgement: from then on, every reader sees the change. */
export async function announce(
  database: Queryable,
  bus: Pick<Bus, 'ask' | 'publish'>,
  { revision, stickered = [] }: Advance,
): Promise<void> {
  if (revision === undefined && stickered.length === 0) return;
  await recallLeases(database, bus);
  if (revision !== undefined) bus.publish(catalog.changed, { revision });
  for (const id of stickered) bus.publish(catalog.stickersChanged, { id: ownId(id) });
}
