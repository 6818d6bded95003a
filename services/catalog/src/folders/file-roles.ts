import { subtitleFormatSchema } from '@hearth/contracts';
import { playlistExtensions } from '../playlists/parse.ts';
import { formatOf } from '../reading/formats.ts';

export type FileRole = 'track' | 'video' | 'photo' | 'playlist' | 'subtitle' | 'cue' | 'booklet';

const OTHER_ROLES = new Map<string, FileRole>([
  ...playlistExtensions.map((extension) => [extension, 'playlist'] as const),
  ...subtitleFormatSchema.options.map((extension) => [extension, 'subtitle'] as const),
  ['cue', 'cue'],
  ['pdf', 'booklet'],
]);

/** What a file is to the library, going by its extension. Other files are never looked at. */
export function roleOf(extension: string): FileRole | undefined {
  return formatOf(extension)?.kind ?? OTHER_ROLES.get(extension);
}

/** Whether it only adds to other files, and has no object of its own. */
export function isSidecar(role: FileRole): boolean {
  return role === 'subtitle' || role === 'cue' || role === 'booklet';
}
