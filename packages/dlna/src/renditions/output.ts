import {
  type AudioOutput,
  type AudioStream,
  HearthError,
  type Location,
  type Media,
  type Output,
  type VideoOutput,
} from '@hearth/contracts';
import type { Rendition } from './rendition.ts';

const CONTAINERS = {
  pcm: 'pcm',
  wav: 'pcm-le',
  mp3: 'mp3',
  aac: 'adts',
  flac: 'flac',
  ogg: 'ogg',
  ts: 'mpegts',
  m3u8: 'mpegts',
} as const;

/** What each codec can be given: its rates in rising order, its most channels, and its usual bits a second for each. */
const CODECS = {
  pcm: { rates: [44_100, 48_000, 88_200, 96_000, 176_400, 192_000], channels: 8, bitrate: undefined },
  flac: { rates: [44_100, 48_000, 88_200, 96_000, 176_400, 192_000], channels: 8, bitrate: undefined },
  mp3: { rates: [32_000, 44_100, 48_000], channels: 2, bitrate: 160_000 },
  aac: { rates: [32_000, 44_100, 48_000], channels: 6, bitrate: 112_000 },
  ac3: { rates: [48_000], channels: 6, bitrate: 112_000 },
  opus: { rates: [48_000], channels: 2, bitrate: 80_000 },
} as const;
const MAX_BITRATES = { mp3: 320_000, aac: 512_000, ac3: 448_000, opus: 510_000 } as const;
/** DLNA's LPCM is 16 bits, in at most two channels at up to 48 kHz. */
const LPCM_LIMITS = { sampleRate: 48_000, channels: 2, bitDepth: 16 } as const;
/** Above this, converted DSD is only its own noise. */
const DSD_RATE = 88_200;
const USUAL_HEIGHT = 1080;

export const WAV_HEADER_BYTES = 44;

/** The codecs that a transport stream can carry as they are. */
export const transportCodecs = {
  video: ['h264', 'hevc', 'mpeg2video'],
  audio: ['aac', 'ac3', 'eac3', 'mp3', 'mp2'],
} as const;

/** Everything about a rendition of these media, for the listing and the converter alike. Throws if it cannot be made. */
export function outputOf(rendition: Rendition, media: Media, replayGain?: Location['replayGain']): Output {
  const source = audioSourceOf(rendition, media);
  const isSilent = rendition.video && media.video && !source;
  return {
    container: CONTAINERS[rendition.format],
    audio: isSilent ? undefined : audioOutput(rendition, source ?? { codec: '' }, replayGain),
    video: rendition.video && videoOutput(rendition, rendition.video, media),
  };
}

export function audioSourceOf(
  { audioTrack }: Pick<Rendition, 'audioTrack'>,
  { audio, audioTracks }: Media,
): (AudioStream & { index?: number }) | undefined {
  if (audioTrack === undefined) return audioTracks?.find((track) => track.default) ?? audioTracks?.[0] ?? audio;
  const track = audioTracks?.find(({ index }) => index === audioTrack);
  if (!track) throw new HearthError('not-found', `There is no audio track ${audioTrack}`);
  return track;
}

function audioOutput(
  rendition: Rendition,
  source: AudioStream & { index?: number },
  replayGain: Location['replayGain'],
): AudioOutput {
  const { audio: codec } = rendition;
  const { index: stream, sampleRate = 44_100, channels: sourceChannels = 2 } = source;
  if (codec === 'copy') {
    requireTransportable(transportCodecs.audio, source.codec);
    return {
      codec,
      stream,
      sampleRate,
      channels: Math.min(sourceChannels, 8),
      bitrate: source.bitrate && Math.round(source.bitrate),
    };
  }
  const limits = rendition.format === 'pcm' ? LPCM_LIMITS : undefined;
  const isDsd = /^(dsd|dst)/.test(source.codec);
  const maxRate = Math.min(
    rendition.sampleRate ?? (isDsd ? DSD_RATE : Number.POSITIVE_INFINITY),
    limits?.sampleRate ?? Number.POSITIVE_INFINITY,
  );
  const usualChannels = codec === 'aac' ? 2 : CODECS[codec].channels;
  const channels = Math.min(
    sourceChannels,
    rendition.channels ?? usualChannels,
    limits?.channels ?? CODECS[codec].channels,
  );
  const common = {
    codec,
    stream,
    sampleRate: rateFor(sampleRate, CODECS[codec].rates, maxRate),
    channels,
    gainDb: gainOf(rendition.gain, replayGain),
  };
  if (codec !== 'pcm' && codec !== 'flac') {
    const usual = CODECS[codec].bitrate * channels;
    return { ...common, bitrate: Math.min(rendition.kbps ? rendition.kbps * 1000 : usual, MAX_BITRATES[codec]) };
  }
  const isDeep = isDsd || (source.bitDepth ?? 16) > 16;
  return { ...common, bitDepth: isDeep && (limits?.bitDepth ?? rendition.bitDepth ?? 24) === 24 ? 24 : 16 };
}

/** The source's own rate where it may stay, else the highest that divides it, else the nearest. */
function rateFor(source: number, rates: readonly number[], max: number): number {
  const allowed = rates.filter((rate, index) => rate <= max || index === 0);
  return (
    allowed.findLast((rate) => source % rate === 0) ??
    allowed.find((rate) => rate >= source) ??
    allowed.at(-1) ??
    source
  );
}

/** Never so much that the loudest sample would clip. */
function gainOf(mode: Rendition['gain'], replayGain: Location['replayGain']): number | undefined {
  const { track, album } = replayGain ?? {};
  const chosen = mode && (mode === 'album' ? (album ?? track) : (track ?? album));
  return chosen && Math.min(chosen.db, chosen.peak ? -20 * Math.log10(chosen.peak) : Number.POSITIVE_INFINITY);
}

function videoOutput(rendition: Rendition, codec: VideoOutput['codec'], media: Media): VideoOutput {
  const { height = USUAL_HEIGHT, burnTrack, burnSidecar } = rendition;
  if (codec === 'copy') requireTransportable(transportCodecs.video, media.video?.codec);
  if (burnTrack !== undefined && !media.subtitleTracks?.some(({ index }) => index === burnTrack)) {
    throw new HearthError('not-found', `There is no subtitle track ${burnTrack}`);
  }
  const burn =
    burnTrack !== undefined ? { stream: burnTrack } : burnSidecar !== undefined ? { sidecar: burnSidecar } : undefined;
  return { codec, maxWidth: Math.ceil((height * 16) / 9 / 2) * 2, maxHeight: height, burn };
}

function requireTransportable(codecs: readonly string[], codec: string | undefined): void {
  if (!codecs.includes(codec ?? ''))
    throw new HearthError('not-found', `${codec || 'This stream'} cannot be copied into MPEG-TS`);
}

/** The exact number of sample frames in an item at this rate, where its length is known. */
export function frameCountOf({ span, durationMs, sampleCount, audio }: Media, sampleRate: number): number | undefined {
  const at = (milliseconds: number): number => Math.round((milliseconds * sampleRate) / 1000);
  const fileEndMs = sampleCount && audio?.sampleRate ? (sampleCount * 1000) / audio.sampleRate : undefined;
  const startMs = span?.startMs ?? 0;
  const endMs = span?.endMs ?? fileEndMs ?? (durationMs === undefined ? undefined : startMs + durationMs);
  return endMs === undefined ? undefined : at(endMs) - at(startMs);
}

/** The size in bytes of an LPCM or WAV rendition. The server pads or cuts the samples to make it true. */
export function sizeOf({ container, audio }: Output, media: Media): number | undefined {
  const frames =
    audio && (container === 'pcm' || container === 'pcm-le') ? frameCountOf(media, audio.sampleRate) : undefined;
  if (!audio || frames === undefined) return undefined;
  return frames * audio.channels * ((audio.bitDepth ?? 16) / 8) + (container === 'pcm-le' ? WAV_HEADER_BYTES : 0);
}
