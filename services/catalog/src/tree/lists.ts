import type { Sort, SortField } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { shelves } from '../library/entries.ts';
import { evaluate, joinSql, literal, type Sql, sql } from '../store/sql.ts';
import { compareKeys, sortKey } from '../text/sort-key.ts';
import { type Branch, NO_IDS, type Place } from './place.ts';

const SORT_COLUMNS: Readonly<Record<SortField, string>> = {
  kind: 'kind',
  title: 'title_key',
  artist: 'artist_key',
  album: 'album_key',
  genre: 'genre_key',
  date: 'date',
  added: 'added_at',
  disc: 'coalesce(disc, 1)',
  track: 'track',
  duration: 'duration',
  size: 'size',
};

export const orders = {
  name: sql`order_key`,
  title: sql`title_key`,
  containersFirst: sql`kind, title_key`,
  playing: sql`coalesce(disc, 1), track, order_key`,
  byAlbum: sql`album_key, album_id, coalesce(disc, 1), track, order_key`,
  byDate: sql`date, order_key`,
  newestFirst: sql`added_at desc`,
} as const;

/** What shows in the library's own views, as opposed to a feed's container. */
export const IN_LIBRARY: Sql = sql`shelf = ${literal(`${shelves.library}`)}`;

/** The container's own order settles what `sort` leaves open. */
export function orderBy(sort: Sort, order: Sql): Sql {
  const asked = sort.map(({ field, descending }) =>
    literal(`${SORT_COLUMNS[field]} ${descending ? 'desc nulls last' : ''}`),
  );
  return joinSql([...asked, order, sql`id`], ', ');
}

/** A column of whole numbers, which travels much faster as one text than as rows. */
export async function selectNumbers(database: Queryable, select: Sql): Promise<Int32Array> {
  const list = await evaluate<string>(database, sql`array_to_string(array(${select}), ',')`);
  return list ? Int32Array.from(list.split(','), Number) : NO_IDS;
}

/** The ids of the present objects that meet a condition. */
export function selectIds(database: Queryable, where: Sql, sort: Sort, order: Sql): Promise<Int32Array> {
  return selectNumbers(
    database,
    sql`select id from objects where state = 'present' and (${where}) order by ${orderBy(sort, order)}`,
  );
}

export function countOf(where: Sql): Sql {
  return sql`select count(*) from objects where state = 'present' and (${where})`;
}

/** Branches have nothing but a title to be sorted by. */
export function sortBranches(branches: readonly Branch[], sort: Sort): readonly Branch[] {
  const byTitle = sort.find(({ field }) => field === 'title');
  if (!byTitle) return branches;
  return branches.toSorted((a, b) => compareKeys(sortKey(a.title), sortKey(b.title)) * (byTitle.descending ? -1 : 1));
}

/** A place that lists the stored objects which meet a condition. */
export function listOf(where: Sql, order: Sql, more: Partial<Place> = {}): Place {
  return {
    list: async (database, sort) => ({ head: [], ids: await selectIds(database, where, sort, order) }),
    count: countOf(where),
    scope: where,
    ...more,
  };
}

/** A place that lists branches only. */
export function menuOf(
  scope: Sql,
  branches: (database: Queryable) => Promise<readonly Branch[]> | readonly Branch[],
): Place {
  return {
    list: async (database, sort) => ({ head: sortBranches(await branches(database), sort), ids: NO_IDS }),
    scope,
  };
}
