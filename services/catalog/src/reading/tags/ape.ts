import { type Bytes, emptyBlock, MAX_BLOCK_ITEMS, MAX_ITEM_BYTES, type TagBlock } from './block.ts';
import type { Decode } from './text.ts';

const FOOTER_BYTES = 32;
const ITEM_HEADER_BYTES = 8;
const MAX_KEY_BYTES = 256;
const HAS_HEADER = 0x80000000;
const ITEM_TYPE = 0b110;

/** Reads the APE tag that ends at `end`, if one is there. */
export function readApeTag(file: Bytes, end: number, decode: Decode): { block: TagBlock; start: number } | undefined {
  const itemsEnd = end - FOOTER_BYTES;
  const footer = file.read(itemsEnd, FOOTER_BYTES);
  if (footer.length < FOOTER_BYTES || footer.toString('latin1', 0, 8) !== 'APETAGEX') return undefined;
  const itemsStart = end - footer.readUInt32LE(12);
  if (itemsStart < 0) return undefined;
  const block = emptyBlock();
  for (let at = itemsStart, count = 0; at < itemsEnd && count < MAX_BLOCK_ITEMS; count++) {
    const header = file.read(at, ITEM_HEADER_BYTES + MAX_KEY_BYTES);
    const keyEnd = header.indexOf(0, ITEM_HEADER_BYTES);
    if (keyEnd < 0) break;
    const [key, size] = [header.toString('latin1', ITEM_HEADER_BYTES, keyEnd), header.readUInt32LE(0)];
    const start = at + keyEnd + 1;
    at = start + size;
    if (at > itemsEnd) break;
    if (/^cover art/i.test(key)) block.hasPicture ||= size > 0;
    else if (!(header.readUInt32LE(4) & ITEM_TYPE) && size <= MAX_ITEM_BYTES) {
      const values = decode(file.read(start, size)).split('\0', Math.max(0, MAX_BLOCK_ITEMS - block.entries.length));
      for (const value of values) block.entries.push([key, value]);
    }
  }
  return { block, start: itemsStart - (footer.readUInt32LE(20) & HAS_HEADER ? FOOTER_BYTES : 0) };
}
