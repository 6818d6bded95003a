import { type Sql, sql } from '../store/sql.ts';
import { albumPlace } from './album.ts';
import { IN_LIBRARY, listOf, orders, selectIds } from './lists.ts';
import { type Branch, NO_IDS, type Place } from './place.ts';

/** The terms that a track must have, all of them. */
export type Selection = readonly number[];

const RECENT_LIMIT = 100;

export const MUSIC_SCOPE: Sql = sql`kind in ('track', 'album', 'person', 'genre') and ${IN_LIBRARY}`;

export function selectedTracks(selection: Selection): Sql {
  return selection.length > 0
    ? sql`kind = 'track' and links @> ${selection}::integer[]`
    : sql`kind = 'track' and ${IN_LIBRARY}`;
}

export function selectedAlbums(selection: Selection): Sql {
  if (selection.length === 0) return sql`kind = 'album'`;
  return sql`id = any(array(select distinct album_id from objects where state = 'present' and ${selectedTracks(selection)}))`;
}

export function selectionScope(selection: Selection): Sql {
  return sql`(${selectedTracks(selection)}) or ${selectedAlbums(selection)}`;
}

export function tracksPlace(selection: Selection): Place {
  return listOf(selectedTracks(selection), selection.length > 0 ? orders.byAlbum : orders.title);
}

export function albumsPlace(selection: Selection): Place {
  return listOf(selectedAlbums(selection), orders.name, {
    scope: sql`${selectedAlbums(selection)} or (album_id is not null and ${selectedTracks(selection)})`,
    enter: ({ id }) => albumPlace(id, selection),
  });
}

/** The values of a tag. */
export function termsOfTag(tag: string): Sql {
  return sql`kind in ('person', 'genre', 'group') and tag = ${tag}`;
}

export function termsPlace(tag: string): Place {
  const terms = termsOfTag(tag);
  return listOf(terms, orders.name, { scope: sql`(${terms}) or (kind in ('album', 'track') and ${IN_LIBRARY})` });
}

/** An artist or a genre: its albums, after a list of all its tracks unless one album has them all. */
export function discographyPlace(termId: number): Place {
  const selection = [termId];
  const tracks = sql`from objects where state = 'present' and ${selectedTracks(selection)}`;
  const allTracks: Branch = { segment: 'all', title: 'All Tracks', place: tracksPlace(selection) };
  return {
    async list(database, sort) {
      const albums = await selectIds(database, selectedAlbums(selection), sort, orders.name);
      if (albums.length === 0) return allTracks.place.list(database, sort);
      const loose =
        albums.length > 1
          ? NO_IDS
          : await selectIds(database, sql`${selectedTracks(selection)} and album_id is null`, [], orders.name);
      return { head: albums.length > 1 || loose.length > 0 ? [allTracks] : [], ids: albums };
    },
    count: sql`select case when count(album_id) = 0 then count(*)
                 else count(distinct album_id) + (count(distinct coalesce(album_id, 0)) > 1)::integer end ${tracks}`,
    scope: selectionScope(selection),
    enter: ({ id }) => albumPlace(id, selection),
  };
}

/** The newest of the objects that meet a condition. */
export function recentPlace(where: Sql): Place {
  const recent = sql`array(select id from objects where state = 'present' and ${IN_LIBRARY} and (${where}) order by added_at desc, id limit ${RECENT_LIMIT})`;
  return listOf(sql`id = any(${recent})`, orders.newestFirst, {
    scope: sql`id = any(${recent}) or album_id = any(${recent})`,
  });
}
