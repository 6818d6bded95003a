import { hash } from 'node:crypto';
import { hasCode } from '@hearth/contracts';
import { decodeText } from '@hearth/runtime';
import { type BytePath, bytesOf } from '../folders/byte-path.ts';
import { digestOf } from '../store/digest.ts';
import { readTextFile } from '../text/read-text-file.ts';
import { MAX_PLAYLIST_BYTES, type PlaylistEntry, parsePlaylist } from './parse.ts';
import { isStreamUrl } from './references.ts';

/** What a playlist file adds to the library by itself. Its entries depend on other files, and are resolved later. */
export interface PlaylistFacts {
  readonly kind: 'playlist';
  readonly title?: string;
  readonly streams: readonly PlaylistEntry[];
}

export type PlaylistReading = { fingerprint: string; facts: PlaylistFacts } | { problem: string; transient?: true };

export function streamKey(fileId: number, url: string): string {
  return `file:${fileId}#${digestOf(url)}`;
}

export async function readPlaylistFacts(path: BytePath, legacyEncoding: string | undefined): Promise<PlaylistReading> {
  try {
    const bytes = await readTextFile(bytesOf(path), MAX_PLAYLIST_BYTES);
    const { title, entries } = parsePlaylist(decodeText(bytes, legacyEncoding));
    const byUrl = Map.groupBy(
      entries.filter(({ location }) => isStreamUrl(location)),
      ({ location }) => location,
    );
    const streams = [...byUrl.values()].flatMap((same) => same.slice(0, 1));
    return { fingerprint: hash('sha1', bytes, 'base64url'), facts: { kind: 'playlist', title, streams } };
  } catch (error) {
    if (!hasCode(error, 'invalid', 'unavailable')) throw error;
    return error.code === 'invalid' ? { problem: error.message } : { problem: error.message, transient: true };
  }
}
