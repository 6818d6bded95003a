import type { Queryable } from '@hearth/runtime';
import { evaluate, run, sql } from '../store/sql.ts';
import type { Change } from './entries.ts';
import type { Impact } from './impact.ts';
import { HOLDS_WRITABLE, type KnownRow } from './rows.ts';

/** With more terms to check than this, tidying the index first is quicker than reading its backlog for each. */
const MANY_TERMS = 50;

type Withdrawn = Pick<KnownRow, 'kind' | 'parent_id' | 'album_group' | 'likeness' | 'links'>;

export async function withdrawItems(
  database: Queryable,
  withdrawals: NonNullable<Change['withdraw']>,
  impact: Impact,
): Promise<void> {
  const keep = withdrawals.flatMap((withdrawal) => withdrawal.keep);
  for (const [deep, some] of Map.groupBy(withdrawals, (withdrawal) => withdrawal.deep)) {
    const folders = JSON.stringify(some.map(({ folder, state }) => ({ folder, state })));
    const withdrawn = await run<Withdrawn>(
      database,
      sql`update objects o set state = w.state, gone_at = case when w.state = 'gone' then now() end
          from json_to_recordset(${folders}) w(folder text, state presence) join objects f on f.key = w.folder
          where ${deep ? sql`o.links @> array[f.id]` : sql`o.parent_id = f.id`}
            and o.kind <> 'folder' and o.state not in ('gone', w.state) and o.key <> all(${keep})
          returning o.kind, o.parent_id, o.album_group, o.likeness, o.links`,
    );
    for (const row of withdrawn) impact.left(row);
  }
  const unkept = withdrawals.flatMap(({ folder, keep }) => (keep.includes(folder) ? [] : folder));
  if (unkept.length === 0) return;
  const released = await run<Pick<KnownRow, 'id' | 'kind' | 'parent_id' | 'links'>>(
    database,
    sql`update objects set kept = null where key = any(${unkept}) and kept returning id, kind, parent_id, links`,
  );
  for (const row of released) {
    impact.left(row);
    impact.folders.add(row.id);
  }
}

/** A copy goes altogether: offline, it would count as a track of its album, and clash with the one that is shown. */
export async function withdrawKeys(
  database: Queryable,
  { keys, state }: NonNullable<Change['withdrawKeys']>,
  impact: Impact,
): Promise<void> {
  const goes = sql`state = 'copy' or ${state === 'gone'}`;
  const withdrawn = await run<Withdrawn>(
    database,
    sql`update objects set state = case when ${goes} then 'gone' else 'offline' end::presence,
          gone_at = case when ${goes} then now() end
        where key = any(${keys}) and state not in ('gone', ${state})
        returning kind, parent_id, album_group, likeness, links`,
  );
  for (const row of withdrawn) impact.left(row);
}

/** A folder is as present as its most present child, unless it is kept. Changes climb until a folder is left as it was. */
export async function refreshFolders(database: Queryable, impact: Impact): Promise<void> {
  for (let ids = [...impact.folders]; ids.length > 0; ) {
    const changed = await run<{ parent_id: number | null }>(
      database,
      sql`update objects f set state = c.state, holds = c.holds, gone_at = case when c.state = 'gone' then now() end
          from unnest(${ids}::integer[]) wanted(id), lateral (
            select coalesce(min(state), 'gone') as state,
                   coalesce(bit_or(holds) filter (where state = 'present'), 0) as holds
            from (select state, holds from objects where parent_id = wanted.id
                  union all
                  select 'present', ${HOLDS_WRITABLE}::smallint from objects where id = wanted.id and kept) below) c
          where f.id = wanted.id and (f.state, f.holds) <> (c.state, c.holds)
          returning f.parent_id`,
    );
    ids = [...new Set(changed.flatMap(({ parent_id }) => parent_id ?? []))];
  }
}

/** A term is listed while a present track has it. */
export async function refreshTerms(database: Queryable, impact: Impact): Promise<void> {
  if (impact.lostLinks.size === 0) return;
  if (impact.lostLinks.size > MANY_TERMS) await evaluate(database, sql`gin_clean_pending_list('objects_links')`);
  await run(
    database,
    // Selecting the kind and state outside the subquery leaves it one index to use, the right one.
    sql`update objects t set state = 'gone', gone_at = now()
        where id = any(${[...impact.lostLinks]}) and tag is not null and state = 'present' and not exists (
          select from (select kind, state from objects where links @> array[t.id] offset 0) o
          where o.kind = 'track' and o.state = 'present')`,
  );
}
