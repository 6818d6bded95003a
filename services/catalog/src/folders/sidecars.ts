import { type Subtitle, subtitleFormatSchema } from '@hearth/contracts';
import { caseless } from '@hearth/runtime/fold';
import { type BytePath, stemOf } from './byte-path.ts';
import type { FoundFile } from './list-folder.ts';

/** A file in a folder, with its name as text. */
export interface NamedFile extends FoundFile {
  readonly path: BytePath;
  readonly label: string;
}

/** What a folder has for a whole album, and so shares with its disc folders. */
export interface AlbumFiles {
  readonly cover: NamedFile | undefined;
  readonly booklet: NamedFile | undefined;
  readonly cueSheets: readonly NamedFile[];
}

/** What a folder's other files add to its media. */
export interface Sidecars extends AlbumFiles {
  /** Whether a picture is there to illustrate something else, and so is no photo. */
  isArtwork(file: NamedFile): boolean;
  pictureFor(file: NamedFile): NamedFile | undefined;
  subtitlesFor(file: NamedFile): (Subtitle & { file: NamedFile })[];
}

/** Best first. */
const COVER_NAMES = [
  /^cover$/,
  /^folder$/,
  /^front$/,
  /^poster$/,
  /^album(art)?$/,
  /^albumart.*large$/,
  /(?<![a-z])front(cover)?(?![a-z])/,
  /(?<![a-z])cover(?![a-z])/,
  /^albumart/,
];
const OTHER_ARTWORK =
  /^(back|cd|dis[ck]|inlay|inside|tray|booklet|fanart|backdrop|banner|logo|clear(art|logo)|landscape|thumb|artist)[\s_-]*\d*$/;
const NOT_THE_FRONT = /(?<![a-z])(back|rear|inside|inlay|tray)(?![a-z])[\s_-]*(cover|\d*)$|cover[\s_-]*back$/;
export const ARTWORK_SUFFIX = /[-.](poster|cover|thumb|fanart|banner|landscape|clearart|clearlogo)$/;
/** What follows a track's or video's name in that of its own picture. Best first. */
const PICTURE_SUFFIXES = ['-poster', '.cover', '-cover', '', '-thumb'];
const SUBTITLE_FLAGS = /^(sdh|cc|hi|forced|default)$/;
const MAX_SUBTITLES = 32;

const keyOf = (file: NamedFile): string => caseless(stemOf(file.label));

export function sidecarsOf(files: readonly NamedFile[], inherited?: AlbumFiles, hasDiscs = false): Sidecars {
  const byRole = Map.groupBy(files, ({ role }) => role);
  const pictures = byRole.get('photo') ?? [];
  const booklets = byRole.get('booklet') ?? [];
  const trackStems = new Set(byRole.get('track')?.map(keyOf));
  const videoStems = new Set(byRole.get('video')?.map(keyOf));
  const picturesByOwner = byOwner(pictures);
  const subtitles = subtitlesByVideo(byRole.get('subtitle') ?? [], videoStems);
  // Beside videos, "front door" is a photo; beside music, "front" anywhere in a name is the cover.
  const hasCoverName = (stem: string): boolean =>
    [...COVER_NAMES, OTHER_ARTWORK, NOT_THE_FRONT].some((name) => name.test(stem));
  const isAlbum = trackStems.size > 0 || hasDiscs;
  const candidates = pictures.filter((picture) =>
    isAlbum ? !NOT_THE_FRONT.test(keyOf(picture)) : isExactArtwork(keyOf(picture)),
  );
  const named = COVER_NAMES.values()
    .map((name) => candidates.find((picture) => name.test(keyOf(picture))))
    .find(Boolean);
  const sole = isAlbum && pictures.length === 1 ? pictures[0] : undefined;
  const isArtworkName = isAlbum ? hasCoverName : isExactArtwork;
  // An artist's or a series' folder holds only artwork and other folders.
  const illustrates =
    trackStems.size + videoStems.size > 0 || pictures.every((picture) => isArtworkName(keyOf(picture)));

  return {
    cover: named ?? inherited?.cover ?? (sole && !trackStems.has(keyOf(sole)) ? sole : undefined),
    booklet: booklets.find((file) => /booklet/.test(keyOf(file))) ?? booklets[0] ?? inherited?.booklet,
    cueSheets: byRole.get('cue') ?? [],
    isArtwork(file) {
      if (file.role !== 'photo' || !illustrates) return false;
      const stem = keyOf(file);
      // A picture named as a video stays a photo: phones save a live photo as such a pair.
      const suffixed = ARTWORK_SUFFIX.test(stem) && videoStems.has(stem.replace(ARTWORK_SUFFIX, ''));
      return suffixed || trackStems.has(stem) || isArtworkName(stem);
    },
    pictureFor: (file) => picturesByOwner.get(keyOf(file)),
    subtitlesFor: (file) => subtitles.get(keyOf(file))?.slice(0, MAX_SUBTITLES) ?? [],
  };
}

function byOwner(pictures: readonly NamedFile[]): Map<string, NamedFile> {
  const owners = new Map<string, NamedFile>();
  for (const suffix of PICTURE_SUFFIXES.toReversed()) {
    for (const picture of pictures) {
      const stem = keyOf(picture);
      if (stem.endsWith(suffix)) owners.set(stem.slice(0, stem.length - suffix.length), picture);
    }
  }
  return owners;
}

function isExactArtwork(stem: string): boolean {
  return /^(cover|folder|poster|fanart|backdrop|banner|artist|clear(art|logo)|albumart.*)$/.test(stem);
}

/** `film.en.forced.srt` belongs to the video with the longest name that it starts with. */
function subtitlesByVideo(
  files: readonly NamedFile[],
  videoStems: ReadonlySet<string>,
): Map<string, (Subtitle & { file: NamedFile })[]> {
  const matches = files.flatMap((file) => {
    const parts = keyOf(file).split('.');
    const length = parts.findLastIndex((_, at) => videoStems.has(parts.slice(0, at + 1).join('.'))) + 1;
    if (length === 0) return [];
    const notes = parts.slice(length);
    const format = subtitleFormatSchema.parse(file.extension);
    const language = notes.find((note) => /^[a-z]{2,3}(-[a-z]{2,4})?$/.test(note) && !SUBTITLE_FLAGS.test(note));
    // Most TVs take only the first, and only SRT.
    const rank = (format === 'srt' ? 0 : 100) + notes.length;
    return [{ video: parts.slice(0, length).join('.'), rank, format, language, file }];
  });
  return Map.groupBy(
    matches.sort((a, b) => a.rank - b.rank),
    ({ video }) => video,
  );
}
