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
/** The longest that a picture is held back, and the most pictures that are. */
const MAX_HOLD_MS = 1000;
const MAX_HELD_PICTURES = 128;

/**
 * H.264 and AAC as two tracks. The first picture is shown at `startMs`, whatever time the stream gives it.
 *
 * No picture is sent before its timestamp. GStreamer sets each track's clock by its earliest packets, and so would
 * show a video with reordered pictures ahead of its sound.
 */
export function flvPacketizer(startMs: number, sampleRate: number): Packetizer {
  const demuxer = new FlvDemuxer();
  let waiting: FlvSample[] = [];
  const held: { sendMs: number; parcels: Parcel[] }[] = [];
  let lastPictureMs = startMs;
  let shiftMs: number | undefined;
  let nextAudioMs = Number.NEGATIVE_INFINITY;

  function pack(sample: FlvSample, shift: number): Parcel[] {
    const nowMs = sample.decodeMs + shift;
    if (sample.type === 'audio') return [...picturesDue(nowMs), ...packSound(sample.frame, nowMs)];
    const showMs = sample.showMs + shift;
    const sendMs = Math.max(lastPictureMs, Math.min(showMs, nowMs + MAX_HOLD_MS));
    lastPictureMs = sendMs;
    held.push({ sendMs, parcels: parcelsOf(sample.units.flatMap(h264Payloads), VIDEO_TRACK, sendMs, showMs) });
    return picturesDue(nowMs);
  }

  function picturesDue(nowMs: number): Parcel[] {
    const due = Math.max(held.findLastIndex(({ sendMs }) => sendMs <= nowMs) + 1, held.length - MAX_HELD_PICTURES);
    return held.splice(0, due).flatMap(({ parcels }) => parcels);
  }

  function packSound(frame: Buffer, sendMs: number): Parcel[] {
    const showMs = Math.abs(sendMs - nextAudioMs) <= ROUNDING_MS ? nextAudioMs : sendMs;
    nextAudioMs = showMs + (AAC_FRAME_SAMPLES * 1000) / sampleRate;
    // GStreamer loses its position when a track begins before the time that RTP-Info gives.
    return showMs < startMs ? [] : parcelsOf(aacPayloads(frame), AUDIO_TRACK, sendMs, showMs);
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
    end: () => [...release(false), ...picturesDue(Number.POSITIVE_INFINITY)],
  };
}
