import { isUtf8 } from 'node:buffer';
import { type Bytes, beforeNul, emptyBlock, type TagBlock } from './block.ts';
import { genreNumbered } from './id3-frames.ts';
import type { Decode } from './text.ts';

export const ID3V1_BYTES = 128;
const FIELDS = [
  ['title', 3, 33],
  ['artist', 33, 63],
  ['album', 63, 93],
  ['date', 93, 97],
  ['comment', 97, 127],
] as const;

/** Reads the ID3v1 tag that ends at `end`, if one is there. */
export function readId3v1(file: Bytes, end: number, decode: Decode): TagBlock | undefined {
  const tag = file.read(end - ID3V1_BYTES, ID3V1_BYTES);
  if (tag.length < ID3V1_BYTES || tag.toString('latin1', 0, 3) !== 'TAG') return undefined;
  const block = emptyBlock();
  for (const [name, from, to] of FIELDS) {
    block.entries.push([name, decode(withoutCutCharacter(beforeNul(tag.subarray(from, to))))]);
  }
  if (tag[125] === 0 && tag[126] !== 0) block.entries.push(['tracknumber', String(tag[126])]);
  block.entries.push(['genre', genreNumbered(tag.readUInt8(127)) ?? '']);
  return block;
}

/** A field's fixed width may end UTF-8 text in the middle of a character. */
function withoutCutCharacter(bytes: Buffer): Buffer {
  if (isUtf8(bytes)) return bytes;
  const whole = bytes.subarray(
    0,
    Math.max(
      0,
      bytes.findLastIndex((byte) => byte >= 0xc2),
    ),
  );
  return bytes.length - whole.length < 4 && isUtf8(whole) && whole.some((byte) => byte >= 0x80) ? whole : bytes;
}
