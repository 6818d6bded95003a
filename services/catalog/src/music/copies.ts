import { fold } from '@hearth/runtime/fold';
import { digestOf } from '../store/digest.ts';

/** A track, among others with the same title and album. */
export interface Recording {
  readonly id: number;
  /** Tells merged servers apart. None for a local track. */
  readonly server?: number;
  readonly artists: readonly string[];
  readonly disc?: number;
  readonly track?: number;
  readonly duration?: number;
  readonly size?: number;
}

/** Servers round lengths, and encoders pad them. */
const LENGTH_TOLERANCE_MS = 2000;

export function likenessOf(title: string, album = ''): string {
  return digestOf([fold(title), fold(album)]);
}

/**
 * The ids of the tracks that need not be shown. A local track always is, and of two servers' the one that the library
 * had first. What one server has twice, as FLAC and as MP3 perhaps, stays twice, as it would in a local folder.
 */
export function copiesAmong(tracks: readonly Recording[]): Set<number> {
  const shown = tracks.filter(({ server }) => server === undefined);
  const copies = new Set<number>();
  for (const track of tracks.filter(({ server }) => server !== undefined).sort((a, b) => a.id - b.id)) {
    if (shown.some((other) => other.server !== track.server && isSameRecording(other, track))) copies.add(track.id);
    else shown.push(track);
  }
  return copies;
}

function isSameRecording(a: Recording, b: Recording): boolean {
  const differ = (field: 'disc' | 'track' | 'duration', tolerance = 0): boolean =>
    Math.abs((a[field] ?? Number.NaN) - (b[field] ?? Number.NaN)) > tolerance;
  if (differ('disc') || differ('track') || differ('duration', LENGTH_TOLERANCE_MS)) return false;
  const agree = (field: 'track' | 'size'): boolean => a[field] !== undefined && a[field] === b[field];
  if (a.artists.length === 0 || b.artists.length === 0) return agree('size');
  const areTimed = a.duration !== undefined && b.duration !== undefined;
  return (areTimed || agree('track') || agree('size')) && shareArtist(a.artists, b.artists);
}

/** Servers join several artists into one text, each in its own way. */
function shareArtist(some: readonly string[], others: readonly string[]): boolean {
  const namesIn = (artists: readonly string[]): string[] =>
    artists.flatMap((artist) => fold(artist).split(/\s*[,;/]\s*/)).filter(Boolean);
  const names = new Set(namesIn(some));
  return namesIn(others).some((name) => names.has(name));
}
