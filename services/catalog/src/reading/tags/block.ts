import type { Chapter } from '../facts.ts';

/** A parser looks at no more frames, comments, items or chunks than this. */
export const MAX_BLOCK_ITEMS = 4096;
/** A larger one is not text that anybody typed, and is passed over unread. */
export const MAX_ITEM_BYTES = 1024 * 1024;

/** One tag structure of a file, as found: names are not canonical yet, nor values clean. */
export interface TagBlock {
  entries: (readonly [name: string, value: string])[];
  hasPicture: boolean;
  chapters: Chapter[];
}

export function emptyBlock(): TagBlock {
  return { entries: [], hasPicture: false, chapters: [] };
}

/** A file, or bytes in memory. A read past the end gives fewer bytes. */
export interface Bytes {
  read(position: number, length: number): Buffer;
}

export function inMemory(bytes: Buffer): Bytes {
  return { read: (position, length) => bytes.subarray(position, position + length) };
}

export function beforeNul(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
