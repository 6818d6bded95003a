import { type AsfPayload, readAsfPacket } from '../demux/asf-packet.ts';
import type { RtpFormat, TrackDescription } from '../sdp/write.ts';
import { fragment, MAX_PAYLOAD_BYTES, type Packetizer, type Parcel, parcelsOf } from './parcel.ts';

const HEADER_BYTES = 4;
const HAS_KEY_FRAME = 0x80;
const IS_WHOLE = 0x40;
/** A longer step between two packets' times is damage, and is not waited out. */
const MAX_STEP_MS = 30_000;

export function asfFormat(media: 'audio' | 'video'): RtpFormat {
  return { media, payloadType: 96, encoding: 'x-asf-pf', clockRate: 1000 };
}

/** Windows Media servers list this track, and FFmpeg takes no ASF over UDP without it. It carries no media. */
export const asfControlTrack: TrackDescription = {
  format: { media: 'application', payloadType: 96, encoding: 'x-wms-rtx', clockRate: 1000 },
  control: 'rtx',
  asfStream: 65_536,
};

/**
 * The payload format of MS-RTSP, from a file's data packets. Each is taken apart, because FFmpeg misreads padding,
 * and loses its place when it seeks with part of a packet unread.
 */
export function asfPacketizer(startMs: number, packetBytes: number): Packetizer {
  let rest: Buffer = Buffer.alloc(0);
  let lastStatedMs: number | undefined;
  let sendMs = startMs;

  function pack(stored: Buffer): Parcel[] {
    const packet = readAsfPacket(stored);
    if (!packet) return [];
    const stepMs = packet.sendMs - (lastStatedMs ?? packet.sendMs);
    if (Math.abs(stepMs) <= MAX_STEP_MS) sendMs += stepMs;
    lastStatedMs = packet.sendMs;
    return packet.payloads.flatMap((payload) => parcelsOf(rtpPayloads(payload), 0, sendMs));
  }

  return {
    push(bytes) {
      const parcels: Parcel[] = [];
      for (rest = Buffer.concat([rest, bytes]); rest.length >= packetBytes; rest = rest.subarray(packetBytes)) {
        parcels.push(...pack(rest.subarray(0, packetBytes)));
      }
      return parcels;
    },
    end: () => [],
  };
}

function rtpPayloads({ isKey, alone }: AsfPayload): Buffer[] {
  const bytes = alone();
  const isWhole = HEADER_BYTES + bytes.length <= MAX_PAYLOAD_BYTES;
  const flags = (isKey ? HAS_KEY_FRAME : 0) | (isWhole ? IS_WHOLE : 0);
  return fragment(bytes, HEADER_BYTES, (offset) => {
    const lengthOrOffset = isWhole ? HEADER_BYTES + bytes.length : offset;
    return [flags, 0, lengthOrOffset >> 8, lengthOrOffset & 0xff];
  });
}
