import { AAC_FRAME_SAMPLES } from '../demux/audio-frames.ts';
import { FlvDemuxer, type FlvSample } from '../demux/flv.ts';
import { aacPayloads } from './aac.ts';
import { h264Payloads } from './h264.ts';
import { type Packetizer, type Parcel, parcelsOf } from './parcel.ts';

const [VIDEO_TRACK, AUDIO_TRACK] = [0, 1];
/** Sound waits for the first picture, but no more than this many frames of it. */
export const MAX_WAITING_FRAMES = 500;
/** FLV rounds to milliseconds. Within this, a frame is taken to follow the last exactly. */
const ROUNDING_MS = 3;

/** H.264 and AAC as two tracks. The first picture is shown at `startMs`, whatever time the stream gives it. */
export function flvPacketizer(startMs: number, sampleRate: number): Packetizer {
  const demuxer = new FlvDemuxer();
  let waiting: FlvSample[] = [];
  let shiftMs: number | undefined;
  let nextAudioMs = Number.NEGATIVE_INFINITY;

  function pack(sample: FlvSample, shift: number): Parcel[] {
    const sendMs = sample.decodeMs + shift;
    if (sample.type === 'video') {
      return parcelsOf(sample.units.flatMap(h264Payloads), VIDEO_TRACK, sendMs, sample.showMs + shift);
    }
    const showMs = Math.abs(sendMs - nextAudioMs) <= ROUNDING_MS ? nextAudioMs : sendMs;
    nextAudioMs = showMs + (AAC_FRAME_SAMPLES * 1000) / sampleRate;
    return parcelsOf(aacPayloads(sample.frame), AUDIO_TRACK, sendMs, showMs);
  }

  function release(mayWait: boolean): Parcel[] {
    const firstMs = waiting.find((sample) => sample.type === 'video')?.showMs;
    if (shiftMs === undefined && firstMs === undefined && mayWait) return [];
    shiftMs ??= startMs - (firstMs ?? waiting[0]?.decodeMs ?? 0);
    const [samples, shift] = [waiting, shiftMs];
    waiting = [];
    return samples.flatMap((sample) => pack(sample, shift));
  }

  return {
    push(bytes) {
      waiting = waiting.concat(demuxer.push(bytes));
      return release(waiting.length < MAX_WAITING_FRAMES);
    },
    end: () => release(false),
  };
}
