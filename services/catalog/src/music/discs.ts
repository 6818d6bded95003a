import { caseless } from '@hearth/runtime/fold';

const WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const DISC = String.raw`(?:cd|dis[ck]|disque|disco)[\s._#-]*(\d{1,3}|(?<!disco\s)\b(?:${WORDS.join('|')}))(?:\s*(?:of|/)\s*\d+)?`;
const DISC_FOLDER = new RegExp(String.raw`^${DISC}(?:$|\s*[-–:.(\[]|\s)`, 'i');
const DISC_SUFFIX = new RegExp(
  String.raw`^(.*?[^\s,:–_-])[\s,:–_-]*(?:[(\[]${DISC}(?:[\s:–-][^)\]]*)?[)\]]|(?<![a-z])${DISC})$`,
  'i',
);

function numberOf(written = ''): number {
  return WORDS.indexOf(written.toLowerCase()) + 1 || Number(written);
}

/** "The Wall (Disc 2)" is disc 2 of "The Wall". */
export function splitDiscSuffix(name: string): { name: string; disc?: number } {
  const match = name.length <= 500 ? DISC_SUFFIX.exec(name) : null;
  return match?.[1] ? { name: match[1], disc: numberOf(match[2] ?? match[3]) } : { name };
}

/** The number of a folder that is only a disc of the album above it: `CD1`, `Disc 2 - Live`. */
export function discOfFolder(name: string): number | undefined {
  const match = DISC_FOLDER.exec(name);
  return match ? numberOf(match[1]) : undefined;
}

/** Whether a folder is a disc of the one above it: `CD1`, or `The Wall (Disc 1)` in `1979 - The Wall`. */
export function isDiscFolder(name: string, parent: string): boolean {
  const split = splitDiscSuffix(name);
  return (
    discOfFolder(name) !== undefined || (split.disc !== undefined && caseless(parent).includes(caseless(split.name)))
  );
}

/** The disc that a track's file name gives before its number, as in `2-03 Title` and `203-title`. */
export function discOfTrackFile(stem: string, track: number | undefined): number | undefined {
  const [, disc, number] = /^(\d{1,2}(?=[-._])|\d)[-._]?(\d\d)(?!\d)/.exec(stem) ?? [];
  return (Number(number) === track && Number(disc)) || undefined;
}

/** The disc that a file of many tracks is named as: `CD2`, `The Wall (Disc 2)`. */
export function discOfImage(stem: string): number | undefined {
  return discOfFolder(stem) ?? splitDiscSuffix(stem).disc;
}

/** The folders down to the one that stands for a whole album, and the disc that the last folder was. */
export function albumFolderOf(names: readonly string[]): { names: readonly string[]; disc?: number } {
  const last = names.at(-1);
  if (last === undefined) return { names };
  const disc = discOfFolder(last);
  if (disc !== undefined) return { names: names.slice(0, -1), disc };
  const split = splitDiscSuffix(last);
  return { names: [...names.slice(0, -1), split.name], disc: split.disc };
}
