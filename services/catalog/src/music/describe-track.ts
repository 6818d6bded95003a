import type { Tags } from '@hearth/contracts';
import type { ItemEntry } from '../library/entries.ts';
import { dateFromTag } from '../text/dates.ts';
import { albumFolderOf, discOfImage, discOfTrackFile, splitDiscSuffix } from './discs.ts';
import { tagsFromPath } from './path-tags.ts';

export interface TrackPlace {
  /** Tells apart folders of one name under different roots. */
  readonly root: string;
  /** The folders below the root, down to the track's own. */
  readonly folders: readonly string[];
  readonly stem: string;
  /** A cue sheet cuts the file into tracks. */
  readonly isImage?: boolean;
}

export type TrackDescription = Pick<ItemEntry, 'title' | 'tags' | 'date' | 'track' | 'disc' | 'album' | 'work'>;

const MAX_POSITION = 99_999;

/** What a track is, from its tags and, where they are silent, its path. */
export function describeTrack(own: Tags, { root, folders, stem, isImage }: TrackPlace): TrackDescription {
  const albumFolder = albumFolderOf(folders);
  const tags = own.title || own.movementname ? own : withPathTags(own, tagsFromPath(albumFolder.names, stem));
  const album = tags.album?.[0] === undefined ? undefined : splitDiscSuffix(tags.album[0]);
  // "2.03" is the third track of disc 2.
  const [, discPart, trackPart] = /^(\d{1,2})\.(\d{2})$/.exec(tags.tracknumber?.[0] ?? '') ?? [];
  const track = positionOf(trackPart ?? tags.tracknumber?.[0]) ?? positionOf(tags.movement?.[0]);
  const taggedDisc = positionOf(tags.discnumber?.[0] ?? discPart);
  const namedDisc = isImage ? discOfImage(stem) : discOfTrackFile(stem, track);
  // Rippers that see one disc at a time call each of them disc 1.
  const discIsSure = (taggedDisc ?? 1) > 1 || (positionOf(tags.disctotal?.[0]) ?? 1) > 1;
  return {
    title: tags.title?.[0] ?? tags.movementname?.[0] ?? stem,
    tags: album?.disc === undefined ? tags : { ...tags, album: [album.name] },
    date: dateFromTag(tags.date?.[0] ?? tags.originaldate?.[0]),
    track,
    work: workOf(tags),
    disc: (discIsSure ? taggedDisc : undefined) ?? album?.disc ?? albumFolder.disc ?? namedDisc ?? taggedDisc,
    album: album && { title: album.name, folder: [root, ...albumFolder.names].join('/') },
  };
}

/** A file with some tags was tagged on purpose, so its folder is not taken for its album or artist. */
function withPathTags(own: Tags, implied: Tags): Tags {
  const { album: _album, artist: _artist, date: _date, ...fromName } = implied;
  return { ...(own.artist || own.album ? fromName : implied), ...own };
}

/** Before there was a work tag, iTunes kept the work in `grouping`; MinimServer's users keep it in `group`. */
function workOf(tags: Tags): string | undefined {
  const [title] = tags.work ?? tags.group ?? ((tags.movement ?? tags.movementname) && tags.grouping) ?? [];
  return title && `${title}\n${tags.composer?.[0] ?? ''}`;
}

function positionOf(written = ''): number | undefined {
  const position = Number(/^\s*(\d+)/.exec(written)?.[1]);
  return position > 0 && position <= MAX_POSITION ? position : undefined;
}
