import { formatRange } from '../headers/range.ts';

/** FFmpeg cuts a line at 16 KiB. */
export const MAX_MARKER_LINE_BYTES = 8192;
const MAX_TITLE_LENGTH = 200;
export const RETRANSMISSION_PAYLOAD_TYPE = 99;

export interface RtpFormat {
  readonly media: 'audio' | 'video' | 'application';
  readonly payloadType: number;
  readonly encoding: string;
  readonly clockRate: number;
  readonly channels?: number;
  readonly parameters?: string;
}

/** In bits a second, where known. */
export interface Bandwidth {
  readonly peak?: number;
  readonly average?: number;
}

export interface TrackDescription extends Bandwidth {
  readonly format: RtpFormat;
  /** Its URL, relative to the presentation's. */
  readonly control: string;
  readonly asfStream?: number;
}

export interface Description extends Bandwidth {
  readonly title: string;
  readonly durationMs?: number;
  readonly isLive?: boolean;
  /** How much a client should buffer when it receives at the peak rate. */
  readonly bufferMs: number;
  readonly markers?: readonly { readonly startMs: number; readonly title?: string }[];
  readonly asf?: { readonly header: Buffer; readonly packetBytes: number };
  readonly tracks: readonly TrackDescription[];
}

export interface SdpOptions {
  readonly address: string;
  readonly sessionId: number;
  /** Offers RFC 4588. FFmpeg takes a second payload type for the first, so this is only for clients that ask. */
  readonly retransmission: boolean;
}

type Line = string | false | undefined;

export function writeSdp(description: Description, { address, sessionId, retransmission }: SdpOptions): string {
  const { durationMs, isLive, peak, bufferMs, markers = [], asf, tracks } = description;
  const title = shorten(description.title).replace(/\p{Cc}/gu, ' ');
  const isIpv6 = address.includes(':');
  const lines: Line[] = [
    'v=0',
    `o=- ${sessionId} 1 IN ${isIpv6 ? 'IP6' : 'IP4'} ${address}`,
    `s=${title || '-'}`,
    isIpv6 ? 'c=IN IP6 ::' : 'c=IN IP4 0.0.0.0',
    ...bandwidthLines(description),
    't=0 0',
    'a=control:*',
    `a=range:${formatRange(isLive ? {} : { startMs: 0, endMs: durationMs })}`,
    'a=type:notstridable',
    !!peak && `a=bucketinfo:${Math.ceil(peak)};${bufferMs}`,
    markerLine(markers),
    asf && `a=maxps:${asf.packetBytes}`,
    asf && `a=pgmpu:data:application/vnd.ms.wms-hdr.asfv1;base64,${asf.header.toString('base64')}`,
    `a=pgmpu:data:application/x-wms-contentdesc,${contentDescription({ language: '', title })}`,
    ...tracks.flatMap((track, index) => trackLines(track, index, bufferMs, retransmission)),
  ];
  return `${lines.filter(Boolean).join('\r\n')}\r\n`;
}

function trackLines(track: TrackDescription, index: number, bufferMs: number, retransmission: boolean): Line[] {
  const { media, payloadType, encoding, clockRate, channels, parameters } = track.format;
  const resent = RETRANSMISSION_PAYLOAD_TYPE;
  return [
    `m=${media} 0 ${retransmission ? `RTP/AVPF ${payloadType} ${resent}` : `RTP/AVP ${payloadType}`}`,
    ...bandwidthLines(track),
    `a=rtpmap:${payloadType} ${encoding}/${clockRate}${channels ? `/${channels}` : ''}`,
    parameters && `a=fmtp:${payloadType} ${parameters}`,
    ...(retransmission
      ? [`a=rtcp-fb:${payloadType} nack`, `a=rtpmap:${resent} rtx/${clockRate}`, `a=fmtp:${resent} apt=${payloadType}`]
      : []),
    `a=control:${track.control}`,
    `a=mid:${index + 1}`,
    !!track.peak && `a=bufsize:AS=${bufferMs}`,
    track.asfStream !== undefined && `a=stream:${track.asfStream}`,
  ];
}

function bandwidthLines({ peak, average }: Bandwidth): Line[] {
  const [most, usual] = [peak, average].map((bitrate) => Math.ceil((bitrate ?? 0) / 1000)) as [number, number];
  return [most > 0 && `b=AS:${most}`, usual > 0 && (!most || usual < most) && `b=X-AV:${usual}`];
}

function markerLine(markers: NonNullable<Description['markers']>): Line {
  let line = 'a=marker:-';
  for (const { startMs, title = '' } of markers) {
    const entry = ` ${Math.max(0, Math.round(startMs))};${encodeURIComponent(shorten(title))}`;
    if (line.length + entry.length > MAX_MARKER_LINE_BYTES) break;
    line += entry;
  }
  return markers.length > 0 && line;
}

/** Windows Media's list: each name and value follows its length in bytes, and 31 says that the value is text. */
function contentDescription(fields: Record<string, string>): string {
  const counted = (text: string): string => `${Buffer.byteLength(text)},${encodeURIComponent(text)}`;
  const entries = Object.entries(fields).map(([name, value]) => `${counted(name)},31,${counted(value)}`);
  return `${entries.join(',')}%0D%0A`;
}

function shorten(text: string): string {
  return text.slice(0, MAX_TITLE_LENGTH).toWellFormed();
}
