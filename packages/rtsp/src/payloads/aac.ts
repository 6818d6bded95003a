import { type AudioFrame, AudioFrameSplitter } from '../demux/audio-frames.ts';
import { AAC_RATES } from '../demux/frame-header.ts';
import type { RtpFormat } from '../sdp/write.ts';
import type { Sampling } from './l16.ts';
import { fragment, type Packetizer, type Parcel, parcelsOf } from './parcel.ts';

const LOW_COMPLEXITY = 2;

/** RFC 3640, for AAC-LC. */
export function aacFormat({ sampleRate, channels }: Sampling): RtpFormat {
  const config = (LOW_COMPLEXITY << 11) | (AAC_RATES.indexOf(sampleRate) << 7) | (channels << 3);
  const layout = 'mode=AAC-hbr;sizelength=13;indexlength=3;indexdeltalength=3';
  const parameters = `streamtype=5;profile-level-id=1;${layout};config=${config.toString(16)}`;
  return { media: 'audio', payloadType: 97, encoding: 'MPEG4-GENERIC', clockRate: sampleRate, channels, parameters };
}

/** Every fragment states the size of the whole frame. */
export function aacPayloads(frame: Buffer): Buffer[] {
  return fragment(frame, 4, () => [0, 16, frame.length >> 5, (frame.length << 3) & 0xff]);
}

export function adtsPacketizer(startMs: number): Packetizer {
  const splitter = new AudioFrameSplitter('adts');
  let nextMs = startMs;
  const pack = ({ bytes, durationMs }: AudioFrame): Parcel[] => {
    const hasChecksum = !(bytes.readUInt8(1) & 1);
    const parcels = parcelsOf(aacPayloads(bytes.subarray(hasChecksum ? 9 : 7)), 0, nextMs);
    nextMs += durationMs;
    return parcels;
  };
  return {
    push: (bytes) => splitter.push(bytes).flatMap(pack),
    end: () => splitter.push(Buffer.alloc(0), true).flatMap(pack),
  };
}
