import type { RemoteObject, RemoteResource } from '@hearth/contracts';
import { attributesOf, type LenientElement, textOf } from '../xml/lenient.ts';
import { parseDuration } from './duration.ts';
import { plainText, positiveNumber, wholeNumber } from './read-values.ts';

export const MAX_DIDL_RESOURCES = 32;
const MAX_SUBTITLES = 16;

const SUBTITLE_TYPE = /^(text\/|smi\/|application\/(x-)?(subrip|srt|sami|smil|ass|ssa|ttml))/;

export const mimeOfResource = ({ protocolInfo }: Pick<RemoteResource, 'protocolInfo'>): string =>
  protocolInfo.split(':')[2]?.trim().toLowerCase() ?? '';

export function readResources(fields: readonly LenientElement[]): RemoteResource[] {
  return fields
    .filter(({ name }) => name === 'res')
    .slice(0, MAX_DIDL_RESOURCES)
    .map(readResource);
}

function readResource(element: LenientElement): RemoteResource {
  const attributes = attributesOf(element);
  const size = wholeNumber(attributes.get('size'));
  const durationMs = parseDuration(attributes.get('duration') ?? '') || undefined;
  const [width, height] = attributes.get('resolution')?.split(/x/i) ?? [];
  return {
    url: textOf(element).trim(),
    protocolInfo: plainText(attributes.get('protocolinfo') ?? '') || '*:*:*:*',
    size,
    durationMs,
    bitrate: bitsASecond(positiveNumber(attributes.get('bitrate')), size, durationMs),
    sampleRate: positiveNumber(attributes.get('samplefrequency')),
    channels: positiveNumber(attributes.get('nraudiochannels')),
    bitDepth: positiveNumber(attributes.get('bitspersample')),
    width: positiveNumber(width),
    height: positiveNumber(height),
    importUrl: attributes.get('importuri')?.trim() || undefined,
  };
}

/** UPnP counts bytes, but MiniDLNA counts bits for music. The reading nearer to size over time is the right one. */
function bitsASecond(stated?: number, size?: number, durationMs?: number): number | undefined {
  if (!stated) return undefined;
  const isBits = size && durationMs && stated > ((size * 1000) / durationMs) * Math.sqrt(8);
  return isBits ? stated : stated * 8;
}

/** Tells what plays from the subtitles and pictures that servers list among it. */
export function sortLinks(
  kind: RemoteObject['kind'],
  all: readonly RemoteResource[],
  fields: readonly LenientElement[],
): Pick<RemoteObject, 'resources' | 'subtitleUrls' | 'artUrl'> {
  const plays = kind === 'track' || kind === 'radio' || kind === 'video';
  const subtitles = kind === 'video' ? all.filter((each) => SUBTITLE_TYPE.test(mimeOfResource(each))) : [];
  const pictures = all.filter((each) => mimeOfResource(each).startsWith('image/'));
  const thumbnail = kind === 'photo' ? pictures.find(({ protocolInfo }) => /_TN\b/.test(protocolInfo)) : pictures[0];
  const texts = (...names: string[]): string[] =>
    fields.filter(({ name }) => names.includes(name)).map((field) => textOf(field).trim());
  const subtitleUrls = [
    ...texts('CaptionInfoEx', 'CaptionInfo'),
    ...subtitles.map(({ url }) => url),
    ...fields.flatMap((field) =>
      kind === 'video' && field.name === 'res' ? (attributesOf(field).get('subtitlefileuri')?.trim() ?? []) : [],
    ),
  ];
  return {
    resources: all.filter((each) => !subtitles.includes(each) && !(plays && pictures.includes(each))),
    subtitleUrls: [...new Set(subtitleUrls)].filter(Boolean).slice(0, MAX_SUBTITLES),
    artUrl: [...texts('albumArtURI'), thumbnail?.url, ...texts('icon')].find(Boolean),
  };
}
