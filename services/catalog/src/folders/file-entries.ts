import type { FolderCues } from '../cue/folder-cues.ts';
import type { FolderEntry, ItemEntry, ItemLocation } from '../library/entries.ts';
import { describeRemote, titleFromUrl } from '../library/remote-media.ts';
import { describeTrack } from '../music/describe-track.ts';
import { type PlaylistFacts, streamKey } from '../playlists/file-facts.ts';
import type { PlaylistEntry } from '../playlists/parse.ts';
import type { MediaFacts } from '../reading/facts.ts';
import { formatOf } from '../reading/formats.ts';
import { digestOf } from '../store/digest.ts';
import type { TagRules } from '../tagging/rules.ts';
import { localDateTime } from '../text/dates.ts';
import { base64Of, stemOf } from './byte-path.ts';
import type { NamedFile, Sidecars } from './sidecars.ts';

export interface FolderContext {
  /** From the root down to this folder. */
  readonly folders: readonly FolderEntry[];
  readonly sidecars: Sidecars;
  readonly cues: FolderCues;
  readonly rules: TagRules;
}

export function fileKey(fileId: number): string {
  return `file:${fileId}`;
}

export function folderKey(folderId: number): string {
  return `folder:${folderId}`;
}

/** The objects that one file gives. */
export function entriesOf(
  fileId: number,
  file: NamedFile,
  facts: MediaFacts | PlaylistFacts,
  context: FolderContext,
): ItemEntry[] {
  const { folders, sidecars, cues, rules } = context;
  const stem = stemOf(file.label).trim() || file.label;
  const own = { key: fileKey(fileId), fileId, folders, order: stem };
  if (facts.kind === 'playlist') {
    const streams = facts.streams.map((stream) => ({
      ...own,
      ...radioEntry(stream),
      key: streamKey(fileId, stream.location),
    }));
    return [{ ...own, kind: 'playlist', title: facts.title ?? stem, tags: {} }, ...streams];
  }
  const { kind, media, tags } = facts;
  const location = locationOf(file, facts, sidecars);
  if (kind !== 'track') {
    // A video's title tag is too often an encoder's advertisement or the name of a whole series.
    return [
      { ...own, kind, media, location, title: stem, tags, date: facts.takenAt ?? localDateTime(file.modifiedMs) },
    ];
  }
  const place = { root: folders[0]?.key ?? '', folders: folders.slice(1).map(({ title }) => title), stem };
  return (cues.partsOf(file, facts) ?? [{ number: 0, tags, media }]).map((part) => {
    const { album, ...track } = describeTrack(rules.refine(part.tags), place);
    const cut = part.media.span && { key: `${own.key}#${part.number}`, order: `${stem} ${part.number}` };
    const clues = album && location.booklet ? { ...album, hasBooklet: true as const } : album;
    return { ...own, ...cut, ...track, kind, album: clues, media: part.media, location };
  });
}

function radioEntry({
  location: url,
  title,
  mime,
  image,
}: PlaylistEntry): Omit<ItemEntry, 'key' | 'folders' | 'order'> {
  // The owner put the playlist there, so it may name a stream on the home network.
  const remote = describeRemote({ kind: 'radio', url, mime, image }, true);
  return { ...remote, title: title ?? titleFromUrl(url), tags: {} };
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
    origin: { path: base64Of(file.path) },
    booklet: kind === 'track' && sidecars.booklet ? base64Of(sidecars.booklet.path) : undefined,
    art: picture && {
      origin: { path: base64Of(picture.path) },
      embedded: picture === file && kind !== 'photo',
      fallback: fallback && base64Of(fallback.path),
      version: digestOf([picture.stamp, fallback?.stamp]).slice(0, 8),
    },
    subtitles: subtitles.length
      ? subtitles.map(({ format, language, file }) => ({ format, language, path: base64Of(file.path) }))
      : undefined,
  };
}
