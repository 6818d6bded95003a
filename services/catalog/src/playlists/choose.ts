import { extensionOf, stemOf } from '../folders/byte-path.ts';
import { discOfFolder } from '../music/discs.ts';
import type { Reference } from './references.ts';

/** A file of the library. Its names run from the top of the file system and are spelled as a Reference's are. */
export interface Candidate {
  readonly names: readonly string[];
  /** How many of them are its root's. */
  readonly rootDepth: number;
  readonly kind: string;
}

export type Choice<File> = { readonly file: File } | { readonly rivals: readonly File[] } | undefined;

/** Beats any number of agreeing folders. */
const AT_THE_WRITTEN_PATH = 10_000;

/**
 * The file that an entry means, among those with its name. Failing the very path, it is the one whose folders agree
 * furthest up with the written ones, since the playlist may come from a machine that kept the music somewhere else.
 */
export function chooseFile<File extends Candidate>(
  reference: Reference,
  playlistFolder: readonly string[],
  candidates: readonly File[],
  kindOfExtension: (extension: string) => string | undefined,
): Choice<File> {
  const name = reference.names.at(-1) ?? '';
  const kind = kindOfExtension(extensionOf(name));
  const written = pathOf(reference, playlistFolder).slice(0, -1).join('/');
  const scored = candidates.flatMap((file) => {
    const sameName = file.names.at(-1) === name;
    const converted =
      stemOf(file.names.at(-1) ?? '') === stemOf(name) && (kind ? file.kind === kind : file.kind !== 'photo');
    if (!sameName && !converted) return [];
    const folder = file.names.slice(0, -1).join('/');
    const beside = folder === playlistFolder.join('/');
    const place = folder === written ? AT_THE_WRITTEN_PATH : agreement(reference, file, beside, sameName);
    return place === undefined ? [] : [{ file, score: place * 4 + (beside ? 2 : 0) + (sameName ? 1 : 0) }];
  });
  const top = scored.reduce((best, { score }) => Math.max(best, score), 0);
  const best = scored.filter(({ score }) => score === top).map(({ file }) => file);
  const folders = new Set(best.map(({ names }) => names.slice(0, -1).join('/')));
  // Several in one folder are one recording in several formats.
  return folders.size > 1 ? { rivals: best } : best[0] && { file: best[0] };
}

function pathOf({ names, absolute }: Reference, folder: readonly string[]): readonly string[] {
  if (absolute) return names;
  const ups = names.filter((name) => name === '..').length;
  return [...folder.slice(0, Math.max(0, folder.length - ups)), ...names.slice(ups)];
}

/** How many folders agree, or undefined when too few do: many albums have an "01 Intro". */
function agreement({ names }: Reference, file: Candidate, beside: boolean, sameName: boolean): number | undefined {
  const written = names.slice(0, -1).filter((name) => name !== '..');
  const actual = file.names.slice(0, -1);
  let agreeing = 0;
  while (agreeing < written.length && written.at(-1 - agreeing) === actual.at(-1 - agreeing)) agreeing++;
  const needed = discOfFolder(written.at(-1) ?? '') === undefined ? 1 : 2;
  const belowRoot = actual.length - file.rootDepth;
  const enough = written.length === 0 ? sameName : agreeing >= Math.min(needed, written.length, belowRoot);
  return enough || beside ? agreeing : undefined;
}
