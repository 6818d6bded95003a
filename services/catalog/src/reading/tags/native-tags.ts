import type { IAudioMetadata, IChapter, ITag } from 'music-metadata';
import type { Chapter } from '../facts.ts';
import { MAX_BLOCK_ITEMS, type TagBlock } from './block.ts';
import { ASF_NAMES, MP4_NAMES } from './native-names.ts';

/** What muxers note about a file for their own use. */
const TECHNICAL =
  /^(duration|bps|number_of_\w+|_statistics\w+|(major_|compatible_)brands?|minor_version|creation_time|handler_name|vendor_id|isvbr|wmfsdk\w+|deviceconformancetemplate|location|com\.(apple\.quicktime|android)\..*)(-\w+)?$/i;

export const isTechnicalTag = (name: string): boolean => TECHNICAL.test(name);

/** The MP4, ASF and Matroska tags that music-metadata found. */
export function blockOfNativeTags({ native, common, format }: IAudioMetadata): TagBlock {
  const named: (readonly [string, unknown])[] = [
    ...(native.iTunes ?? []).map(
      ({ id, value }) => [MP4_NAMES.get(id) ?? id.replace(/^----:[^:]*:/, ''), value] as const,
    ),
    ...(native.asf ?? []).map(({ id, value }) => [ASF_NAMES.get(id) ?? id.replace(/^WM\//, ''), value] as const),
    ...matroskaTags(native.matroska ?? []),
  ];
  return {
    entries: named
      .filter(([name, value]) => ['string', 'number', 'boolean'].includes(typeof value) && !isTechnicalTag(name))
      .slice(0, MAX_BLOCK_ITEMS)
      .map(([name, value]) => [name, String(value)]),
    hasPicture: (common.picture ?? []).length > 0,
    chapters: (format.chapters ?? []).map(chapterOf),
  };
}

function chapterOf({ title, start, timeScale = 1 }: IChapter): Chapter {
  return { startMs: (start / timeScale) * 1000, title };
}

/** Matroska has one name for the title of a track and of its album, and tells them apart by level. */
function matroskaTags(tags: readonly ITag[]): (readonly [string, unknown])[] {
  const ids = new Set(tags.map(({ id }) => id));
  const hasTrackTitle = ids.has('track:TITLE');
  const names = new Map([
    ['segment:title', hasTrackTitle ? '' : 'title'],
    ['album:TITLE', hasTrackTitle || ids.has('segment:title') ? 'album' : 'title'],
    ['album:ARTIST', ids.has('track:ARTIST') ? 'albumartist' : 'artist'],
    ['album:PART_NUMBER', ids.has('track:PART_NUMBER') ? 'discnumber' : 'tracknumber'],
  ]);
  return tags.map(({ id, value }) => [names.get(id) ?? id.replace(/^[^:]*:/, ''), value]);
}
