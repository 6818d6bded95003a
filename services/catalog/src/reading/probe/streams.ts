import type { AudioStream, VideoStream } from '@hearth/contracts';
import { quantity } from '../audio/track.ts';
import type { EmbeddedStream } from '../facts.ts';
import { cleanLine } from '../tags/text.ts';
import type { Report, Stream } from './report.ts';

export const MAX_STREAMS_OF_A_TYPE = 100;
const STILL_CODECS: ReadonlySet<string | undefined> = new Set(['mjpeg', 'png', 'bmp', 'gif']);

export function streamsOf({ streams }: Report, type: 'audio' | 'video' | 'subtitle'): Stream[] {
  return streams.filter((stream) => stream.codec_type === type).slice(0, MAX_STREAMS_OF_A_TYPE);
}

export function preferred(streams: readonly Stream[]): Stream | undefined {
  return streams.find((stream) => stream.disposition.default) ?? streams[0];
}

/** A cover, or the chapter pictures of an audiobook. Motion JPEG has at least a frame a second. */
export function isStill(stream: Stream): boolean {
  if (stream.disposition.attached_pic || stream.disposition.timed_thumbnails) return true;
  return STILL_CODECS.has(stream.codec_name) && (stream.nb_frames === 1 || (frameRateOf(stream) ?? 1) < 1);
}

export function audioOf(stream: Stream): AudioStream {
  const codec = stream.codec_name ?? 'unknown';
  // FFmpeg counts DSD in bytes of eight one-bit samples.
  const isDsd = /^(dsd_|dst$)/.test(codec);
  return {
    codec,
    profile: stream.profile,
    sampleRate: quantity((stream.sample_rate ?? 0) * (isDsd ? 8 : 1)),
    channels: quantity(stream.channels),
    bitDepth: isDsd ? 1 : (quantity(stream.bits_per_raw_sample) ?? quantity(stream.bits_per_sample)),
    bitrate: quantity(stream.bit_rate),
  };
}

export function videoOf(stream: Stream): VideoStream {
  const depthOfPixels = stream.pix_fmt && Number(/p(\d+)[lb]e$/.exec(stream.pix_fmt)?.[1] ?? 8);
  return {
    codec: stream.codec_name ?? 'unknown',
    profile: stream.profile,
    level: quantity(stream.level),
    frameRate: frameRateOf(stream),
    bitDepth: quantity(stream.bits_per_raw_sample) ?? (depthOfPixels || undefined),
  };
}

export function embeddedOf({ index, codec_name, disposition, tags }: Stream): EmbeddedStream {
  const language = cleanLine(tags.get('language') ?? '');
  return {
    index,
    codec: codec_name ?? 'unknown',
    language: language === '' || language === 'und' ? undefined : language,
    title: cleanLine(tags.get('title') ?? '') || undefined,
    default: disposition.default === 1,
  };
}

/** Degrees clockwise, from 0 to 359. The display matrix counts the other way. */
export function rotationOf({ side_data_list, tags }: Stream): number {
  const matrix = side_data_list.find(({ rotation }) => rotation !== undefined)?.rotation;
  const degrees = Math.round(matrix === undefined ? Number(tags.get('rotate')) : -matrix) || 0;
  return ((degrees % 360) + 360) % 360;
}

function frameRateOf({ avg_frame_rate, r_frame_rate }: Stream): number | undefined {
  const rates = [avg_frame_rate, r_frame_rate].map((ratio) => {
    const [frames, seconds] = (ratio ?? '').split('/');
    return Number(frames) / Number(seconds);
  });
  const rate = rates.find((candidate) => candidate > 0 && Number.isFinite(candidate));
  return rate && Number(rate.toFixed(3));
}
