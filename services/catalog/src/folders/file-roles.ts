import { subtitleFormatSchema } from '@hearth/contracts';
import { formatOf } from '../reading/formats.ts';

export type FileRole = 'track' | 'video' | 'photo' | 'subtitle';

/** What a file is to the library, going by its extension. Other files are never looked at. */
export function roleOf(extension: string): FileRole | undefined {
  const subtitles: readonly string[] = subtitleFormatSchema.options;
  return formatOf(extension)?.kind ?? (subtitles.includes(extension) ? 'subtitle' : undefined);
}
