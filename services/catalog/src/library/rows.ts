import type { Art, ItemKind, Kind, MediaObject, Tags } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { fold } from '@hearth/runtime/fold';
import { run, sql } from '../store/sql.ts';
import { upsert } from '../store/upsert.ts';
import { sortKey } from '../text/sort-key.ts';
import type { AlbumClues, ItemLocation, ObjectState, Shelf } from './entries.ts';

/** A row of `objects`, whose migration explains the columns. */
export interface ObjectRow {
  id: number;
  key: string;
  digest: string;
  kind: Kind;
  state: ObjectState;
  parent_id?: number;
  file_id?: number;
  album_id?: number;
  album_group?: string;
  likeness?: string;
  links: readonly number[];
  holds: number;
  kept?: true;
  shelf: Shelf;
  work?: string;
  tag?: string;
  folded_title: string;
  title_key: string;
  order_key: string;
  artist_key?: string;
  album_key?: string;
  genre_key?: string;
  date?: string;
  added_at: string;
  disc?: number;
  track?: number;
  duration?: number;
  size?: number;
  mime?: string;
  art?: string;
}

/** What a listing shows of an object, wherever it is listed. */
export type Summary = Omit<MediaObject, 'id' | 'parentId' | 'refId' | 'entry' | 'childCount' | 'stickers' | 'offline'>;

export interface Detail {
  tags?: Tags;
  location?: ItemLocation;
  album?: AlbumClues;
  /** For a term: the name that it sorts by, and the item whose sort tag says so. */
  sortName?: { value: string; from: number };
}

export interface Draft {
  readonly row: ObjectRow;
  readonly summary: Summary;
  readonly detail: Detail;
}

/** What a writer needs to know of an object that is already stored. */
export interface KnownRow {
  id: number;
  key: string;
  digest: string;
  kind: Kind;
  state: ObjectState;
  parent_id: number | null;
  album_id: number | null;
  album_group: string | null;
  likeness: string | null;
  links: number[];
  holds: number;
  kept: true | null;
  added_at: Date;
  sort_name: Detail['sortName'] | null;
}

export const HOLDS: Readonly<Record<ItemKind, number>> = { track: 1, radio: 1, video: 2, photo: 4 };
/** Keeps a folder in its parent's listing, and out of the views of one kind of item. */
export const HOLDS_WRITABLE = 8;

export function titleColumns(
  title: string,
  order: string = title,
): Pick<ObjectRow, 'folded_title' | 'title_key' | 'order_key'> {
  const key = sortKey(title);
  return { folded_title: fold(title), title_key: key, order_key: order === title ? key : sortKey(order) };
}

export function tagColumns(tags: Tags): Pick<ObjectRow, 'artist_key' | 'album_key' | 'genre_key'> {
  const keyOf = (values: string[] | undefined): string | undefined => values && sortKey(values.join(' '));
  return {
    artist_key: keyOf(tags.artistsort ?? tags.artist ?? tags.albumartist),
    album_key: keyOf(tags.albumsort ?? tags.album),
    genre_key: keyOf(tags.genre),
  };
}

export function artColumn(art: Art | undefined): string | undefined {
  return art && `${art.id}/${art.version}`;
}

export function artFromColumn(column: string | null | undefined): Art | undefined {
  const [id, version] = column?.split('/') ?? [];
  return id && version ? { id, version } : undefined;
}

export async function loadKnown(database: Queryable, keys: readonly string[]): Promise<Map<string, KnownRow>> {
  if (keys.length === 0) return new Map();
  const rows = await run<KnownRow>(
    database,
    sql`select id, key, digest, kind, state, parent_id, album_id, album_group, likeness, links, holds, kept, added_at,
          (select detail->'sortName' from records r where r.id = o.id and o.tag is not null) as sort_name
        from objects o where key = any(${keys})`,
  );
  return new Map(rows.map((row) => [row.key, row]));
}

export async function saveDrafts(database: Queryable, drafts: readonly Draft[]): Promise<void> {
  const rows = drafts.map(({ row }) => row);
  const records = drafts.map(({ row, summary, detail }) => ({ id: row.id, summary, detail }));
  await upsert(database, 'objects', rows);
  await upsert(database, 'records', records);
}
