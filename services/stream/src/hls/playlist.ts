import { hlsSegmentPath, type Rendition } from '@hearth/dlna';

export const SEGMENT_MS = 4000;
/** A shorter rest joins the segment before, as it might hold no frame at all. */
const MIN_LAST_SEGMENT_MS = 400;

export function segmentCount(durationMs: number): number {
  return Math.max(1, Math.ceil((durationMs - MIN_LAST_SEGMENT_MS) / SEGMENT_MS));
}

/** All of a film, before any of it has been converted. */
export function vodPlaylist(rendition: Rendition, durationMs: number): string {
  const count = segmentCount(durationMs);
  const segments = Array.from({ length: count }, (_, index) => {
    const lengthMs = index === count - 1 ? durationMs - index * SEGMENT_MS : SEGMENT_MS;
    return `#EXTINF:${(lengthMs / 1000).toFixed(3)},\n${hlsSegmentPath(rendition, index)}`;
  });
  return [
    ...['#EXTM3U', '#EXT-X-VERSION:3', `#EXT-X-TARGETDURATION:${SEGMENT_MS / 1000}`, '#EXT-X-MEDIA-SEQUENCE:0'],
    ...['#EXT-X-PLAYLIST-TYPE:VOD', '#EXT-X-INDEPENDENT-SEGMENTS', ...segments, '#EXT-X-ENDLIST', ''],
  ].join('\n');
}
