import type { catalog } from '@hearth/contracts';
import { HearthError, isItemKind, type Tags } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import type { ItemLocation, ObjectState } from '../library/entries.ts';
import { storedIdOf } from '../library/object-ids.ts';
import type { Summary } from '../library/rows.ts';
import { evaluate, sql } from '../store/sql.ts';

const SELECT_LOCATION = {
  name: 'location',
  text: `select state, summary, detail->'location' as location from objects join records using (id)
         where id = $1 and state <> 'gone'`,
};

export async function locate(database: Queryable, id: string): Promise<z.input<typeof catalog.locate.reply>> {
  const [row] = await database.query<{ state: ObjectState; summary: Summary; location: ItemLocation | null }>(
    SELECT_LOCATION,
    [storedIdOf(id) ?? 0],
  );
  const { kind = 'group', title = '', media, server } = row?.summary ?? {};
  if (!row?.location || !media || !isItemKind(kind))
    throw new HearthError('not-found', `There is no item with the id ${id}`);
  const holder = server === undefined ? 'a drive that' : `the server "${server}", which`;
  if (row.state === 'offline') throw new HearthError('unavailable', `"${title}" is on ${holder} is offline`);
  return { ...row.location, kind, title, media };
}

export async function allTagsOf(database: Queryable, id: number): Promise<Tags | undefined> {
  return (await evaluate<Tags | null>(database, sql`select detail->'tags' from records where id = ${id}`)) ?? undefined;
}
