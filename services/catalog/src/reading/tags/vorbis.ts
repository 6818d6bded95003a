import { type Bytes, emptyBlock, MAX_BLOCK_ITEMS, MAX_ITEM_BYTES, type TagBlock } from './block.ts';
import type { Decode } from './text.ts';

const MAX_NAME_BYTES = 256;
const PICTURE_NAMES = new Set(['metadata_block_picture', 'coverart']);
const CHAPTER_NAME = /^chapter(\d+)(name|url)?$/;

/** Reads the Vorbis comments between two positions. A list that is cut short gives its whole comments. */
export function readVorbisComments(bytes: Bytes, start: number, end: number, decode: Decode): TagBlock {
  const lengthAt = (position: number): number => {
    const field = bytes.read(position, 4);
    return field.length === 4 ? field.readUInt32LE() : Number.POSITIVE_INFINITY;
  };
  const block = emptyBlock();
  const chapterFields = new Map<string, string>();
  let at = start + 4 + lengthAt(start);
  const count = Math.min(lengthAt(at), MAX_BLOCK_ITEMS);
  at += 4;
  for (let index = 0; index < count; index++) {
    const [from, size] = [at + 4, lengthAt(at)];
    at = from + size;
    if (at > end) break;
    const opening = bytes.read(from, Math.min(size, MAX_NAME_BYTES));
    const equals = opening.indexOf(0x3d);
    if (equals < 1) continue;
    const name = decode(opening.subarray(0, equals)).toLowerCase();
    if (PICTURE_NAMES.has(name)) block.hasPicture ||= size > equals + 1;
    else if (size <= MAX_ITEM_BYTES) {
      const value = decode(bytes.read(from + equals + 1, size - equals - 1));
      if (CHAPTER_NAME.test(name)) chapterFields.set(name, value);
      else block.entries.push([name === 'description' ? 'comment' : name, value]);
    }
  }
  for (const [name, time] of chapterFields) {
    if (!/\d$/.test(name)) continue;
    const seconds = time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
    block.chapters.push({ startMs: seconds * 1000, title: chapterFields.get(`${name}name`) });
  }
  return block;
}
