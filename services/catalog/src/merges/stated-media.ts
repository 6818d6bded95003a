import type { Container, ItemKind, Media, RemoteResource } from '@hearth/contracts';
import { parseFeatures, parseProtocolInfo } from '@hearth/dlna';
import { extensionOf } from '../folders/byte-path.ts';
import { extensionForMime, formatOf } from '../reading/formats.ts';

export interface Offer {
  readonly url: string;
  readonly media: Media;
}

const MAX_URL_LENGTH = 2048;
const MAX_DURATION_MS = 1000 * 3_600_000;

/** The codec that a container, or else the start of a DLNA profile's name, leaves no doubt of. */
const CONTAINER_CODECS: Partial<Record<Container, string>> = { mp3: 'mp3', flac: 'flac', adts: 'aac' };
const PROFILE_CODECS = { AAC_: 'aac', HEAAC_: 'aac', WMABASE: 'wmav2', WMAFULL: 'wmav2' };

/** Of an item's resources, the file itself: not a conversion, a thumbnail or a subtitle, where there is a choice. */
export function originalAmong(resources: readonly RemoteResource[], kind: ItemKind): Offer | undefined {
  const offers = resources.flatMap((resource) => offerOf(resource, kind) ?? []);
  const pixels = ({ width = 0, height = 0 }: Media): number => width * height;
  const [best] = offers.sort(
    (a, b) =>
      Number(a.derived) - Number(b.derived) ||
      // Not every server marks its conversions, but it seldom knows their size.
      Number(!a.media.size) - Number(!b.media.size) ||
      (pixels(a.media) && pixels(b.media) && pixels(b.media) - pixels(a.media)),
  );
  return best && { url: best.url, media: best.media };
}

/** Whether the listing says too little to choose a rendition by, or to convert the item to its very end. */
export function isVague(kind: ItemKind, { audio, durationMs = 0 }: Media): boolean {
  if (kind !== 'track') return kind === 'video';
  const isRounded = durationMs % 100 === 0;
  return isRounded || !audio?.sampleRate || !audio.channels || (audio.codec === 'flac' && !audio.bitDepth);
}

export function fetchableUrl(url: string | undefined): string | undefined {
  const parsed = url && url.length <= MAX_URL_LENGTH ? URL.parse(url) : null;
  return parsed && /^https?:$/.test(parsed.protocol) ? parsed.href : undefined;
}

export function extensionIn(url: string): string {
  return extensionOf(new URL(url).pathname.split('/').at(-1) ?? '');
}

function offerOf(resource: RemoteResource, kind: ItemKind): (Offer & { derived: boolean }) | undefined {
  const url = fetchableUrl(resource.url);
  const { protocol = 'http-get', mime = '', features = '' } = parseProtocolInfo(resource.protocolInfo) ?? {};
  // Raw samples have no header, so nothing could be made of them.
  if (!url || protocol.toLowerCase() !== 'http-get' || /^audio\/L\d/i.test(mime)) return undefined;
  const { profileName = '', converted } = parseFeatures(features);
  const transport = profileName.includes('_TS_') ? (profileName.endsWith('_ISO') ? 'ts' : 'm2ts') : undefined;
  const fits = (each: string | undefined): boolean =>
    formatOf(each ?? '')?.kind === (kind === 'radio' ? 'track' : kind);
  const extension = [transport, extensionForMime(mime), extensionIn(url)].find(fits);
  const format = formatOf(extension ?? '');
  if (!extension || !format) return undefined;

  const codec =
    (format.container && CONTAINER_CODECS[format.container]) ??
    Object.entries(PROFILE_CODECS).find(([start]) => profileName.startsWith(start))?.[1];
  const sound = {
    sampleRate: within(resource.sampleRate, 50_000_000),
    channels: within(resource.channels, 64),
    bitDepth: codec === 'flac' ? within(resource.bitDepth, 64) : undefined,
  };
  const isPicture = kind === 'photo' || kind === 'video';
  const media = {
    mime: format.mime,
    extension,
    container: format.container,
    size: within(resource.size, Number.MAX_SAFE_INTEGER),
    durationMs: kind === 'photo' || kind === 'radio' ? undefined : within(resource.durationMs, MAX_DURATION_MS),
    width: isPicture ? within(resource.width, 1_000_000) : undefined,
    height: isPicture ? within(resource.height, 1_000_000) : undefined,
    audio: codec && !isPicture ? { codec, ...sound } : undefined,
  };
  // Servers disagree on whether `bitrate` counts bits or bytes.
  const bitrate = media.size && media.durationMs && Math.round((media.size * 8000) / media.durationMs);
  return { url, media: { ...media, bitrate }, derived: converted || /_(TN|ICO)$/.test(profileName) };
}

function within(value: number | undefined, max: number): number | undefined {
  return value !== undefined && value >= 1 && value <= max ? Math.round(value) : undefined;
}
