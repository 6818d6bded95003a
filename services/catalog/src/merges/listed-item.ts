import type { ItemKind, Media, RemoteObject, Tags } from '@hearth/contracts';
import { formatOf } from '../reading/formats.ts';
import { digestOf } from '../store/digest.ts';
import { clip, printable } from '../text/clean.ts';
import { dateFromTag } from '../text/dates.ts';
import { fetchableUrl, originalAmong } from './stated-media.ts';

/** An item as a server lists it, fit to be stored. */
export interface ListedItem {
  /** The server's id for the original. */
  readonly remoteId: string;
  readonly kind: ItemKind;
  readonly title: string;
  readonly tags: Tags;
  readonly date?: string;
  readonly url: string;
  readonly media: Media;
  readonly artUrl?: string;
  readonly subtitleUrls: readonly string[];
}

/** Where a server shows an item. */
export interface Home {
  /** The containers' titles, from below the root or the view of folders. */
  readonly folders: readonly string[];
  /** They are folders on the server's disk. */
  readonly onDisk: boolean;
}

/** Digests by which an item is known again. None holds the server's address, and only the last its id. */
export interface Marks {
  readonly by_content: string;
  /** Outlasts a new encoding or cover. */
  readonly by_name: string;
  /** Outlasts new tags. */
  readonly by_id: string;
}

const MAX_TEXT_LENGTH = 500;
const MAX_TAGS = 50;
const MAX_VALUES = 32;
const MAX_SUBTITLES = 16;
const FOLDER_VIEW = /^\[?(?:(?:browse |by )?folders?(?: view)?|pc directory)\]?$/i;
/** As in Music > Folders. */
const MAX_VIEW_DEPTH = 2;

const textOf = (value: string): string => printable(clip(value, MAX_TEXT_LENGTH));

/** Nothing for an item with no resource that can be played. */
export function listedItemOf(object: RemoteObject, kind: ItemKind): ListedItem | undefined {
  const original = originalAmong(object.resources, kind);
  if (!original) return undefined;
  const tags: Tags = {};
  for (const [name, given] of Object.entries(object.tags).slice(0, MAX_TAGS)) {
    const values = given.slice(0, MAX_VALUES).map(textOf).filter(Boolean);
    if (values.length > 0) tags[name] = values;
  }
  if (object.track) tags.tracknumber = [`${object.track}`];
  if (object.disc) tags.discnumber = [`${object.disc}`];
  return {
    remoteId: printable(object.refId ?? object.id),
    kind,
    title: textOf(object.title) || 'Untitled',
    tags,
    date: dateOf(object.date, kind),
    ...original,
    artUrl:
      kind === 'photo' ? original.url : (fetchableUrl(object.artUrl) ?? originalAmong(object.resources, 'photo')?.url),
    subtitleUrls: object.subtitleUrls.slice(0, MAX_SUBTITLES).flatMap((url) => fetchableUrl(url) ?? []),
  };
}

/** `path` is the titles of the containers below the root. */
export function homeAt(path: readonly string[]): Home {
  const titles = path.map((title) => textOf(title) || 'Untitled');
  const view = titles.slice(0, MAX_VIEW_DEPTH).findIndex((title) => FOLDER_VIEW.test(title));
  return { folders: titles.slice(view + 1), onDisk: view >= 0 };
}

/** The title without its extension, if it is a file's name. */
export function stemOfTitle(title: string): string | undefined {
  const [, stem, extension = ''] = /^(.+)\.(\w{2,4})$/.exec(title) ?? [];
  return formatOf(extension.toLowerCase()) && stem;
}

/** A digest of what every view says of one file. Its title is not that. */
export function factsOf({ kind, tags, date, media }: ListedItem): string {
  const { size, durationMs, width, height, extension } = media;
  return digestOf([kind, extension, size, durationMs, width, height, date, placeOnAlbum(tags)]);
}

export function marksOf(item: ListedItem): Marks {
  const { remoteId, kind, title, tags, date, media, url } = item;
  const { pathname, search } = new URL(url);
  return {
    by_content: digestOf([factsOf(item), title, media.size ?? pathname + search]),
    by_name: digestOf([kind, title, placeOnAlbum(tags), kind === 'photo' && date]),
    by_id: digestOf([kind, remoteId, media.durationMs ?? media.size ?? title]),
  };
}

function placeOnAlbum({ artist, album, discnumber, tracknumber }: Tags): unknown {
  return [artist, album, discnumber, tracknumber];
}

function dateOf(written = '', kind: ItemKind): string | undefined {
  const day = dateFromTag(written.slice(0, 10));
  // DLNA has no form for a bare year.
  if (kind === 'track') return day?.replace(/-01-01$/, '');
  const time = day?.length === 10 ? /^.{10}(T\d\d:\d\d:\d\d)/.exec(written)?.[1] : undefined;
  return day && day + (time ?? '');
}
