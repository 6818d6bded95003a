import { messageOf, type Problem } from '@hearth/contracts';
import { type Logger, readingsOf } from '@hearth/runtime';
import { caseless } from '@hearth/runtime/fold';
import { bytesOf, displayPath } from '../folders/byte-path.ts';
import type { NamedFile, Sidecars } from '../folders/sidecars.ts';
import type { FolderEntry } from '../library/entries.ts';
import type { MediaFacts } from '../reading/facts.ts';
import type { LineFault } from '../text/line-fault.ts';
import { guessedEncodingWarning, readTextFile } from '../text/read-text-file.ts';
import { type CueSurroundings, foldersNamedBy, matchCueFiles } from './match.ts';
import { type CueFile, type CueSheet, MAX_CUE_BYTES, parseCueSheet } from './parse.ts';
import { type CuePart, splitByCue } from './split.ts';

/** A folder, as far as cue sheets go. */
export interface CueFolder {
  readonly files: readonly NamedFile[];
  readonly folders: readonly FolderEntry[];
  readonly sidecars: Pick<Sidecars, 'cueSheets'>;
  /** For a disc folder, the sheets of the album's folder. */
  readonly sheetsAbove: readonly NamedFile[];
  /** The names of its own disc folders. */
  readonly discs: readonly string[];
}

export interface FolderCues {
  /** Complete once every audio file has been through `partsOf`. */
  readonly problems: readonly Problem[];
  /** The tracks of a file that a sheet beside it, or else its embedded one, describes. */
  partsOf(file: NamedFile, facts: MediaFacts): CuePart[] | undefined;
}

interface MatchedSheet {
  readonly source: NamedFile;
  readonly sheet: CueSheet;
  readonly matches: Map<CueFile, NamedFile>;
  readonly guessed: string | undefined;
  /** How much of its text is borne out by names on disk. */
  readonly evidence: number;
}

type Surroundings = CueSurroundings<NamedFile> & { readonly folderNames: string };

export async function loadCueSheets(
  folder: CueFolder,
  { legacyEncoding, log }: { legacyEncoding: string | undefined; log: Logger },
): Promise<FolderCues> {
  const problems: Problem[] = [];
  const report = (file: NamedFile, faults: readonly LineFault[]): void => {
    problems.push(...faults.map((fault) => ({ path: displayPath(file.path, legacyEncoding), ...fault })));
  };
  const audio = folder.files.filter(({ role }) => role === 'track');
  const folderNames = caseless(folder.folders.map(({ title }) => title).join('/'));
  const sheets: MatchedSheet[] = [];
  for (const source of [...folder.sidecars.cueSheets, ...folder.sheetsAbove]) {
    // A sheet's faults are reported once, by its own folder.
    const isOwn = !folder.sheetsAbove.includes(source);
    const subfolder = isOwn ? undefined : folder.folders.at(-1)?.title;
    try {
      const bytes = await readTextFile(bytesOf(source.path), MAX_CUE_BYTES);
      const matched = bestReading(source, bytes, legacyEncoding, { name: source.label, audio, subfolder, folderNames });
      sheets.push(matched);
      report(source, [...(isOwn ? matched.sheet.faults : []), ...missingFiles(matched, folder.discs, subfolder)]);
      if (isOwn && matched.guessed)
        log.warn({ path: displayPath(source.path) }, guessedEncodingWarning(matched.guessed));
    } catch (error) {
      if (isOwn) report(source, [{ cause: messageOf(error) }]);
    }
  }
  // Rippers often leave two sheets for one file.
  sheets.sort((a, b) => Number(Boolean(a.guessed)) - Number(Boolean(b.guessed)) || b.evidence - a.evidence);

  return {
    problems,
    partsOf(file, facts) {
      for (const { source, sheet, matches } of sheets) {
        const files = sheet.files.filter((each) => matches.get(each) === file);
        const { parts, faults } = splitByCue(sheet, files, facts);
        report(source, faults);
        if (parts.length > 0) return parts;
      }
      const text = facts.tags.cuesheet?.[0];
      if (!text) return undefined;
      const embedded = parseCueSheet(text);
      // Splitters copy the whole album's sheet into each track, which it does not describe.
      if (embedded.files.length !== 1) return undefined;
      const { parts, faults } = splitByCue(embedded, embedded.files, facts);
      if (faults.length > 0 && facts.tags.tracknumber) return undefined;
      report(
        file,
        [...embedded.faults, ...faults].map((fault) => ({ ...fault, cause: `In its cue sheet: ${fault.cause}` })),
      );
      return parts.length > 0 ? parts : undefined;
    },
  };
}

/** Of the code pages that a sheet may be in, the one in which its names are those on disk. */
function bestReading(
  source: NamedFile,
  bytes: Buffer,
  legacyEncoding: string | undefined,
  around: Surroundings,
): MatchedSheet {
  const labels = new Set(around.audio.map(({ label }) => label));
  const onDisk = `${around.folderNames}/${caseless([source.label, ...labels].join('/'))}`;
  const readings = readingsOf(bytes, legacyEncoding).map(({ text, guessed }) => {
    const sheet = parseCueSheet(text);
    const words = new Set(
      caseless(text)
        .match(/[\p{L}\p{M}]+/gu)
        ?.filter((word) => word.length > 1 && /\P{ASCII}/u.test(word)),
    );
    const evidence =
      [...words].filter((word) => onDisk.includes(word)).join('').length +
      sheet.files.filter(({ name }) => labels.has(name)).length;
    return { source, sheet, matches: matchCueFiles(sheet, around), guessed, evidence };
  });
  return readings.reduce((best, other) => (other.evidence > best.evidence ? other : best));
}

function missingFiles(
  { sheet, matches }: MatchedSheet,
  discs: readonly string[],
  subfolder: string | undefined,
): LineFault[] {
  const isIn = (file: CueFile, name: string): boolean => foldersNamedBy(file).includes(caseless(name));
  return sheet.files
    .filter((file) => !matches.has(file) && sheet.tracks.some((track) => track.file === file && track.isAudio))
    .filter((file) => (subfolder === undefined ? !discs.some((disc) => isIn(file, disc)) : isIn(file, subfolder)))
    .map(({ line, name }) => ({ line, cause: `No audio file beside it or in a disc folder matches "${name}"` }));
}
