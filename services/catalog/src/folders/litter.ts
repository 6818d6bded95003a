import type { BytePath } from './byte-path.ts';

/** The hub's own folders inside a writable one. Being hidden, they are litter. */
export const TRASH = '.hearth-trash' as BytePath;
export const UPLOADS = '.hearth-uploads' as BytePath;

/** What NAS systems, desktops and download tools leave among the media. */
const LITTER: ReadonlySet<string> = new Set([
  '@eadir',
  '@recycle',
  '@recently-snapshot',
  '@sharebin',
  '@tmp',
  '@__thumb',
  '#recycle',
  '#snapshot',
  '$recycle.bin',
  'recycler',
  'system volume information',
  'lost+found',
  '__macosx',
  'network trash folder',
  'temporary items',
]);

/** Hidden names are litter too (`._a.mp3`, `.Trash-1000`), but `...And Justice` and `.38 Special` are titles. */
export function isLitter(name: string): boolean {
  return /^\.(?!\.|\d{1,3}:? \p{L})/u.test(name) || LITTER.has(name.toLowerCase());
}
