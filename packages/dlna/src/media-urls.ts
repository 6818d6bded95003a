import type { Art, SubtitleFormat } from '@hearth/contracts';
import { isJpegSizeName, type JpegSizeName } from './jpeg-sizes.ts';
import { parseRendition, type Rendition, renditionFileName } from './renditions/rendition.ts';

export const MAX_MEDIA_URL_LENGTH = 2048;

/** What a URL on the media port asks for. Xbox 360's way to ask for art names no version. */
export type MediaTarget =
  | { readonly type: 'original'; readonly id: string; readonly extension: string }
  | { readonly type: 'art'; readonly id: string; readonly version?: string; readonly size: JpegSizeName }
  | { readonly type: 'subtitle'; readonly id: string; readonly index: number; readonly extension: string }
  | { readonly type: 'booklet'; readonly id: string }
  | { readonly type: 'waveform'; readonly id: string }
  | { readonly type: 'source'; readonly id: string }
  | { readonly type: 'rendition'; readonly id: string; readonly rendition: Rendition }
  | { readonly type: 'segment'; readonly id: string; readonly rendition: Rendition; readonly index: number };

/** `host` is as a URL spells it, and `port` is the hub's own: media is on the next one. */
export function mediaOrigin(host: string, port: number): string {
  return `http://${host}:${port + 1}`;
}

/** `id` is the original's: `refId ?? id`. */
export function originalPath(id: string, extension: string): string {
  return `/media/${segment(id)}/original.${segment(extension)}`;
}

/** The whole file that an item is in, which for a track of a cue sheet is more than the item. Converters read it. */
export function sourcePath(id: string, extension: string): string {
  return `/media/${segment(id)}/source.${segment(extension)}`;
}

export function renditionPath(id: string, rendition: Rendition): string {
  return `/media/${segment(id)}/${renditionFileName(rendition)}`;
}

/** Relative to the HLS playlist of the rendition. */
export function hlsSegmentPath(rendition: Rendition, index: number): string {
  return `${renditionFileName(rendition).replace(/\.m3u8$/, '')}/${index}.ts`;
}

export function waveformPath(id: string): string {
  return `/waveforms/${segment(id)}/peaks.json`;
}

export function artPath(art: Art, size: JpegSizeName): string {
  return `/art/${segment(art.id)}/${segment(art.version)}/${size}.jpg`;
}

export function subtitlePath(id: string, index: number, format: SubtitleFormat): string {
  return `/subtitles/${segment(id)}/${index}.${format}`;
}

export function bookletPath(id: string): string {
  return `/booklets/${segment(id)}/booklet.pdf`;
}

/** Reads a path, with or without a query. Anything that the builders above could not have made gives undefined. */
export function parseMediaUrl(url: string): MediaTarget | undefined {
  if (url.length > MAX_MEDIA_URL_LENGTH) return undefined;
  const [path = '', query = ''] = url.split('?', 2);
  const [root, area, id, ...rest] = decodeSegments(path);
  const [, name, extension] = /^([^.]+)\.([^.]+)$/.exec(rest.pop() ?? '') ?? [];
  if (root !== '' || !id || !name || !extension) return undefined;

  if (area === 'media') {
    const target = mediaTarget(id, rest, name, extension);
    return target && /(^|&)albumArt=true(&|$)/i.test(query) ? { type: 'art', id, size: 'tn' } : target;
  }
  if (area === 'waveforms' && rest.length === 0 && name === 'peaks' && extension === 'json')
    return { type: 'waveform', id };
  if (area === 'art' && rest.length === 1 && rest[0] && isJpegSizeName(name) && extension === 'jpg') {
    return { type: 'art', id, version: rest[0], size: name };
  }
  if (area === 'booklets' && rest.length === 0 && name === 'booklet' && extension === 'pdf')
    return { type: 'booklet', id };
  if (area === 'subtitles' && rest.length === 0 && /^\d{1,4}$/.test(name)) {
    return { type: 'subtitle', id, index: Number(name), extension };
  }
  return undefined;
}

function mediaTarget(id: string, folders: string[], name: string, extension: string): MediaTarget | undefined {
  const [playlist, ...deeper] = folders;
  if (playlist !== undefined) {
    const rendition =
      deeper.length === 0 && /^\d{1,6}$/.test(name) && extension === 'ts' && parseRendition(playlist, 'm3u8');
    return rendition ? { type: 'segment', id, rendition, index: Number(name) } : undefined;
  }
  if (name === 'original') return { type: 'original', id, extension };
  if (name === 'source') return { type: 'source', id };
  const rendition = parseRendition(name, extension);
  return rendition && { type: 'rendition', id, rendition };
}

const PLAIN_SEGMENT = /^[\w.~-]*$/;

/** The result needs no escaping in XML or in a header. */
function segment(text: string): string {
  return PLAIN_SEGMENT.test(text) ? text : encodeURIComponent(text.toWellFormed()).replaceAll("'", '%27');
}

function decodeSegments(path: string): string[] {
  try {
    return path.split('/').map(decodeURIComponent);
  } catch {
    return [];
  }
}
