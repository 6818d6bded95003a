import type { CardMark, cards } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import { HOME_PLAYLIST, homeOfItem } from '../browse/stored-objects.ts';
import { ownId, parseOwnId } from '../library/object-ids.ts';
import { evaluate, literal, run, type Sql, sql } from '../store/sql.ts';

const CARDS_A_PAGE = 1000;
/** Escaping at most doubles it, and that fits a bus message. */
const MAX_PAGE_BYTES = 450_000;
/** An item with more to show is left to the catalog. */
const MAX_CARD_LENGTH = 16_000;
/** With more changes than this, it is quicker to read all the cards than to pick them out. */
const MANY_CHANGES = 2000;

interface Row {
  id: number;
  parent_id: number;
  playlist_id: number | null;
  folded_title: string;
  state: string;
  summary: string;
  stickers: string | null;
}

type Changed = Omit<z.input<typeof cards.changed.reply>, 'mark' | 'edition'>;

export async function changedCards(
  database: Queryable,
  { since, after }: z.output<typeof cards.changed.request>,
  mark: CardMark,
): Promise<Changed> {
  const changed = since && (await changesBetween(database, since, mark));
  const rows = await run<Row>(
    database,
    sql`select id, parent_id, folded_title, state, ${literal(HOME_PLAYLIST)} as playlist_id,
          (select summary::text from records r where r.id = o.id) as summary,
          (select json_object_agg(name, value)::text from stickers where object_id = o.id) as stickers
        from objects o
        where id > ${after} and kind >= 'radio' and parent_id is not null and ${changed ?? sql`state <> 'gone'`}
        order by id limit ${CARDS_A_PAGE}`,
  );
  const lines: string[] = [];
  let bytes = 0;
  for (const row of rows) {
    const line = lineOf(row);
    bytes += Buffer.byteLength(line);
    if (bytes > MAX_PAGE_BYTES) break;
    lines.push(line);
  }
  const isLast = lines.length === rows.length && rows.length < CARDS_A_PAGE;
  return { isWhole: !changed, lines: lines.join(''), next: isLast ? undefined : rows[lines.length - 1]?.id };
}

/** A condition on objects. An item's change is logged for its folder. */
async function changesBetween(database: Queryable, since: CardMark, mark: CardMark): Promise<Sql | undefined> {
  if (since.epoch !== mark.epoch || since.library > mark.library || since.stickers > mark.stickers) return undefined;
  const [containers, stickered] = await evaluate<[string[], number[]]>(
    database,
    sql`json_build_array(
          array(select id from container_revisions where revision > ${since.library} limit ${MANY_CHANGES}),
          array(select object_id from sticker_revisions where revision > ${since.stickers} limit ${MANY_CHANGES}))`,
  );
  if (Math.max(containers.length, stickered.length) === MANY_CHANGES) return undefined;
  return sql`(parent_id = any(${containers.flatMap((id) => parseOwnId(id) ?? [])}) or id = any(${stickered}))`;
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
