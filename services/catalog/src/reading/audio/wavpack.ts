import type { MediaFile } from '../media-file.ts';

const HEADER_BYTES = 32;
const MAX_CHANNEL_BLOCKS = 64;
const FLAGS = { mono: 0x4, finalBlock: 0x1000, dsd: 0x80000000 };

/**
 * The blocks that hold the first samples, one or two channels in each, and where they end. music-metadata counts only
 * the channels of the first, and would walk through the whole file.
 */
export function firstWavpackBlocks(file: MediaFile, start: number): { channels: number; isDsd: boolean; end: number } {
  const found = { channels: 0, isDsd: false, end: start };
  for (let count = 0; count < MAX_CHANNEL_BLOCKS; count++) {
    const header = file.read(found.end, HEADER_BYTES);
    if (header.length < HEADER_BYTES || header.toString('latin1', 0, 4) !== 'wvpk') break;
    found.end += 8 + header.readUInt32LE(4);
    const [samples, flags] = [header.readUInt32LE(20), header.readUInt32LE(24)];
    if (samples === 0) continue;
    found.channels += flags & FLAGS.mono ? 1 : 2;
    found.isDsd ||= (flags & FLAGS.dsd) !== 0;
    if (flags & FLAGS.finalBlock) break;
  }
  return found;
}
