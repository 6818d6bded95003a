import type { FolderEntry, ItemEntry, ItemLocation } from '../library/entries.ts';
import { describeTrack } from '../music/describe-track.ts';
import type { MediaFacts } from '../reading/facts.ts';
import { formatOf } from '../reading/formats.ts';
import { digestOf } from '../store/digest.ts';
import { localDateTime } from '../text/dates.ts';
import { base64Of, stemOf } from './byte-path.ts';
import type { NamedFile, Sidecars } from './sidecars.ts';

export interface FolderContext {
  /** From the root down to this folder. */
  readonly folders: readonly FolderEntry[];
  readonly sidecars: Sidecars;
}

export function fileKey(fileId: number): string {
  return `file:${fileId}`;
}

export function folderKey(folderId: number): string {
  return `folder:${folderId}`;
}

/** The items that one file gives. */
export function entriesOf(fileId: number, file: NamedFile, facts: MediaFacts, context: FolderContext): ItemEntry[] {
  const { folders, sidecars } = context;
  const { kind, media, tags } = facts;
  const stem = stemOf(file.label).trim() || file.label;
  const location = locationOf(file, facts, sidecars);
  const common = { key: fileKey(fileId), fileId, kind, folders, order: stem, media, location };
  if (kind === 'track') {
    const place = { root: folders[0]?.key ?? '', folders: folders.slice(1).map(({ title }) => title), stem };
    return [{ ...common, ...describeTrack(tags, place) }];
  }
  // A video's title tag is too often an encoder's advertisement or the name of a whole series.
  return [{ ...common, title: stem, tags, date: facts.takenAt ?? localDateTime(file.modifiedMs) }];
}

/** All that is known of a video before it is probed. */
export function presumedFacts({ extension, size }: NamedFile): MediaFacts {
  const { mime = 'application/octet-stream', container } = formatOf(extension) ?? {};
  return { kind: 'video', media: { mime, extension, container, size }, tags: {}, hasPicture: false };
}

function locationOf(file: NamedFile, { kind, hasPicture }: MediaFacts, sidecars: Sidecars): ItemLocation {
  const embedded = hasPicture ? file : undefined;
  const picture = {
    photo: () => file,
    track: () => embedded ?? sidecars.pictureFor(file) ?? sidecars.cover,
    video: () => sidecars.pictureFor(file) ?? embedded ?? sidecars.cover,
  }[kind]();
  const fallback = picture === embedded && kind !== 'photo' ? (sidecars.pictureFor(file) ?? sidecars.cover) : undefined;
  const subtitles = kind === 'video' ? sidecars.subtitlesFor(file) : [];
  return {
    path: base64Of(file.path),
    art: picture && {
      path: base64Of(picture.path),
      embedded: picture === file && kind !== 'photo',
      fallback: fallback && base64Of(fallback.path),
      version: digestOf([picture.stamp, fallback?.stamp]).slice(0, 8),
    },
    subtitles: subtitles.length
      ? subtitles.map(({ format, language, file }) => ({ format, language, path: base64Of(file.path) }))
      : undefined,
  };
}
