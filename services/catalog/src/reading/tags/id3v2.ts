import { inflateSync } from 'node:zlib';
import { MAX_READ_BYTES } from '../media-file.ts';
import { type Bytes, emptyBlock, inMemory, MAX_BLOCK_ITEMS, MAX_ITEM_BYTES, type TagBlock } from './block.ts';
import { entriesOf, stringsOf, withFullDate } from './id3-frames.ts';
import { ID3V22_FRAMES } from './native-names.ts';
import type { Decode } from './text.ts';

const HEADER_BYTES = 10;
const TAG_FLAGS = { unsynchronised: 0x80, extendedHeader: 0x40, footer: 0x10 };
const V3_FLAGS = { compressed: 0x80, encrypted: 0x40, grouped: 0x20 };
const V4_FLAGS = { grouped: 0x40, compressed: 0x08, encrypted: 0x04, unsynchronised: 0x02, hasLength: 0x01 };
const FRAME_ID = /^[A-Z0-9]{3}[A-Z0-9 \0]?$/;
const BINARY_FRAMES = new Set(['APIC', 'GEOB', 'PRIV', 'MCDI', 'SYLT']);
/** Start and end, as times and as offsets. */
const CHAPTER_FIELD_BYTES = 16;

interface Frames {
  bytes: Bytes;
  start: number;
  end: number;
  version: number;
  unsynchronised: boolean;
}

const syncSafe = (plain: number): number =>
  (plain & 0x7f) | ((plain >> 1) & 0x3f80) | ((plain >> 2) & 0x1fc000) | ((plain >> 3) & 0xfe00000);

/** Reads the ID3v2 tag at `position`, if one is there. A tag that is cut short gives its whole frames. */
export function readId3v2(file: Bytes, position: number, decode: Decode): { block: TagBlock; end: number } | undefined {
  const header = file.read(position, HEADER_BYTES);
  if (header.length < HEADER_BYTES || header.toString('latin1', 0, 3) !== 'ID3') return undefined;
  const [version, flags, size] = [header.readUInt8(3), header.readUInt8(5), syncSafe(header.readUInt32BE(6))];
  const start = position + HEADER_BYTES;
  const end = start + size + (version === 4 && flags & TAG_FLAGS.footer ? HEADER_BYTES : 0);
  const block = emptyBlock();
  if (version < 2 || version > 4) return { block, end };

  const unsynchronised = (flags & TAG_FLAGS.unsynchronised) !== 0;
  const frames: Frames = { bytes: file, start, end: start + size, version, unsynchronised };
  if (unsynchronised && version < 4) {
    const plain = resynchronise(file.read(start, Math.min(size, MAX_READ_BYTES)));
    Object.assign(frames, { bytes: inMemory(plain), start: 0, end: plain.length });
  }
  if (flags & TAG_FLAGS.extendedHeader) frames.start += extendedHeaderLength(frames);
  eachFrame(frames, (id, size, content) => {
    if (id === 'APIC') block.hasPicture ||= size > HEADER_BYTES;
    const body = BINARY_FRAMES.has(id) ? undefined : content();
    if (!body) return;
    if (id === 'CHAP') addChapter(block, body, version, decode);
    else if (block.entries.length < MAX_BLOCK_ITEMS) block.entries.push(...entriesOf(id, body, decode));
  });
  block.entries = withFullDate(block.entries);
  return { block, end };
}

function extendedHeaderLength({ bytes, start, version }: Frames): number {
  const field = bytes.read(start, 4);
  // Some taggers set the flag and write no such header.
  if (field.length < 4 || FRAME_ID.test(field.toString('latin1'))) return 0;
  return version === 4 ? syncSafe(field.readUInt32BE()) : field.readUInt32BE() + 4;
}

function eachFrame(frames: Frames, visit: (id: string, size: number, content: () => Buffer | undefined) => void): void {
  const { bytes, end, version } = frames;
  const [idLength, headerLength] = version === 2 ? [3, 6] : [4, 10];
  for (let at = frames.start, count = 0; at + headerLength <= end && count < MAX_BLOCK_ITEMS; count++) {
    const header = bytes.read(at, headerLength);
    const id = header.toString('latin1', 0, idLength);
    if (header.length < headerLength || !FRAME_ID.test(id)) return;
    const start = at + headerLength;
    const stated = header.readUIntBE(idLength, idLength);
    const size = version === 4 ? sizeInVersion4(frames, start, stated) : stated;
    if (start + size > end) return;
    // Three-letter ids also turn up, padded, in tags that were converted carelessly.
    const unpadded = id.replace(/[ \0]$/, '');
    visit(ID3V22_FRAMES.get(unpadded) ?? unpadded, size, () => {
      const body = size <= MAX_ITEM_BYTES ? bytes.read(start, size) : undefined;
      if (body?.length !== size) return undefined;
      return version === 2 ? body : unwrap(body, header.readUInt8(9), frames);
    });
    at = start + size;
  }
}

/** iTunes wrote version 2.4 with the plain sizes of 2.3. The right reading is the one that lands on a frame. */
function sizeInVersion4({ bytes, end }: Frames, start: number, stated: number): number {
  if (stated < 0x80 || stated & 0x80808080) return stated;
  const landsWell = (size: number): boolean => {
    if (start + size >= end) return start + size === end;
    return /^([A-Z0-9]{4}\p{ASCII}|\0+$)/u.test(
      bytes.read(start + size, Math.min(5, end - start - size)).toString('latin1'),
    );
  };
  return !landsWell(syncSafe(stated)) && landsWell(stated) ? stated : syncSafe(stated);
}

function unwrap(body: Buffer, flags: number, { version, unsynchronised }: Frames): Buffer | undefined {
  const meanings = version === 4 ? V4_FLAGS : V3_FLAGS;
  if (flags & meanings.encrypted) return undefined;
  const plain = version === 4 && (unsynchronised || flags & V4_FLAGS.unsynchronised) ? resynchronise(body) : body;
  const hasLength = flags & (version === 4 ? V4_FLAGS.hasLength : V3_FLAGS.compressed);
  const content = plain.subarray((flags & meanings.grouped ? 1 : 0) + (hasLength ? 4 : 0));
  if (!(flags & meanings.compressed)) return content;
  try {
    return inflateSync(content, { maxOutputLength: MAX_ITEM_BYTES });
  } catch {
    return undefined;
  }
}

function resynchronise(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\xff\0', '\xff'), 'latin1');
}

function addChapter(block: TagBlock, body: Buffer, version: number, decode: Decode): void {
  const fields = body.indexOf(0) + 1;
  const start = fields + CHAPTER_FIELD_BYTES;
  if (start > body.length) return;
  let title: string | undefined;
  eachFrame({ bytes: inMemory(body), start, end: body.length, version, unsynchronised: false }, (id, _, content) => {
    const text = id === 'TIT2' && content();
    if (text) [title] = stringsOf(text, 1, decode);
  });
  block.chapters.push({ startMs: body.readUInt32BE(fields), title });
}
