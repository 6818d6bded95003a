import type { Tags } from '@hearth/contracts';
import { fold } from '@hearth/runtime/fold';
import { likenessOf } from '../music/copies.ts';
import { digestOf } from '../store/digest.ts';
import type { TagScheme } from '../tagging/scheme.ts';
import { clip } from '../text/clean.ts';
import { type FolderEntry, type ItemEntry, type Shelf, shelves } from './entries.ts';
import { ownId } from './object-ids.ts';
import { artColumn, type Detail, type Draft, HOLDS, type KnownRow, tagColumns, titleColumns } from './rows.ts';
import { kindOfTerm, type Term } from './terms.ts';

const MAX_DISPLAYED_VALUES = 32;
const MAX_DISPLAYED_LENGTH = 500;
const FILLABLE = { canUpload: true, canCreateContainer: true } as const;
const MOVABLE = { canRename: true, canDelete: true } as const;

export interface Placement {
  readonly id: number;
  readonly digest: string;
  readonly folderIds: readonly number[];
  readonly termIds: readonly number[];
  readonly addedAt: string;
}

export function displayedTags(tags: Tags, names: readonly string[] = Object.keys(tags)): Tags {
  const displayed: Tags = {};
  for (const name of names) {
    const values = tags[name];
    if (!values?.length) continue;
    const fits = values.length <= MAX_DISPLAYED_VALUES && values.every(({ length }) => length <= MAX_DISPLAYED_LENGTH);
    displayed[name] = fits
      ? values
      : values.slice(0, MAX_DISPLAYED_VALUES).map((value) => clip(value, MAX_DISPLAYED_LENGTH));
  }
  return displayed;
}

export function draftItem(
  entry: ItemEntry,
  { id, digest, folderIds, termIds, addedAt }: Placement,
  scheme: TagScheme,
): Draft {
  const { key, kind, tags, date, track, disc, media, location, album } = entry;
  const title = clip(entry.title, MAX_DISPLAYED_LENGTH);
  const art = location?.art && { id: ownId(id), version: location.art.version };
  const booklet = location?.booklet && ownId(id);
  const subtitles = location?.subtitles?.map(({ format, language, track }) => ({ format, language, track }));
  const { folded_title, title_key, order_key } = titleColumns(title, entry.order);
  const { artist_key, album_key, genre_key } = tagColumns(tags);
  return {
    row: {
      id,
      key,
      digest,
      kind,
      state: 'present',
      parent_id: folderIds.at(-1),
      file_id: entry.fileId,
      album_group: album && digestOf(fold(album.title)),
      likeness: kind === 'track' && !entry.folders[0]?.shelf ? likenessOf(title, album?.title) : undefined,
      links: folderIds.concat(termIds),
      holds: kind === 'playlist' || (kind === 'radio' && entry.fileId) ? 0 : HOLDS[kind],
      shelf: entry.folders[0]?.shelf ?? shelves.library,
      work: entry.work,
      folded_title,
      title_key,
      order_key,
      artist_key,
      album_key,
      genre_key,
      date,
      added_at: addedAt,
      disc,
      track,
      duration: media?.durationMs === undefined ? undefined : Math.round(media.durationMs),
      size: media?.size,
      mime: media?.mime,
      art: artColumn(art),
    },
    summary: {
      kind,
      title,
      tags: displayedTags(tags, scheme.displayed),
      date,
      track,
      disc,
      art,
      media,
      subtitles,
      booklet,
      server: entry.folders[0]?.server,
      ...(entry.movable && MOVABLE),
    },
    detail: { tags, location, album },
  };
}

/** Its state and what it holds are left for `refreshFolders` to work out from its children. */
export function draftFolder(
  { key, server, title, order, writable }: FolderEntry,
  { id, above, shelf }: { id: number; above: readonly number[]; shelf: Shelf },
  known: KnownRow | undefined,
  now: string,
): Draft {
  return {
    row: {
      id,
      key,
      digest: digestOf([server, title, order, above, shelf, writable]),
      kind: 'folder',
      state: known?.state ?? 'present',
      parent_id: above.at(-1),
      links: [...above],
      holds: known?.holds ?? 0,
      kept: writable && true,
      shelf,
      ...titleColumns(title, order),
      added_at: known?.added_at.toISOString() ?? now,
    },
    summary: { kind: 'folder', server, title, ...(writable && FILLABLE), ...(writable === 'movable' && MOVABLE) },
    detail: {},
  };
}

export function draftTerm(
  { key, tag, value }: Term,
  id: number,
  sortName: Detail['sortName'],
  addedAt: string,
  scheme: TagScheme,
): Draft {
  const kind = kindOfTerm(tag, scheme.people);
  const tags = { [tag]: [value] };
  return {
    row: {
      id,
      key,
      digest: digestOf([value, kind, sortName?.value]),
      kind,
      state: 'present',
      links: [id],
      holds: 0,
      shelf: shelves.library,
      tag,
      ...titleColumns(value, sortName?.value),
      ...tagColumns(tags),
      added_at: addedAt,
    },
    summary: { kind, title: value, tags: displayedTags(tags) },
    detail: { sortName },
  };
}
