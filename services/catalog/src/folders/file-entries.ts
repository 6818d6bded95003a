import type { FolderCues } from '../cue/folder-cues.ts';
import type { FolderEntry, ItemEntry } from '../library/entries.ts';
import { describeRemote, titleFromUrl } from '../library/remote-media.ts';
import { describeTrack } from '../music/describe-track.ts';
import { replayGainOf } from '../music/replay-gain.ts';
import { streamKey } from '../playlists/file-facts.ts';
import type { PlaylistEntry } from '../playlists/parse.ts';
import type { MediaFacts } from '../reading/facts.ts';
import { formatOf } from '../reading/formats.ts';
import type { TagRules } from '../tagging/rules.ts';
import { localDateTime } from '../text/dates.ts';
import { stemOf } from './byte-path.ts';
import { locationOf, mediaOf } from './file-location.ts';
import type { FileRecord } from './scan-records.ts';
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
  { id: fileId, facts, given_title }: FileRecord,
  file: NamedFile,
  context: FolderContext,
): ItemEntry[] {
  if (!facts) return [];
  const { folders, sidecars, cues, rules } = context;
  const stem = stemOf(file.label).trim() || file.label;
  const given = given_title === stem ? stem : undefined;
  const own = {
    key: fileKey(fileId),
    fileId,
    folders,
    order: stem,
    movable: folders.at(-1)?.writable && (true as const),
  };
  if (facts.kind === 'playlist') {
    const streams = facts.streams.map((stream) => ({
      ...own,
      ...radioEntry(stream),
      key: streamKey(fileId, stream.location),
      movable: undefined,
    }));
    return [{ ...own, kind: 'playlist', title: given ?? facts.title ?? stem, tags: {} }, ...streams];
  }
  const { kind, tags } = facts;
  const media = mediaOf(facts);
  const location = locationOf(file, facts, sidecars);
  if (kind !== 'track') {
    // A video's title tag is too often an encoder's advertisement or the name of a whole series.
    return [
      { ...own, kind, media, location, title: stem, tags, date: facts.takenAt ?? localDateTime(file.modifiedMs) },
    ];
  }
  const root = folders[0]?.key ?? '';
  const names = folders.slice(1).map(({ title }) => title);
  return (cues.partsOf(file, { ...facts, media }) ?? [{ number: 0, tags, media }]).map((part) => {
    const isImage = Boolean(part.media.span);
    const refined = rules.refine(part.tags);
    if (given && !isImage) refined.title = [given];
    const { title, tags, date, track, disc, work, album } = describeTrack(refined, {
      root,
      folders: names,
      stem,
      isImage,
    });
    // Field by field, as spreading several objects into one is slow, and this runs for every track.
    return {
      key: isImage ? `${own.key}#${part.number}` : own.key,
      order: isImage ? `${stem} ${part.number}` : stem,
      movable: isImage ? undefined : own.movable,
      fileId,
      folders,
      kind,
      title,
      tags,
      date,
      track,
      disc,
      work,
      album: album && location.booklet ? { ...album, hasBooklet: true } : album,
      media: part.media,
      location: { ...location, replayGain: replayGainOf(part.tags), chapters: isImage ? undefined : location.chapters },
    };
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
