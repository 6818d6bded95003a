import { caseless } from '@hearth/runtime/fold';

/** A track, among others whose album has the same title. */
export interface AlbumTrack {
  readonly folder: string;
  readonly albumArtists: readonly string[];
  readonly artists: readonly string[];
  readonly compilation: boolean;
  readonly releaseId?: string;
  readonly year?: string;
  readonly disc?: number;
  readonly track?: number;
}

export const VARIOUS_ARTISTS = 'Various Artists';

/**
 * Sorts tracks whose album has one title into albums. A folder holds one album unless its tags say otherwise; folders
 * join only when they credit the same artist and their track numbers fit together.
 */
export function clusterAlbums<Track extends AlbumTrack>(tracks: readonly Track[]): Track[][] {
  const parts = groups(tracks, (track) => track.folder)
    .flatMap((part) => splitBy(part, (track) => track.releaseId ?? ''))
    .flatMap((part) => splitBy(part, (track) => nameKey(track.albumArtists)))
    .flatMap(splitRivals);
  return groups(parts, (part) => nameKey(creditOf(part))).flatMap(joinFitting);
}

/** Whom the album is by: its album artist, else the artists on all its tracks, else various artists. */
export function creditOf(tracks: readonly AlbumTrack[]): readonly string[] {
  const tagged = tracks.find((track) => track.albumArtists.length > 0);
  if (tagged) return tagged.albumArtists;
  if (tracks.some((track) => track.compilation)) return [VARIOUS_ARTISTS];
  const credited = tracks.filter((track) => track.artists.length > 0);
  const onEvery = (name: string): boolean =>
    credited.every(({ artists }) => artists.some((artist) => leadOf(artist) === leadOf(name)));
  const shared = credited[0]?.artists.filter(onEvery).map(withoutGuests) ?? [];
  return shared.length > 0 || credited.length === 0 ? shared : [VARIOUS_ARTISTS];
}

function withoutGuests(artist: string): string {
  return artist.replace(/\s[([]?(?:feat\.?|ft\.|featuring)\s.*$/i, '');
}

function leadOf(artist: string): string {
  return caseless(withoutGuests(artist));
}

function nameKey(names: readonly string[]): string {
  return names.map(caseless).sort().join('\n');
}

function groups<T>(values: readonly T[], keyOf: (value: T) => string): T[][] {
  return [...Map.groupBy(values, keyOf).values()];
}

/** Splits only when tracks disagree: a track that lacks the tag stays with the others. */
function splitBy<Track>(tracks: Track[], keyOf: (track: Track) => string): Track[][] {
  return new Set(tracks.map(keyOf).filter(Boolean)).size > 1 ? groups(tracks, keyOf) : [tracks];
}

/** Two artists' "Greatest Hits" in one folder: each has several tracks, and the numbers repeat. */
function splitRivals<Track extends AlbumTrack>(tracks: Track[]): Track[][] {
  if (tracks.some((track) => track.compilation || track.albumArtists.length > 0)) return [tracks];
  const byArtist = groups(tracks, (track) => leadOf(track.artists[0] ?? ''));
  const positions = tracks.filter((track) => track.track !== undefined).map(positionOf);
  const repeats = new Set(positions).size < positions.length;
  return repeats && byArtist.every((own) => own.length >= 2) ? byArtist : [tracks];
}

function positionOf({ disc, track }: AlbumTrack): string {
  return `${disc ?? 1}/${track}`;
}

function joinFitting<Track extends AlbumTrack>(parts: Track[][]): Track[][] {
  const albums: Track[][] = [];
  const open: { tracks: Track[]; positions: Set<string> }[] = [];
  for (const part of parts) {
    const credited = isCredited(part);
    if (part.some((track) => track.track === undefined || (!credited && track.disc === undefined))) {
      albums.push(part);
      continue;
    }
    const positions = part.map(positionOf);
    const home = open.find(
      (album) =>
        !positions.some((position) => album.positions.has(position)) &&
        sameEdition(album.tracks, part) &&
        ((credited && isCredited(album.tracks)) || areDiscsSideBySide(album.tracks, part)),
    );
    if (!home) open.push({ tracks: [...part], positions: new Set(positions) });
    home?.tracks.push(...part);
    for (const position of positions) home?.positions.add(position);
  }
  return [...albums, ...open.map(({ tracks }) => tracks)];
}

/** Tracks that merely happen to be by various artists say nothing about which album they are. */
function isCredited(part: readonly AlbumTrack[]): boolean {
  const [credit] = creditOf(part);
  if (credit !== VARIOUS_ARTISTS) return credit !== undefined;
  return part.some((track) => track.compilation || track.albumArtists.length > 0);
}

/** Folders of one parent, each with discs of its own: `Mix/Dawn` and `Mix/Dusk`. */
function areDiscsSideBySide(some: readonly AlbumTrack[], others: readonly AlbumTrack[]): boolean {
  const parentOf = ([track]: readonly AlbumTrack[]): string | undefined => track?.folder.replace(/\/[^/]*$/, '');
  if (parentOf(some) !== parentOf(others)) return false;
  const discs = new Set(some.map(({ disc }) => disc ?? 1));
  return others.every(({ disc }) => !discs.has(disc ?? 1));
}

function sameEdition([a]: readonly AlbumTrack[], [b]: readonly AlbumTrack[]): boolean {
  if (!a || !b || a.folder === b.folder) return false;
  if (a.releaseId && b.releaseId) return a.releaseId === b.releaseId;
  // A compilation's tracks often carry the years of their first releases.
  return (a.compilation && b.compilation) || !a.year || !b.year || a.year === b.year;
}

/** The id that each cluster keeps: the one that most of its tracks had, if no better claim takes it first. */
export function inheritIds(clusters: readonly (readonly (number | undefined)[])[]): (number | undefined)[] {
  const claims = clusters.flatMap((previous, cluster) =>
    [...Map.groupBy(previous, (id) => id)].flatMap(([id, votes]) => (id ? [{ cluster, id, votes: votes.length }] : [])),
  );
  const inherited: (number | undefined)[] = clusters.map(() => undefined);
  const taken = new Set<number>();
  for (const { cluster, id } of claims.sort((a, b) => b.votes - a.votes || a.id - b.id)) {
    if (inherited[cluster] !== undefined || taken.has(id)) continue;
    inherited[cluster] = id;
    taken.add(id);
  }
  return inherited;
}
