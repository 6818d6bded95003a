import type { Tags } from '@hearth/contracts';
import { copiesAmong, type Recording } from '../music/copies.ts';
import { run, sql } from '../store/sql.ts';
import type { WriteContext } from './put-items.ts';
import type { Draft, ObjectRow } from './rows.ts';

interface Rival {
  readonly row: ObjectRow;
  readonly tags: Tags | undefined;
}

/**
 * Hides or shows the merged tracks that are like one that changed. Sets the state on the drafted items, and changes
 * that of stored ones.
 */
export async function settleCopies(context: WriteContext, items: readonly Draft[]): Promise<void> {
  const { database, impact } = context;
  if (impact.likenesses.size === 0) return;
  const drafted = new Set(items.map(({ row }) => row.id));
  const offered = items.flatMap(({ row, summary }) => (row.likeness ? { row, tags: summary.tags } : []));
  const stored = (await loadRivals(context, offered)).filter(({ row }) => !drafted.has(row.id));

  const changed: ObjectRow[] = [];
  const all = [...stored, ...offered];
  if (!all.some(({ row }) => row.file_id === undefined)) return;
  for (const rivals of Map.groupBy(all, ({ row }) => row.likeness).values()) {
    const copies = copiesAmong(rivals.map(recordingOf));
    for (const { row } of rivals) {
      const state = copies.has(row.id) ? 'copy' : 'present';
      if (state === row.state) continue;
      row.state = state;
      impact.left(row);
      if (!drafted.has(row.id)) changed.push(row);
    }
  }
  if (changed.length === 0) return;
  await run(
    database,
    sql`update objects o set state = c.state
        from json_to_recordset(${JSON.stringify(changed)}) c(id integer, state presence) where o.id = c.id`,
  );
  const links = changed.flatMap(({ state, links }) => (state === 'present' ? links : []));
  await run(
    database,
    sql`update objects set state = 'present', gone_at = null where id = any(${links}) and tag is not null and state = 'gone'`,
  );
}

/** Only tracks that a merged one is like, so a library of local files loads none. A merged track has no file. */
function loadRivals({ database, impact }: WriteContext, offered: readonly Rival[]): Promise<Rival[]> {
  const merged = offered.flatMap(({ row }) => (row.file_id === undefined ? [row.likeness] : []));
  const held = sql`state in ('present', 'copy')`;
  return run<Rival>(
    database,
    sql`select json_strip_nulls(to_json(o)) as row, (select summary->'tags' from records where id = o.id) as tags
        from objects o where ${held} and likeness = any(${merged}::text[] || array(
          select likeness from objects where likeness = any(${[...impact.likenesses]}) and file_id is null and ${held}))`,
  );
}

function recordingOf({ row: { id, file_id, links, disc, track, duration, size }, tags }: Rival): Recording {
  const artists = [...(tags?.artist ?? []), ...(tags?.albumartist ?? [])];
  return { id, server: file_id === undefined ? links[0] : undefined, artists, disc, track, duration, size };
}
