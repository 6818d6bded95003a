import type { RtpFormat } from '../sdp/write.ts';
import type { Packetizer, Parcel } from './parcel.ts';

const PACKET_BYTES = 188;
const PAYLOAD_BYTES = 7 * PACKET_BYTES;
const CLOCK_PERIOD_MS = 2 ** 33 / 90;
/** A longer step between two clock references is a break in the stream, and is not waited out. */
const MAX_STEP_MS = 30_000;
/** Bytes wait for the next clock reference, but no more than this many. */
export const MAX_UNTIMED_BYTES = 3000 * PAYLOAD_BYTES;

export const mpegtsFormat: RtpFormat = { media: 'video', payloadType: 33, encoding: 'MP2T', clockRate: 90_000 };

/** RFC 2250. What lies between two of the stream's clock references is spread evenly over that time. */
export function mpegtsPacketizer(startMs: number): Packetizer {
  let rest: Buffer = Buffer.alloc(0);
  let untimed: Buffer[] = [];
  let lastReferenceMs: number | undefined;
  let nextMs = startMs;

  function spreadOver(stepMs: number): Parcel[] {
    const bytes = Buffer.concat(untimed);
    const fromMs = nextMs;
    untimed = [];
    nextMs += stepMs;
    return Array.from({ length: Math.ceil(bytes.length / PAYLOAD_BYTES) }, (_, index) => {
      const at = index * PAYLOAD_BYTES;
      const sendMs = fromMs + (stepMs * at) / bytes.length;
      return { track: 0, sendMs, showMs: sendMs, marker: false, payload: bytes.subarray(at, at + PAYLOAD_BYTES) };
    });
  }

  function stepTo(referenceMs: number): number {
    const stepMs = (referenceMs - (lastReferenceMs ?? referenceMs) + CLOCK_PERIOD_MS) % CLOCK_PERIOD_MS;
    lastReferenceMs = referenceMs;
    return stepMs > MAX_STEP_MS ? 0 : stepMs;
  }

  return {
    push(bytes) {
      const batches: Parcel[][] = [];
      for (rest = Buffer.concat([rest, bytes]); rest.length >= PACKET_BYTES; rest = rest.subarray(PACKET_BYTES)) {
        const referenceMs = clockReferenceMs(rest);
        if (referenceMs !== undefined) batches.push(spreadOver(stepTo(referenceMs)));
        else if (untimed.length * PACKET_BYTES >= MAX_UNTIMED_BYTES) batches.push(spreadOver(0));
        untimed.push(rest.subarray(0, PACKET_BYTES));
      }
      return batches.flat();
    },
    end: () => spreadOver(0),
  };
}

function clockReferenceMs(packet: Buffer): number | undefined {
  const hasReference = packet.readUInt8(3) & 0x20 && packet.readUInt8(4) >= 7 && packet.readUInt8(5) & 0x10;
  return hasReference ? Math.floor(packet.readUIntBE(6, 5) / 128) / 90 : undefined;
}
