import { type AudioFrame, AudioFrameSplitter, isInfoFrame } from '../demux/audio-frames.ts';
import type { RtpFormat } from '../sdp/write.ts';
import { fragment, type Packetizer, type Parcel } from './parcel.ts';

export const mp3Format: RtpFormat = { media: 'audio', payloadType: 14, encoding: 'MPA', clockRate: 90_000 };

/** RFC 2250, with a frame to a packet. */
export function mp3Packetizer(startMs: number): Packetizer {
  const splitter = new AudioFrameSplitter('mp3');
  let nextMs = startMs;
  const pack = ({ bytes, durationMs }: AudioFrame): Parcel[] => {
    if (isInfoFrame(bytes)) return [];
    const sendMs = nextMs;
    nextMs += durationMs;
    const payloads = fragment(bytes, 4, (at) => [0, 0, at >> 8, at & 0xff]);
    return payloads.map((payload) => ({ track: 0, sendMs, showMs: sendMs, marker: false, payload }));
  };
  return {
    push: (bytes) => splitter.push(bytes).flatMap(pack),
    end: () => splitter.push(Buffer.alloc(0), true).flatMap(pack),
  };
}
