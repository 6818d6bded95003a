import type { Queryable } from '@hearth/runtime';
import { digestOf } from '../store/digest.ts';
import { evaluate, run, type Sql, sql } from '../store/sql.ts';
import type { IndexTag } from '../tagging/scheme.ts';
import { countOf, listOf, menuOf, orders, sortBranches } from './lists.ts';
import { albumsPlace, type Selection, selectedAlbums, selectedTracks, selectionScope, tracksPlace } from './music.ts';
import { type Branch, NO_IDS, type Place } from './place.ts';

/** A longer list of values is split by first letter. */
export const MAX_UNGROUPED_VALUES = 100;
/** Each step lengthens the id, which has a limit. */
const MAX_STEPS = 7;

const LETTER = sql`case when left(order_key, 1) < 'a' or left(order_key, 1) between '{' and '¿' then '#' else left(order_key, 1) end`;

/** The albums and tracks that have every term of a selection, and the index tags that can narrow it further. */
export function narrowingPlace(selection: Selection, indexTags: readonly IndexTag[]): Place {
  return menuOf(selectionScope(selection), async (database) => {
    const [albums = 0, tracks = 0] = await evaluate<number[]>(
      database,
      sql`to_json(array[(${countOf(selectedAlbums(selection))}), (${countOf(selectedTracks(selection))})])`,
    );
    if (tracks === 0) return [];
    const terms =
      tracks > 1 && selection.length < MAX_STEPS ? await narrowingTerms(database, selection, tracks) : sql`false`;
    const narrowing = await evaluate<string[]>(
      database,
      sql`array(select distinct tag from objects where state = 'present' and ${terms} and tag = any(${indexTags.map(({ tag }) => tag)}))`,
    );
    return [
      ...(albums > 0 ? [{ segment: 'albums', title: counted(albums, 'album'), place: albumsPlace(selection) }] : []),
      { segment: 'items', title: counted(tracks, 'item'), place: tracksPlace(selection) },
      ...indexTags
        .filter(({ tag }) => narrowing.includes(tag))
        .map(({ tag, title }) => ({
          segment: `by-${/^[a-z]{1,16}$/.test(tag) ? tag : digestOf(tag).replace(/[_-]/g, '')}`,
          title,
          place: valuesPlace(sql`${terms} and tag = ${tag}`, selection, indexTags),
        })),
    ];
  });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A condition for the terms that some of the selected tracks have, but not all. */
async function narrowingTerms(database: Queryable, selection: Selection, tracks: number): Promise<Sql> {
  const selected = sql`objects where state = 'present' and ${selectedTracks(selection)}`;
  if (selection.length > 0) {
    return sql`id = any(array(select link from (select unnest(links) link from ${selected}) every group by 1 having count(*) < ${tracks}))`;
  }
  // Counting every term of the whole library is slow. One that all tracks have is among any one track's.
  const universal = await evaluate<number[]>(
    database,
    sql`array(select t.id from objects t where t.tag is not null and t.id = any((select links from ${selected} limit 1)::integer[])
              and (select count(*) from ${selected} and links @> array[t.id]) = ${tracks})`,
  );
  return sql`kind in ('person', 'genre', 'group') and id <> all(${universal})`;
}

function valuesPlace(terms: Sql, selection: Selection, indexTags: readonly IndexTag[]): Place {
  const within = {
    scope: sql`(${terms}) or ${selectionScope(selection)}`,
    enter: ({ id }: { id: number }) => narrowingPlace([...selection, id], indexTags),
  };
  const ungrouped = listOf(terms, orders.name, within);
  return {
    ...within,
    async list(database, sort) {
      const letters = await run<{ letter: string; values: number }>(
        database,
        sql`select ${LETTER} as letter, count(*) as values from objects where state = 'present' and ${terms} group by 1 order by 1`,
      );
      const total = letters.reduce((sum, { values }) => sum + values, 0);
      if (total <= MAX_UNGROUPED_VALUES || letters.length === 1) return ungrouped.list(database, sort);
      const groups = letters.map(
        ({ letter }): Branch => ({
          segment: `l-${letter.codePointAt(0)?.toString(16)}`,
          title: letter.toUpperCase(),
          place: listOf(sql`${terms} and ${LETTER} = ${letter}`, orders.name, within),
        }),
      );
      return { head: sortBranches(groups, sort), ids: NO_IDS };
    },
  };
}
