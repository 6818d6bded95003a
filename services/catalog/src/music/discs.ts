const DISC = String.raw`(?:cd|dis[ck]|disque|disco)[\s._#-]*(\d{1,3})(?:\s*(?:of|/)\s*\d+)?`;
const DISC_FOLDER = new RegExp(String.raw`^${DISC}(?:$|\s*[-–:.(\[]|\s)`, 'i');
const DISC_SUFFIX = new RegExp(
  String.raw`^(.*?[^\s,:–_-])[\s,:–_-]*(?:[(\[]${DISC}(?:[\s:–-][^)\]]*)?[)\]]|(?<![a-z])${DISC})$`,
  'i',
);

/** "The Wall (Disc 2)" is disc 2 of "The Wall". */
export function splitDiscSuffix(name: string): { name: string; disc?: number } {
  const match = name.length <= 500 ? DISC_SUFFIX.exec(name) : null;
  return match?.[1] ? { name: match[1], disc: Number(match[2] ?? match[3]) } : { name };
}

/** The number of a folder that is only a disc of the album above it: `CD1`, `Disc 2 - Live`. */
export function discOfFolder(name: string): number | undefined {
  const match = DISC_FOLDER.exec(name);
  return match ? Number(match[1]) : undefined;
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
