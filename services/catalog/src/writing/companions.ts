import { caseless } from '@hearth/runtime/fold';
import { extensionOf, stemOf } from '../folders/byte-path.ts';
import { roleOf } from '../folders/file-roles.ts';
import { ARTWORK_SUFFIX } from '../folders/sidecars.ts';

/** A file that is named after another, and so goes where that goes. */
export interface Companion<File> {
  readonly file: File;
  /** What follows the stem in its name: `.en.srt`, `-poster.jpg`. */
  readonly ending: string;
  /** It also serves another file of the same stem, such as the same film in another format. */
  readonly shared: boolean;
}

/** Other programs' sidecars, which the library does not read. */
const PHOTO_NOTES = ['xmp', 'aae'];
const MEDIA_NOTES = ['nfo', 'lrc', 'sub', 'idx', 'sup', 'xmp'];

const isPlayable = (label: string): boolean => ['track', 'video'].includes(roleOf(extensionOf(label)) ?? '');

export function companionsOf<File extends { label: string }>(main: File, all: readonly File[]): Companion<File>[] {
  const role = roleOf(extensionOf(main.label));
  if (role === 'playlist') return [];
  const others = all.filter(({ label }) => label !== main.label);
  const rivals = others.filter(({ label }) =>
    role === 'photo' ? roleOf(extensionOf(label)) === role : isPlayable(label),
  );
  const stem = stemOf(main.label);
  return others.flatMap((file) => {
    const ending = endingOf(file.label, stem);
    if (ending === undefined || !belongs(file.label, ending, role === 'photo')) return [];
    const claims = rivals.filter(({ label }) => endingOf(file.label, stemOf(label)) !== undefined);
    // `Film.2.srt` is for `Film.2.mkv`, and `Film.mp4.xmp` for `Film.mp4`.
    const isAnothers = claims.some(
      ({ label }) => stemOf(label).length > stem.length || endingOf(file.label, label) !== undefined,
    );
    const isOnlyMine = endingOf(file.label, main.label) !== undefined;
    return isAnothers ? [] : [{ file, ending, shared: claims.length > 0 && !isOnlyMine }];
  });
}

function endingOf(label: string, stem: string): string | undefined {
  const ending = label.slice(stem.length);
  const follows = ending.startsWith('.') || isArtworkEnding(ending);
  return follows && caseless(label.slice(0, stem.length)) === caseless(stem) ? ending : undefined;
}

function isArtworkEnding(ending: string): boolean {
  return (
    ending
      .toLowerCase()
      .replace(/\.[^.]+$/, '')
      .replace(ARTWORK_SUFFIX, '') === '' && ending !== ''
  );
}

function belongs(label: string, ending: string, toPhoto: boolean): boolean {
  const extension = extensionOf(label);
  if (toPhoto) return PHOTO_NOTES.includes(extension);
  const role = roleOf(extension);
  if (role === 'photo' || role === 'booklet') return isArtworkEnding(ending);
  return role === 'subtitle' || role === 'cue' || MEDIA_NOTES.includes(extension);
}
