import type { Queryable } from '@hearth/runtime';
import { HOME_PLAYLIST, homeOfItem } from '../browse/stored-objects.ts';
import { ownId } from '../library/object-ids.ts';
import { literal, run, sql } from '../store/sql.ts';

/** Escaping at most doubles it, and that fits a bus message. */
const MAX_REPLY_BYTES = 450_000;
/** An item with more to show is left to the catalog. */
const MAX_CARD_LENGTH = 16_000;

interface Row {
  id: number;
  parent_id: number;
  playlist_id: number | null;
  folded_title: string;
  state: string;
  summary: string;
  stickers: string | null;
}

export async function readCards(
  database: Queryable,
  numbers: readonly number[],
): Promise<{ lines: string; left: number[] }> {
  const rows = await run<Row>(
    database,
    sql`select id, parent_id, folded_title, state, ${literal(HOME_PLAYLIST)} as playlist_id, summary::text, stickers
        from (select * from objects where id = any(${numbers})) o
          join (select id, summary from records where id = any(${numbers})) r using (id)
          left join (select object_id as id, json_object_agg(name, value)::text as stickers
                     from stickers where object_id = any(${numbers}) group by 1) s using (id)`,
  );
  const lines: string[] = [];
  let bytes = 0;
  for (const row of rows) {
    const line = lineOf(row);
    bytes += Buffer.byteLength(line);
    if (bytes > MAX_REPLY_BYTES) break;
    lines.push(line);
  }
  return { lines: lines.join(''), left: rows.slice(lines.length).map(({ id }) => id) };
}

/** The stored JSON is spliced in, not parsed. */
function lineOf(row: Row): string {
  const { id, state, summary, stickers } = row;
  const title = row.folded_title.replace(/[\t\n]/g, '\x7f');
  if (state === 'gone' || title.length + summary.length + (stickers?.length ?? 0) > MAX_CARD_LENGTH)
    return `${id}\t\t\n`;
  const more = (stickers ? `,"stickers":${stickers}` : '') + (state === 'offline' ? ',"offline":true' : '');
  return `${id}\t${title}\t{"id":"${ownId(id)}","parentId":"${homeOfItem(row)}",${summary.slice(1, -1)}${more}}\n`;
}
