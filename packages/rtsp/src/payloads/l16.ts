import type { RtpFormat } from '../sdp/write.ts';
import { MAX_PAYLOAD_BYTES, type Packetizer, type Parcel } from './parcel.ts';

export interface Sampling {
  readonly sampleRate: number;
  readonly channels: number;
}

/** RFC 3551's own payload types for 44.1 kHz, by the number of channels. */
const STATIC_TYPES: Readonly<Record<number, number>> = { 1: 11, 2: 10 };

export function l16Format({ sampleRate, channels }: Sampling): RtpFormat {
  const payloadType = (sampleRate === 44_100 && STATIC_TYPES[channels]) || 96;
  return { media: 'audio', payloadType, encoding: 'L16', clockRate: sampleRate, channels };
}

export function l16Packetizer(
  startMs: number,
  { sampleRate, channels }: Sampling,
  order: 'big-endian' | 'little-endian' = 'big-endian',
): Packetizer {
  const frameBytes = channels * 2;
  const fullBytes = MAX_PAYLOAD_BYTES - (MAX_PAYLOAD_BYTES % frameBytes);
  let rest: Buffer = Buffer.alloc(0);
  let frames = 0;

  function takeMultiplesOf(unitBytes: number): Parcel[] {
    const whole = rest.subarray(0, rest.length - (rest.length % unitBytes));
    rest = rest.subarray(whole.length);
    if (order === 'little-endian') whole.swap16();
    return Array.from({ length: Math.ceil(whole.length / fullBytes) }, (_, index) => {
      const payload = whole.subarray(index * fullBytes, (index + 1) * fullBytes);
      const sendMs = startMs + (frames * 1000) / sampleRate;
      frames += payload.length / frameBytes;
      return { track: 0, sendMs, showMs: sendMs, marker: false, payload };
    });
  }

  return {
    push(bytes) {
      rest = Buffer.concat([rest, bytes]);
      return takeMultiplesOf(fullBytes);
    },
    end: () => takeMultiplesOf(frameBytes),
  };
}
