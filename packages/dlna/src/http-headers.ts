import type { ItemKind } from '@hearth/contracts';
import { type Features, formatFeatures } from './features.ts';
import type { DeviceProfile } from './profiles/schema.ts';
import { headerValue, type RequestHeaders } from './request-headers.ts';
import { askedTimeRange, parseTimeSeekRange, seekRangeHeader, timeSeekHeader } from './time-seek.ts';

export interface ServedResource {
  /** Art counts as a `photo`. */
  readonly kind: ItemKind | 'subtitle';
  /** From `originalFormat` or `artFormat`. A subtitle has none. */
  readonly features?: Features;
  readonly durationMs?: number;
  /** The absolute URL of a video's first subtitle. */
  readonly subtitleUrl?: string;
}

export interface Refusal {
  readonly status: 400 | 406 | 416;
  readonly reason: string;
}

/** The headers' names are spelled as devices expect them: some compare them letter by letter. */
export type DlnaReply =
  | { readonly refusal: Refusal; readonly headers?: undefined }
  | { readonly refusal?: undefined; readonly headers: Record<string, string> };

const TRANSFER_MODES = ['Streaming', 'Interactive', 'Background'] as const;
type TransferMode = (typeof TRANSFER_MODES)[number];

/** The DLNA headers of the reply to a GET or HEAD, or why it is refused. `Range` itself is the caller's to serve. */
export function dlnaReply(request: RequestHeaders, resource: ServedResource, profile: DeviceProfile): DlnaReply {
  const usual = resource.kind === 'photo' || resource.kind === 'subtitle' ? 'Interactive' : 'Streaming';
  const asked = headerValue(request, 'transfermode.dlna.org')?.toLowerCase();
  const mode = asked ? TRANSFER_MODES.find((name) => name.toLowerCase() === asked) : usual;
  if (!mode) return { refusal: malformed('transferMode.dlna.org must be Streaming, Interactive or Background') };

  const refusal =
    questionRefusal(request) ??
    (asked ? modeRefusal(request, mode, resource, profile) : undefined) ??
    seekRefusal(request, resource) ??
    speedRefusal(request);
  if (refusal) return { refusal };

  const headers: Record<string, string> = {
    'transferMode.dlna.org': mode,
    'realTimeInfo.dlna.org': 'DLNA.ORG_TLAG=*',
  };
  if (resource.features) headers['contentFeatures.dlna.org'] = formatFeatures(resource.features);
  if (resource.subtitleUrl && 'getcaptioninfo.sec' in request && profile.subtitles.includes('captionHeader')) {
    headers['CaptionInfo.sec'] = resource.subtitleUrl;
  }
  if (resource.durationMs !== undefined && 'getmediainfo.sec' in request) {
    headers['MediaInfo.sec'] = `SEC_Duration=${Math.round(resource.durationMs)};`;
  }
  if (resource.features?.timeSeek && resource.durationMs !== undefined) {
    const range = askedTimeRange(request);
    Object.assign(headers, seekRangeHeader(resource.durationMs), range && timeSeekHeader(range, resource.durationMs));
  }
  return { headers };
}

const malformed = (reason: string): Refusal => ({ status: 400, reason });
const unsupported = (reason: string): Refusal => ({ status: 406, reason });

function questionRefusal(request: RequestHeaders): Refusal | undefined {
  const wrong = ['getcontentFeatures.dlna.org', 'getAvailableSeekRange.dlna.org'].find(
    (name) => (headerValue(request, name.toLowerCase()) ?? '1') !== '1',
  );
  return wrong ? malformed(`${wrong} must be 1`) : undefined;
}

function modeRefusal(
  request: RequestHeaders,
  mode: TransferMode,
  { kind }: ServedResource,
  profile: DeviceProfile,
): Refusal | undefined {
  if (mode === 'Streaming' && kind === 'photo') return unsupported('A picture cannot be sent in Streaming mode');
  if (mode !== 'Interactive') return undefined;
  if ('realtimeinfo.dlna.org' in request) return malformed('realTimeInfo.dlna.org does not go with Interactive mode');
  if (kind === 'photo' || kind === 'subtitle' || profile.quirks.includes('interactiveMedia')) return undefined;
  return unsupported('Audio and video cannot be sent in Interactive mode');
}

function seekRefusal(request: RequestHeaders, { features, durationMs }: ServedResource): Refusal | undefined {
  const time = headerValue(request, 'timeseekrange.dlna.org');
  const bytes = headerValue(request, 'range');
  const byteSeek = features?.byteSeek ?? true;
  if (time !== undefined) {
    const range = parseTimeSeekRange(time);
    if (!range) return malformed('TimeSeekRange.dlna.org must be like npt=335.1- or npt=0:05:35-');
    if (features?.timeSeek && durationMs !== undefined && range.startMs >= durationMs) {
      return { status: 416, reason: `TimeSeekRange.dlna.org must start before the end, at ${durationMs / 1000} s` };
    }
    if (features?.timeSeek && range.endMs === range.startMs) {
      return { status: 416, reason: 'TimeSeekRange.dlna.org must end after it starts' };
    }
    // LG sends both kinds of range, and is served by whichever the resource has.
    if (features?.timeSeek || (bytes && byteSeek)) return undefined;
    return unsupported('This resource cannot be sought by time');
  }
  // Many devices ask for `bytes=0-` whatever was advertised.
  return bytes && !byteSeek && bytes !== 'bytes=0-' ? unsupported('This resource cannot be sought by byte') : undefined;
}

function speedRefusal(request: RequestHeaders): Refusal | undefined {
  const speed = headerValue(request, 'playspeed.dlna.org');
  if (speed === undefined) return undefined;
  if (!/^speed=-?\d{1,4}(\/\d{1,4})?$/i.test(speed)) return malformed('PlaySpeed.dlna.org must be like speed=1');
  return speed.endsWith('=1') ? undefined : unsupported('Only normal speed is supported');
}
