import { type CardMark, type cards, MAX_CARD_NUMBERS } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import { parseOwnId } from '../library/object-ids.ts';
import { evaluate, type Sql, sql } from '../store/sql.ts';

type Changed = Omit<z.input<typeof cards.changed.reply>, 'mark' | 'edition'>;

export async function changedCards(
  database: Queryable,
  { since, after }: z.output<typeof cards.changed.request>,
  mark: CardMark,
): Promise<Changed> {
  const changed = since && (await changesBetween(database, since, mark));
  const numbers = await evaluate<number[]>(
    database,
    sql`to_json(array(
          select id from objects
          where id > ${after} and kind >= 'radio' and parent_id is not null and ${changed ?? sql`state <> 'gone'`}
          order by id limit ${MAX_CARD_NUMBERS}))`,
  );
  return { isWhole: !changed, numbers, next: numbers[MAX_CARD_NUMBERS - 1] };
}

/** A condition on objects. An item's change is logged for its folder. */
async function changesBetween(database: Queryable, since: CardMark, mark: CardMark): Promise<Sql | undefined> {
  if (since.epoch !== mark.epoch || since.library > mark.library || since.stickers > mark.stickers) return undefined;
  const [containers, stickered] = await evaluate<[string[], number[]]>(
    database,
    sql`json_build_array(
          array(select id from container_revisions where revision > ${since.library}),
          array(select object_id from sticker_revisions where revision > ${since.stickers}))`,
  );
  return sql`(parent_id = any(${containers.flatMap((id) => parseOwnId(id) ?? [])}) or id = any(${stickered}))`;
}
