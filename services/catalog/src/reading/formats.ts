import type { Container } from '@hearth/contracts';

export type MediaKind = 'track' | 'video' | 'photo';

export interface Format {
  kind: MediaKind;
  mime: string;
  container?: Container;
}

/** The first row of a kind and container has the usual extension. */
const ROWS: readonly (readonly [extension: string, kind: MediaKind, mime: string, container: Container])[] = [
  ['mp3', 'track', 'audio/mpeg', 'mp3'],
  ['mp2', 'track', 'audio/mpeg', 'mp3'],
  ['aac', 'track', 'audio/aac', 'adts'],
  ['flac', 'track', 'audio/flac', 'flac'],
  ['m4a', 'track', 'audio/mp4', 'mp4'],
  ['m4b', 'track', 'audio/mp4', 'mp4'],
  ['ogg', 'track', 'audio/ogg', 'ogg'],
  ['oga', 'track', 'audio/ogg', 'ogg'],
  ['opus', 'track', 'audio/ogg', 'ogg'],
  ['spx', 'track', 'audio/ogg', 'ogg'],
  ['wav', 'track', 'audio/wav', 'wav'],
  ['aiff', 'track', 'audio/aiff', 'aiff'],
  ['aif', 'track', 'audio/aiff', 'aiff'],
  ['aifc', 'track', 'audio/aiff', 'aiff'],
  ['wma', 'track', 'audio/x-ms-wma', 'asf'],
  ['dsf', 'track', 'audio/x-dsf', 'dsf'],
  ['dff', 'track', 'audio/x-dff', 'dff'],
  ['ape', 'track', 'audio/x-ape', 'ape'],
  ['wv', 'track', 'audio/x-wavpack', 'wavpack'],
  ['mpc', 'track', 'audio/x-musepack', 'musepack'],
  ['mka', 'track', 'audio/x-matroska', 'matroska'],
  ['weba', 'track', 'audio/webm', 'webm'],
  ['mp4', 'video', 'video/mp4', 'mp4'],
  ['m4v', 'video', 'video/mp4', 'mp4'],
  ['3gp', 'video', 'video/3gpp', 'mp4'],
  ['3g2', 'video', 'video/3gpp2', 'mp4'],
  ['mov', 'video', 'video/quicktime', 'mov'],
  ['mkv', 'video', 'video/x-matroska', 'matroska'],
  ['webm', 'video', 'video/webm', 'webm'],
  ['avi', 'video', 'video/x-msvideo', 'avi'],
  ['divx', 'video', 'video/x-msvideo', 'avi'],
  ['ts', 'video', 'video/mp2t', 'mpegts'],
  ['m2ts', 'video', 'video/mp2t', 'm2ts'],
  ['mts', 'video', 'video/mp2t', 'm2ts'],
  ['wmv', 'video', 'video/x-ms-wmv', 'asf'],
  ['asf', 'video', 'video/x-ms-asf', 'asf'],
  ['mpg', 'video', 'video/mpeg', 'mpeg'],
  ['mpeg', 'video', 'video/mpeg', 'mpeg'],
  ['vob', 'video', 'video/mpeg', 'mpeg'],
  ['flv', 'video', 'video/x-flv', 'flv'],
  ['ogv', 'video', 'video/ogg', 'ogg'],
  ['jpg', 'photo', 'image/jpeg', 'jpeg'],
  ['jpeg', 'photo', 'image/jpeg', 'jpeg'],
  ['jpe', 'photo', 'image/jpeg', 'jpeg'],
  ['jfif', 'photo', 'image/jpeg', 'jpeg'],
  ['png', 'photo', 'image/png', 'png'],
  ['webp', 'photo', 'image/webp', 'webp'],
  ['gif', 'photo', 'image/gif', 'gif'],
  ['heic', 'photo', 'image/heic', 'heic'],
  ['heif', 'photo', 'image/heif', 'heic'],
  ['hif', 'photo', 'image/heif', 'heic'],
];

const FORMATS = new Map(ROWS.map(([extension, kind, mime, container]) => [extension, { kind, mime, container }]));

/** What a file's name promises. The extension is lower case, without the dot. */
export function formatOf(extension: string): Format | undefined {
  return FORMATS.get(extension);
}

/** How to label content of this kind and container. The file's own extension stays if it fits. */
export function labelFor(
  kind: MediaKind,
  container: Container,
  ownExtension: string,
): { mime: string; extension: string; container: Container } {
  const own = FORMATS.get(ownExtension);
  if (own?.kind === kind && own.container === container) return { mime: own.mime, extension: ownExtension, container };
  const rows = ROWS.filter((row) => row[3] === container);
  const row = rows.find((candidate) => candidate[1] === kind) ?? rows[0];
  if (!row) throw new Error(`No format is listed for the container ${container}`);
  return { mime: row[2], extension: row[0], container };
}

const MIME_SPELLINGS: Readonly<Record<string, string>> = {
  'audio/mp3': 'mp3',
  'audio/x-m4a': 'm4a',
  'audio/m4a': 'm4a',
  'audio/aacp': 'aac',
  'audio/opus': 'opus',
  'audio/x-flac': 'flac',
  'audio/x-wav': 'wav',
  'audio/wave': 'wav',
  'audio/x-aiff': 'aiff',
  'audio/x-aac': 'aac',
  'audio/vnd.dlna.adts': 'aac',
  'video/avi': 'avi',
  'video/x-mkv': 'mkv',
  'video/vnd.dlna.mpeg-tts': 'm2ts',
  'application/ogg': 'ogg',
  'video/x-m4v': 'm4v',
  'image/jpg': 'jpg',
};

/** The usual extension for a MIME type, as others spell it. */
export function extensionForMime(contentType: string): string | undefined {
  const mime = contentType.split(';')[0]?.trim().toLowerCase() ?? '';
  return Object.hasOwn(MIME_SPELLINGS, mime) ? MIME_SPELLINGS[mime] : ROWS.find((row) => row[2] === mime)?.[0];
}
