import { addAbortSignal } from 'node:stream';
import type { AudioOutput, AudioStream, Location, Media, Output } from '@hearth/contracts';
import { audioSourceOf, outputOf, type RtspPayload, transportCodecs } from '@hearth/dlna';
import {
  AAC_RATES,
  aacFormat,
  adtsPacketizer,
  type Bandwidth,
  flvPacketizer,
  h264Format,
  l16Format,
  l16Packetizer,
  mp3Format,
  mp3Packetizer,
  mpegtsFormat,
  mpegtsPacketizer,
  type Packetizer,
  type RtpFormat,
  RtspError,
} from '@hearth/rtsp';
import type { Converter } from '../../conversions/converter.ts';
import { MAX_MP3_BITRATE } from './mp3-file.ts';
import { packetize, type Source, trackControl } from './presentation.ts';

export type ConvertedPayload = Exclude<RtspPayload, 'asf'>;

interface Plan {
  readonly output: Output;
  readonly tracks: readonly (Bandwidth & { readonly format: RtpFormat })[];
  packetizer(startMs: number): Packetizer;
}

/** AAC may spend this many bits on one sample of one channel. */
const MAX_AAC_BITS = 6;

const PLANS: Record<ConvertedPayload, (media: Media) => Plan> = {
  mp3(media) {
    const isCopied = soundOf(media)?.codec === 'mp3' && !media.span;
    const output = outputOf({ format: 'mp3', audio: isCopied ? 'copy' : 'mp3' }, media);
    const average = audioOf(output).bitrate;
    const peak = isCopied ? MAX_MP3_BITRATE : average;
    return { output, tracks: [{ format: mp3Format, peak, average }], packetizer: mp3Packetizer };
  },
  l16(media) {
    const output = outputOf({ format: 'pcm', audio: 'pcm' }, media);
    const audio = audioOf(output);
    const tracks = [{ format: l16Format(audio), peak: audio.sampleRate * audio.channels * 16 }];
    return { output, tracks, packetizer: (startMs) => l16Packetizer(startMs, audio) };
  },
  aac(media) {
    const output = outputOf({ format: 'aac', audio: hasPlainAac(media) && !media.span ? 'copy' : 'aac' }, media);
    return { output, tracks: [aacTrack(audioOf(output))], packetizer: adtsPacketizer };
  },
  h264(media) {
    const video = media.video?.codec === 'h264' && isEightBit(media) ? 'copy' : 'h264';
    const { audio, ...rest } = outputOf({ format: 'ts', video, audio: hasPlainAac(media) ? 'copy' : 'aac' }, media);
    const format = h264Format((video === 'copy' && media.video) || {});
    return {
      output: { ...rest, audio, container: 'flv' },
      tracks: [{ format }, ...(audio ? [aacTrack(audio)] : [])],
      packetizer: (startMs) => flvPacketizer(startMs, audio?.sampleRate ?? 1),
    };
  },
  ts(media) {
    const fits = (codecs: readonly string[], codec = ''): boolean => codecs.includes(codec);
    const video = fits(transportCodecs.video, media.video?.codec) ? 'copy' : 'h264';
    const audio = fits(transportCodecs.audio, soundOf(media)?.codec) ? 'copy' : 'aac';
    const output: Output = { ...outputOf({ format: 'ts', video, audio }, media), noLead: true };
    return { output, tracks: [{ format: mpegtsFormat }], packetizer: mpegtsPacketizer };
  },
};

export function converted(converter: Converter, id: string, location: Location, payload: ConvertedPayload): Source {
  const { output, tracks, packetizer } = PLANS[payload](location.media);
  const sound = output.video ? undefined : tracks[0];
  return {
    peak: sound?.peak,
    average: output.video?.codec === 'copy' ? location.media.bitrate : sound?.average,
    tracks: tracks.map((track, index) => ({ ...track, control: trackControl(index) })),
    async open(targetMs, signal, client) {
      const { body, startMs } = await converter.open({ id, location, output, startMs: targetMs, client }, signal);
      // A failure reaches the reader, which may not have begun yet.
      addAbortSignal(signal, body).on('error', () => {});
      return { startMs, parcels: packetize(body, packetizer(startMs)) };
    },
  };
}

function soundOf(media: Media): AudioStream | undefined {
  return audioSourceOf({}, media);
}

function isEightBit({ video }: Media): boolean {
  return (video?.bitDepth ?? 8) === 8 && !/10|4:/.test(video?.profile ?? '');
}

/** Any other AAC has a configuration that cannot be told from its rate and channels. */
function hasPlainAac(media: Media): boolean {
  const { codec, profile, sampleRate = 0, channels = 0 } = soundOf(media) ?? {};
  return codec === 'aac' && profile === 'LC' && AAC_RATES.includes(sampleRate) && [1, 2, 6].includes(channels);
}

function audioOf({ audio }: Output): AudioOutput {
  if (!audio) throw new RtspError(415, 'The item has no sound');
  return audio;
}

function aacTrack(audio: AudioOutput): Plan['tracks'][number] {
  return { format: aacFormat(audio), peak: MAX_AAC_BITS * audio.sampleRate * audio.channels, average: audio.bitrate };
}
