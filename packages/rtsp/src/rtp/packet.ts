import { RtpPacket } from 'rtp.js/packets';
import { dataViewToNodeBuffer, nodeBufferToDataView } from 'rtp.js/utils';

export interface RtpStreamPosition {
  readonly payloadType: number;
  readonly ssrc: number;
  readonly sequence: number;
}

export function writeRtp(position: RtpStreamPosition, timestamp: number, marker: boolean, payload: Buffer): Buffer {
  const packet = new RtpPacket();
  packet.setPayloadType(position.payloadType);
  packet.setSsrc(position.ssrc);
  packet.setSequenceNumber(position.sequence);
  packet.setTimestamp(timestamp);
  packet.setMarker(marker);
  packet.setPayload(nodeBufferToDataView(payload));
  // Left to itself, the library allocates outside Node's pool, which doubles the cost of a packet.
  const bytes = Buffer.allocUnsafe(packet.getByteLength());
  packet.serialize(bytes.buffer, bytes.byteOffset);
  return bytes;
}

/** A packet that was sent before, in the form of RFC 4588. */
export function writeRetransmission(original: Buffer, { payloadType, ssrc, sequence }: RtpStreamPosition): Buffer {
  const packet = new RtpPacket(nodeBufferToDataView(Buffer.from(original)));
  packet.rtxEncode(payloadType, ssrc, sequence);
  return dataViewToNodeBuffer(packet.getView());
}
