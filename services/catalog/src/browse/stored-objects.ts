import { views } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { type ObjectState, type Shelf, shelves } from '../library/entries.ts';
import { ownId } from '../library/object-ids.ts';
import { artFromColumn, type Summary } from '../library/rows.ts';
import type { StoredObject } from '../tree/place.ts';

interface Row {
  id: number;
  state: ObjectState;
  parent_id: number | null;
  shelf: Shelf;
  playlist_id: number | null;
  tag: string | null;
  summary: Summary;
  bytes: number;
  borrowed_art: string | null;
  stickers: Record<string, string> | null;
}

/** Room for ids and field names. */
const OVERHEAD_BYTES = 800;

/** A station that a playlist file names is at home in that playlist. `o` is the object. */
export const HOME_PLAYLIST = `
  case when kind = 'radio' then (select id from objects p where p.file_id = o.file_id and p.kind = 'playlist') end`;

/** A folder or playlist shows an item's picture, and an artist that of their first album. */
const SELECT = {
  name: 'stored-objects',
  text: `
    select id, state, parent_id, shelf, tag, summary, octet_length(summary::text) as bytes,
      case kind
        when 'folder' then (
          select art from objects c where c.parent_id = o.id and c.state = 'present' and c.art is not null
          order by order_key limit 1)
        when 'person' then (
          select art from objects c where c.links @> array[o.id] and c.state = 'present' and c.art is not null
          order by c.kind, c.order_key limit 1)
        when 'playlist' then (
          select art from playlist_entries e join objects c on c.id = e.object_id
          where e.playlist_id = o.id and c.state = 'present' and c.art is not null order by e.entry limit 1)
      end as borrowed_art,
      ${HOME_PLAYLIST} as playlist_id,
      (select json_object_agg(name, value) from stickers where object_id = o.id) as stickers
    from unnest($1::integer[]) wanted(id) join objects o using (id) join records using (id)
    where state <> 'gone'`,
};

export async function loadStored(database: Queryable, ids: readonly number[]): Promise<StoredObject[]> {
  const rows = await database.query<Row>(SELECT, [ids]);
  return rows.map((row) => ({
    id: row.id,
    summary: row.borrowed_art ? { ...row.summary, art: artFromColumn(row.borrowed_art) } : row.summary,
    offline: row.state === 'offline',
    home: homeOf(row),
    tag: row.tag ?? undefined,
    stickers: row.stickers ?? undefined,
    bytes: OVERHEAD_BYTES + row.bytes + (row.stickers ? Buffer.byteLength(JSON.stringify(row.stickers)) : 0),
  }));
}

export function homeOfItem({ parent_id, playlist_id }: { parent_id: number; playlist_id: number | null }): string {
  return ownId(playlist_id ?? parent_id);
}

function homeOf({ parent_id, playlist_id, shelf, tag, summary }: Row): string {
  if (summary.kind === 'playlist') return views.playlists;
  if (parent_id !== null) return homeOfItem({ parent_id, playlist_id });
  if (tag !== null) return tag === 'artist' ? views.artists : tag === 'genre' ? views.genres : views.tags;
  return summary.kind === 'album' ? views.albums : shelf === shelves.library ? views.folders : views.root;
}
