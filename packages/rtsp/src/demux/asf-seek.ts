import type { AsfHeader } from './asf-header.ts';
import { type AsfPacket, readAsfPacket } from './asf-packet.ts';
import type { ReadAt } from './wav.ts';

/** How far back to look for a key frame before starting without one. */
export const MAX_KEY_FRAME_DISTANCE_MS = 60_000;
const BLOCK_PACKETS = 32;

/** The packet with the last key frame, or without video the last audio block, that is not after `targetMs`. */
export async function seekAsf(
  read: ReadAt,
  { firstPacketAt, packetBytes, packetCount, prerollMs, streams }: AsfHeader,
  targetMs: number,
): Promise<{ packet: number; startMs: number }> {
  if (targetMs <= 0) return { packet: 0, startMs: 0 };
  const video = streams.find(({ media }) => media === 'video');
  const showMs = targetMs + prerollMs;
  const readPackets = (first: number, count: number): Promise<Buffer> =>
    read(firstPacketAt + first * packetBytes, count * packetBytes);
  const entryMsOf = (packet: AsfPacket | undefined): number | undefined =>
    packet?.payloads.find(
      (each) => each.showMs !== undefined && (!video || (each.isKey && each.stream === video.number)),
    )?.showMs;

  // Nothing is sent after it is due to be shown, so the packet is before the first that is sent later than that.
  let [low, high] = [0, packetCount];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((readAsfPacket(await readPackets(middle, 1))?.sendMs ?? 0) > showMs) high = middle;
    else low = middle + 1;
  }

  for (let end = low; end > 0; end -= BLOCK_PACKETS) {
    const first = Math.max(0, end - BLOCK_PACKETS);
    const block = await readPackets(first, end - first);
    for (let index = end - first - 1; index >= 0; index--) {
      const packet = readAsfPacket(block.subarray(index * packetBytes, (index + 1) * packetBytes));
      const entryMs = entryMsOf(packet);
      if (entryMs !== undefined && entryMs <= showMs) {
        return { packet: first + index, startMs: Math.max(0, entryMs - prerollMs) };
      }
      if (packet && packet.sendMs < targetMs - MAX_KEY_FRAME_DISTANCE_MS) return { packet: low - 1, startMs: targetMs };
    }
  }
  return { packet: 0, startMs: 0 };
}
