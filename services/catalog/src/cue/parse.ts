import type { Tags } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';
import { printable } from '../text/clean.ts';
import type { LineFault } from '../text/line-fault.ts';

export const MAX_CUE_BYTES = 1024 * 1024;
export const MAX_CUE_TRACKS = 999;
const MAX_VALUE_LENGTH = 1000;
const MAX_TAGS = 64;
export const FRAMES_A_SECOND = 75;

export interface CueFile {
  readonly name: string;
  readonly line: number;
}

export interface CueTrack {
  readonly number: number;
  readonly line: number;
  readonly tags: Tags;
  readonly isAudio: boolean;
  /** The file that holds its `INDEX 01`, which need not be the one that its `TRACK` line stands under. */
  readonly file: CueFile;
  readonly startFrame: number;
}

export interface CueSheet {
  readonly tags: Tags;
  readonly files: readonly CueFile[];
  readonly tracks: readonly CueTrack[];
  readonly faults: readonly LineFault[];
}

type OpenTrack = Omit<CueTrack, 'file' | 'startFrame'> & { start?: Place; gap?: Place; broken?: true };
type Place = Pick<CueTrack, 'file' | 'startFrame'>;

const SHEET_TAGS: Readonly<Record<string, string>> = {
  TITLE: 'album',
  PERFORMER: 'albumartist',
  SONGWRITER: 'composer',
  CATALOG: 'barcode',
};
const TRACK_TAGS: Readonly<Record<string, string>> = {
  TITLE: 'title',
  PERFORMER: 'artist',
  SONGWRITER: 'composer',
  ISRC: 'isrc',
};
/** Other remarks are free text. */
const REMARK_TAGS =
  /^(genre|date|composer|conductor|ensemble|performer|work|disc(number|total|subtitle)|comment|compilation|label|replaygain_\w+)$/;

/** Lines that mean nothing here, such as `FLAGS` and `PREGAP`, are passed over. */
export function parseCueSheet(text: string): CueSheet {
  const tags: Tags = {};
  const files: CueFile[] = [];
  const open: OpenTrack[] = [];
  const faults: LineFault[] = [];

  for (const [index, whole] of text.split('\n').entries()) {
    const line = index + 1;
    const [word, rest] = firstWord(whole);
    const command = word.toUpperCase();
    const track = open.at(-1);
    if (command === 'FILE') files.push({ name: fileName(rest), line });
    else if (command === 'TRACK') {
      if (open.length === MAX_CUE_TRACKS) {
        faults.push({ line, cause: `A cue sheet can have at most ${MAX_CUE_TRACKS} tracks` });
        break;
      }
      const [digits, mode] = firstWord(rest);
      const number = /^\d{1,4}$/.test(digits) ? Number(digits) : (track?.number ?? 0) + 1;
      open.push({ number, line, tags: {}, isAudio: !/^(MODE|CDI)/i.test(mode) });
    } else if (command === 'INDEX') {
      const cause = addIndex(track, files.at(-1), rest);
      if (cause) faults.push({ line, cause });
      if (cause && track) track.broken = true;
    } else if (command === 'REM') {
      const [remark, value] = firstWord(rest);
      const name = canonicalTagName(remark);
      if (REMARK_TAGS.test(name)) addTag(track?.tags ?? tags, name, value);
    } else addTag(track?.tags ?? tags, (track ? TRACK_TAGS : SHEET_TAGS)[command], rest);
  }

  const tracks = placeTracks(open, faults);
  if (open.length === 0) faults.push({ cause: 'It has no TRACK line, so it is not a cue sheet' });
  return { tags, files, tracks, faults };
}

function firstWord(text: string): [string, string] {
  const trimmed = text.trim();
  const end = trimmed.search(/\s|$/);
  return [trimmed.slice(0, end), trimmed.slice(end).trim()];
}

/** Rippers do not escape a quote inside a value, so only the outermost pair is one. */
function unquoted(value: string): string {
  return /^["“]/.test(value) ? value.slice(1).replace(/["”]$/, '') : value;
}

function fileName(rest: string): string {
  const untyped = rest.replace(/\s(WAVE?|MP3|AIFF|FLAC|APE|OGG|MP4|BINARY|MOTOROLA)$/i, '').trim();
  const closing = untyped.search(/["”]\s+\w+$/);
  return unquoted(closing > 0 ? untyped.slice(0, closing + 1) : untyped).trim();
}

function addTag(tags: Tags, name: string | undefined, quoted: string): void {
  const value = printable(unquoted(quoted).slice(0, MAX_VALUE_LENGTH));
  if (!name || !value || Object.values(tags).flat().length >= MAX_TAGS) return;
  tags[name] = [...(tags[name] ?? []), value];
}

function addIndex(track: OpenTrack | undefined, file: CueFile | undefined, rest: string): string | undefined {
  const [, number, minutes, seconds, frames] = /^(\d{1,2})\s+(\d{1,5}):(\d{1,2}):(\d{1,2})$/.exec(rest) ?? [];
  if (!track || !file) return 'An INDEX line must come after a FILE and a TRACK line';
  if (!number || Number(seconds) > 59 || Number(frames) > FRAMES_A_SECOND) {
    return 'An index must be like "INDEX 01 03:25:40": minutes, seconds, and frames of which a second has 75';
  }
  const place = { file, startFrame: (Number(minutes) * 60 + Number(seconds)) * FRAMES_A_SECOND + Number(frames) };
  if (Number(number) === 0) track.gap = place;
  if (Number(number) === 1) track.start = place;
  return undefined;
}

function placeTracks(open: readonly OpenTrack[], faults: LineFault[]): CueTrack[] {
  const tracks: CueTrack[] = [];
  for (const { start, gap, broken, ...track } of open) {
    const place = start ?? (broken ? undefined : gap);
    const previous = tracks.at(-1);
    if (!place) {
      if (!broken) faults.push({ line: track.line, cause: `Track ${track.number} has no INDEX 01` });
    } else if (previous?.file === place.file && previous.startFrame >= place.startFrame) {
      faults.push({ line: track.line, cause: `Track ${track.number} does not start after track ${previous.number}` });
    } else tracks.push({ ...track, ...place });
  }
  return tracks;
}
