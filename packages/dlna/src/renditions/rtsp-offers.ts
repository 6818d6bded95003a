import type { Media } from '@hearth/contracts';
import { hasFlag } from '../compatibility.ts';
import { dlnaFlags } from '../features.ts';
import { type Format, originalFormat } from '../formats.ts';
import type { DeviceProfile } from '../profiles/schema.ts';
import type { RtspPayload } from '../rtsp-payloads.ts';
import type { Playable } from './choose.ts';
import { convertedMedia, renditionFormat } from './format.ts';
import { outputOf } from './output.ts';
import type { Rendition } from './rendition.ts';

export interface RtspOffer extends Format {
  readonly payload: RtspPayload;
  /** What is sent, in the terms that describe a file. */
  readonly media: Media;
}

const RTSP_FLAGS = dlnaFlags.senderPaced + dlnaFlags.rtspPause + dlnaFlags.streaming + dlnaFlags.dlna15;
const AUDIO_RENDITIONS = {
  l16: { format: 'pcm', audio: 'pcm' },
  mp3: { format: 'mp3', audio: 'mp3' },
  aac: { format: 'aac', audio: 'aac' },
} as const satisfies Partial<Record<RtspPayload, Rendition>>;
type AudioPayload = keyof typeof AUDIO_RENDITIONS;

/** The RTP payloads that an item is listed in, by the server rules of MS-DLNHND: its own codec first. */
export function rtspOffers({ kind, media }: Playable, profile: DeviceProfile, flags: number): RtspOffer[] {
  const isAsf = media.container === 'asf' && !media.span && media.size !== undefined;
  const forAsfVideo =
    kind === 'video' && isAsf && hasFlag(flags, 'includeRtspForVideo') && !hasFlag(flags, 'excludeDlna');
  if (kind === 'radio' || (hasFlag(flags, 'excludeRtsp') && !forAsfVideo)) return [];

  const offer = (payload: RtspPayload, sent: Media, { mime, features }: Format): RtspOffer => ({
    payload,
    media: { ...sent, size: undefined },
    mime,
    features: { ...features, timeSeek: media.durationMs !== undefined, byteSeek: false, flags: RTSP_FLAGS },
  });
  const asItIs = (payload: RtspPayload): RtspOffer => offer(payload, media, originalFormat(kind, media, profile));
  const converted = (payload: RtspPayload, rendition: Rendition): RtspOffer => {
    const sent = convertedMedia(rendition, outputOf(rendition, media), media);
    return offer(payload, sent, renditionFormat(rendition, sent, profile));
  };

  if (kind === 'video') {
    if (isAsf) return [asItIs('asf')];
    if (hasFlag(flags, 'excludeVideoTranscoding')) return [];
    const ts = converted('ts', { format: 'ts', video: 'h264', audio: 'aac' });
    return [ts, { ...ts, payload: 'h264', mime: 'video/mp4', features: { ...ts.features, profileName: undefined } }];
  }
  const codec = media.span ? undefined : media.audio?.codec;
  const refused = codec === 'wmalossless' && hasFlag(flags, 'excludeWmaLosslessOriginal');
  const own = isAsf && !refused ? 'asf' : codec === 'mp3' || codec === 'aac' ? codec : undefined;
  const others: AudioPayload[] = hasFlag(flags, 'excludeResourceFiltering')
    ? ['l16', 'mp3', 'aac']
    : own
      ? []
      : ['l16'];
  return [
    ...(own ? [asItIs(own)] : []),
    ...others.filter((payload) => payload !== own).map((payload) => converted(payload, AUDIO_RENDITIONS[payload])),
  ];
}
