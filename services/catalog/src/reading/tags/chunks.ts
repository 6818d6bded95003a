import type { MediaFile } from '../media-file.ts';
import { beforeNul, emptyBlock, MAX_BLOCK_ITEMS, MAX_ITEM_BYTES, type TagBlock } from './block.ts';
import { readId3v2 } from './id3v2.ts';
import { CHUNK_NAMES } from './native-names.ts';
import type { Decode } from './text.ts';

const LAYOUTS = {
  wav: { sizeBytes: 4, sizeOf: (header: Buffer): number => header.readUInt32LE(4) },
  aiff: { sizeBytes: 4, sizeOf: (header: Buffer): number => header.readUInt32BE(4) },
  dff: { sizeBytes: 8, sizeOf: (header: Buffer): number => Number(header.readBigUInt64BE(4)) },
};
type Chunked = keyof typeof LAYOUTS;
const DSF_TAG_POINTER = 20;

export interface Chunk {
  id: string;
  start: number;
  size: number;
}

/** The top-level chunks of a file whose content begins at `start`. */
export function chunksOf(file: MediaFile, layout: Chunked, start: number): Chunk[] {
  return chunksBetween(file, layout, start + 8 + LAYOUTS[layout].sizeBytes, file.size);
}

function chunksBetween(file: MediaFile, layout: Chunked, from: number, end: number): Chunk[] {
  const { sizeBytes, sizeOf } = LAYOUTS[layout];
  const headerBytes = 4 + sizeBytes;
  const chunks: Chunk[] = [];
  for (let at = from; chunks.length < MAX_BLOCK_ITEMS; ) {
    if (at + headerBytes > Math.min(end, file.size)) break;
    const header = file.read(at, headerBytes);
    const chunk = { id: header.toString('latin1', 0, 4), start: at + headerBytes, size: sizeOf(header) };
    chunks.push(chunk);
    at = chunk.start + chunk.size;
    // A chunk of odd length should be padded, and not every writer does it.
    if (chunk.size % 2 === 1 && !/^[A-Za-z]/.test(file.text(at, 1))) at++;
  }
  return chunks;
}

/** The ID3 chunk of a WAV, AIFF or DFF file, then the plain text chunks of its own format. */
export function readChunkTags(file: MediaFile, layout: Chunked, from: number, decode: Decode): TagBlock[] {
  const chunks = chunksOf(file, layout, from);
  const id3 = chunks.find(({ id }) => id.toUpperCase() === 'ID3 ');
  const list = chunks.find(({ id, start }) => id === 'DIIN' || (id === 'LIST' && file.text(start, 4) === 'INFO'));
  const listed = list
    ? chunksBetween(file, layout, list.start + (list.id === 'LIST' ? 4 : 0), list.start + list.size)
    : [];
  const plain = emptyBlock();
  for (const { id, start, size } of [...chunks, ...listed]) {
    const name = CHUNK_NAMES.get(id);
    const countBytes = layout === 'dff' ? 4 : 0;
    if (!name || size > MAX_ITEM_BYTES) continue;
    plain.entries.push([name, decode(beforeNul(file.read(start + countBytes, size - countBytes)))]);
  }
  const tag = id3 && readId3v2(file, id3.start, decode);
  return tag ? [tag.block, plain] : [plain];
}

export function readDsfTags(file: MediaFile, decode: Decode): TagBlock[] {
  const pointer = file.read(DSF_TAG_POINTER, 8);
  const tag = pointer.length === 8 && readId3v2(file, Number(pointer.readBigUInt64LE()), decode);
  return tag ? [tag.block] : [];
}
