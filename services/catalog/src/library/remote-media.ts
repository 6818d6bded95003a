import type { ItemKind, Media } from '@hearth/contracts';
import { extensionOf } from '../folders/byte-path.ts';
import { extensionForMime, formatOf } from '../reading/formats.ts';
import { digestOf } from '../store/digest.ts';
import { clip, printable } from '../text/clean.ts';
import type { ItemLocation } from './entries.ts';

/** What a feed or a playlist says of something on the web. */
export interface RemoteItem extends Pick<Media, 'size' | 'durationMs' | 'width' | 'height'> {
  readonly url: string;
  readonly kind?: ItemKind;
  readonly mime?: string;
  readonly image?: string;
}

const USUAL_EXTENSIONS = { track: 'mp3', radio: 'mp3', video: 'mp4', photo: 'jpg' } as const;
const KINDS_BY_TYPE: Readonly<Record<string, ItemKind>> = { audio: 'track', video: 'video', image: 'photo' };

function fileNameOf(url: string): string {
  return URL.parse(url, 'http://host/')?.pathname.split('/').at(-1) ?? '';
}

/** Undefined when neither the MIME type nor the URL says that it is media. */
export function kindOfRemote({ url, mime }: Pick<RemoteItem, 'url' | 'mime'>): ItemKind | undefined {
  return (
    KINDS_BY_TYPE[/^(audio|video|image)\//i.exec(mime ?? '')?.[1]?.toLowerCase() ?? ''] ??
    formatOf(extensionOf(fileNameOf(url)))?.kind
  );
}

/** Devices go by the MIME type and the extension, so both are always given, and agree. `home` is as in `Remote`. */
export function describeRemote(
  item: RemoteItem,
  home: boolean,
): { kind: ItemKind; media: Media; location: ItemLocation } {
  const { url, image, size, durationMs, width, height } = item;
  const kind = item.kind ?? kindOfRemote(item) ?? 'track';
  const fits = (extension: string | undefined): extension is string =>
    formatOf(extension ?? '')?.kind === (kind === 'radio' ? 'track' : kind);
  const extension =
    [extensionForMime(item.mime ?? ''), extensionOf(fileNameOf(url))].find(fits) ?? USUAL_EXTENSIONS[kind];
  const { mime = 'application/octet-stream', container } = formatOf(extension) ?? {};
  const picture = kind === 'photo' ? url : /^https?:\/\//i.test(image ?? '') ? image : undefined;
  return {
    kind,
    media: { mime, extension, container, size, durationMs, width, height },
    location: {
      origin: { url: url.toWellFormed(), home },
      art: picture
        ? { origin: { url: picture.toWellFormed(), home }, embedded: false, version: digestOf(picture).slice(0, 8) }
        : undefined,
    },
  };
}

/** Without the query or a password. */
export function titleFromUrl(url: string): string {
  const parsed = URL.parse(url);
  return clip(printable(parsed ? parsed.host + parsed.pathname.replace(/\/$/, '') : url), 200);
}
