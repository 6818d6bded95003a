import type { Media, Tags } from '@hearth/contracts';
import type { LineFault } from '../text/line-fault.ts';
import { type CueFile, type CueSheet, type CueTrack, FRAMES_A_SECOND } from './parse.ts';

/** One track of an audio file. */
export interface CuePart {
  /** Tells it from the file's other tracks, and stays the same when the sheet is corrected. */
  readonly number: number;
  readonly tags: Tags;
  readonly media: Media;
}

/** In a file that holds many tracks, these describe the whole or none of them. */
const NOT_INHERITED =
  /^(title|titlesort|tracknumber|lyrics|cuesheet|log|isrc|cue_track.*|replaygain_track.*|musicbrainz_(release)?trackid|acoustid.*)$/;

/**
 * The tracks that a sheet finds in one of its files. Each runs to the next one's `INDEX 01` or to the end of the file,
 * so a gap belongs to the track before it, as on a CD.
 */
export function splitByCue(
  sheet: CueSheet,
  files: readonly CueFile[],
  audio: { tags: Tags; media: Media },
): { parts: CuePart[]; faults: LineFault[] } {
  const { durationMs } = audio.media;
  const own = sheet.tracks.filter((track) => files.includes(track.file)).sort((a, b) => a.startFrame - b.startFrame);
  const inside = own.filter((track) => durationMs === undefined || millisecondsOf(track) < durationMs);
  const faults = own
    .slice(inside.length)
    .map(({ line, number }) => ({ line, cause: `Track ${number} starts after the end of its audio file` }));
  const numbers = new Set<number>();

  const parts = inside.flatMap((track, index) => {
    if (!track.isAudio) return [];
    let number = track.number;
    while (numbers.has(number)) number += 1000;
    numbers.add(number);
    const next = inside[index + 1];
    if (!next && track.startFrame === 0)
      return [{ number, tags: wholeFileTags(sheet, track, audio.tags), media: audio.media }];
    const span = { startMs: millisecondsOf(track), endMs: next && millisecondsOf(next) };
    const end = span.endMs ?? durationMs;
    const media = { ...audio.media, size: undefined, span, durationMs: end && Math.round(end - span.startMs) };
    const tags = inside.length === 1 && isTaggedAs(track, audio.tags) ? audio.tags : partTags(sheet, track, audio.tags);
    return [{ number, tags, media }];
  });
  return { parts, faults };
}

/** Not rounded: a frame is a whole number of samples, and the cut must be exact. */
function millisecondsOf({ startFrame }: CueTrack): number {
  return (startFrame * 1000) / FRAMES_A_SECOND;
}

function sheetTags(sheet: CueSheet, track: CueTrack): Tags {
  const { albumartist } = sheet.tags;
  return {
    ...(albumartist && { artist: albumartist }),
    ...sheet.tags,
    tracknumber: [`${track.number}`],
    ...track.tags,
  };
}

/** A file that is tagged as this very track has likely been corrected since its sheet was written. */
function isTaggedAs(track: CueTrack, own: Tags): boolean {
  return own.title !== undefined && Number.parseInt(own.tracknumber?.[0] ?? '', 10) === track.number;
}

function wholeFileTags(sheet: CueSheet, track: CueTrack, own: Tags): Tags {
  return isTaggedAs(track, own) ? own : { ...own, ...sheetTags(sheet, track) };
}

function partTags(sheet: CueSheet, track: CueTrack, own: Tags): Tags {
  const entries = Object.entries(own);
  // foobar2000 keeps in the file what a sheet has no line for.
  const prefix = `cue_track${String(track.number).padStart(2, '0')}_`;
  const extra = entries.flatMap(([name, values]) =>
    name.startsWith(prefix) ? [[name.slice(prefix.length), values]] : [],
  );
  return {
    ...(own.title && { album: own.title }),
    ...Object.fromEntries(entries.filter(([name]) => !NOT_INHERITED.test(name))),
    title: [`Track ${track.number}`],
    ...sheetTags(sheet, track),
    ...Object.fromEntries(extra),
  };
}
