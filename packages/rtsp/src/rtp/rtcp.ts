import {
  ByePacket,
  CompoundPacket,
  NackPacket,
  parseNackItem,
  SdesChunk,
  SdesPacket,
  SenderReportPacket,
} from 'rtp.js/packets';
import { dataViewToNodeBuffer, nodeBufferToDataView } from 'rtp.js/utils';

export const MAX_RTCP_BYTES = 2048;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
const CNAME = 1;

export interface SenderReport {
  readonly ssrc: number;
  /** The same for all tracks of a session, which tells a client to keep them in step. */
  readonly name: string;
  /** One instant, in milliseconds since 1970 and on the track's clock. */
  readonly wallMs: number;
  readonly timestamp: number;
  readonly packets: number;
  readonly bytes: number;
  readonly isLast: boolean;
}

export interface Feedback {
  readonly lost: readonly { readonly ssrc: number; readonly sequence: number }[];
}

export function writeSenderReport({ ssrc, name, wallMs, timestamp, packets, bytes, isLast }: SenderReport): Buffer {
  const report = new SenderReportPacket();
  report.setSsrc(ssrc);
  report.setNtpSeconds((Math.floor(wallMs / 1000) + SECONDS_FROM_1900_TO_1970) >>> 0);
  report.setNtpFraction(Math.floor(((wallMs % 1000) / 1000) * 2 ** 32));
  report.setRtpTimestamp(timestamp);
  report.setPacketCount(packets >>> 0);
  report.setOctetCount(bytes >>> 0);
  const chunk = new SdesChunk();
  chunk.setSsrc(ssrc);
  chunk.addItem(CNAME, name);
  const names = new SdesPacket();
  names.addChunk(chunk);
  const compound = new CompoundPacket();
  compound.setPackets([report, names]);
  if (isLast) {
    const bye = new ByePacket();
    bye.addSsrc(ssrc);
    compound.addPacket(bye);
  }
  return dataViewToNodeBuffer(compound.getView());
}

/** Undefined for anything that is not RTCP. */
export function readFeedback(bytes: Buffer): Feedback | undefined {
  if (bytes.length > MAX_RTCP_BYTES) return undefined;
  try {
    const nacks = new CompoundPacket(nodeBufferToDataView(bytes))
      .getPackets()
      .filter((packet) => packet instanceof NackPacket);
    return { lost: nacks.flatMap(lostIn) };
  } catch {
    return undefined;
  }
}

function lostIn(nack: NackPacket): Feedback['lost'] {
  const ssrc = nack.getMediaSsrc();
  const sequences = nack.getItems().flatMap(({ pid, bitmask }) => parseNackItem(pid, bitmask));
  return sequences.map((sequence) => ({ ssrc, sequence: sequence & 0xffff }));
}
