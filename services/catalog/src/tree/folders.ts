import type { ItemKind } from '@hearth/contracts';
import { HOLDS } from '../library/rows.ts';
import { type Sql, sql } from '../store/sql.ts';
import { IN_LIBRARY, listOf } from './lists.ts';
import type { Place } from './place.ts';

/** A backend's entries keep the order that it gave them. */
const FOLDERS_FIRST = sql`kind <> 'folder' and ${IN_LIBRARY}, order_key`;

function holding(only: ItemKind | undefined): Sql {
  return only ? sql`holds & ${HOLDS[only]}::smallint <> 0` : sql`holds <> 0`;
}

/** With `only`, it shows just that kind of item, and the subfolders that lead to some. */
export function folderPlace(folderId: number, only?: ItemKind): Place {
  return listOf(sql`parent_id = ${folderId} and ${holding(only)}`, FOLDERS_FIRST, {
    scope: sql`links @> array[${folderId}::integer] and ${holding(only)}`,
    enter: ({ id }) => folderPlace(id, only),
  });
}

export function rootFoldersPlace(only?: ItemKind): Place {
  return listOf(sql`kind = 'folder' and parent_id is null and ${IN_LIBRARY} and ${holding(only)}`, FOLDERS_FIRST, {
    scope: sql`${IN_LIBRARY} and ${holding(only)}`,
    enter: ({ id }) => folderPlace(id, only),
  });
}
