import type { RtpFormat } from '../sdp/write.ts';
import { fragment, MAX_PAYLOAD_BYTES } from './parcel.ts';

const FRAGMENT_TYPE = 28;
/** The profile and its constraints, by FFmpeg's name. */
const PROFILES: Readonly<Record<string, string>> = {
  'Constrained Baseline': '42e0',
  Baseline: '4200',
  Main: '4d00',
};
const HIGH_PROFILE = '6400';
const USUAL_LEVEL = 41;

/** RFC 6184. The parameter sets travel with each key frame, so describing a stream does not have to start it. */
export function h264Format({ profile = '', level = 0 }: { profile?: string; level?: number }): RtpFormat {
  const levelByte = Buffer.of(level >= 9 ? level : USUAL_LEVEL).toString('hex');
  const parameters = `packetization-mode=1;profile-level-id=${PROFILES[profile] ?? HIGH_PROFILE}${levelByte}`;
  return { media: 'video', payloadType: 96, encoding: 'H264', clockRate: 90_000, parameters };
}

export function h264Payloads(unit: Buffer): Buffer[] {
  if (unit.length <= MAX_PAYLOAD_BYTES) return [unit];
  const header = unit.readUInt8(0);
  return fragment(unit.subarray(1), 2, (offset, isLast) => [
    (header & 0xe0) | FRAGMENT_TYPE,
    (offset === 0 ? 0x80 : 0) | (isLast ? 0x40 : 0) | (header & 0x1f),
  ]);
}
