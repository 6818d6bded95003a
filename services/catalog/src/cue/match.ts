import { caseless } from '@hearth/runtime/fold';
import { stemOf } from '../folders/byte-path.ts';
import { type Reference, referencesOf } from '../playlists/references.ts';
import type { CueFile, CueSheet } from './parse.ts';

/** Where a sheet lies, and the audio that it may describe. */
export interface CueSurroundings<Audio> {
  /** The sheet's own file name. */
  readonly name: string;
  readonly audio: readonly Audio[];
  /** Set when the audio is in this subfolder of the sheet's folder. Only files that name it can match. */
  readonly subfolder?: string;
}

/** Which audio file each `FILE` line means: the one of that name, else one converted to another format or renamed. */
export function matchCueFiles<Audio extends { label: string }>(
  sheet: CueSheet,
  { name, audio, subfolder }: CueSurroundings<Audio>,
): Map<CueFile, Audio> {
  const matches = new Map<CueFile, Audio>();
  const byName = new Map(audio.map((file) => [caseless(file.label), file]));
  const byStem = new Map(audio.map((file) => [caseless(stemOf(file.label)), file]));
  for (const file of sheet.files) {
    const names = referencesOf(file.name)
      .filter((reference) => subfolder === undefined || folderOf(reference) === caseless(subfolder))
      .map(({ names }) => names.at(-1) ?? '');
    const exact = audio.find(({ label }) => label === file.name);
    const found = [...names.map((each) => byName.get(each)), ...names.map((each) => byStem.get(stemOf(each)))];
    const match = (subfolder === undefined ? exact : undefined) ?? found.find(Boolean);
    if (match) matches.set(file, match);
  }

  const [only, ...others] = sheet.files;
  if (only && others.length === 0 && matches.size === 0 && subfolder === undefined) {
    // `Album.cue` or `Album.flac.cue`, beside `Album.flac`.
    const stem = caseless(stemOf(name));
    const namesake = byName.get(stem) ?? byStem.get(stem);
    if (namesake) matches.set(only, namesake);
  }
  return matches;
}

/** The folder that a `FILE` line puts its file in, if it names one. */
export function foldersNamedBy(file: CueFile): string[] {
  return referencesOf(file.name).flatMap((reference) => folderOf(reference) ?? []);
}

function folderOf({ names }: Reference): string | undefined {
  return names.at(-2);
}
