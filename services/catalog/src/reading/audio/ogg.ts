import type { AudioStream } from '@hearth/contracts';
import { MAX_READ_BYTES, type MediaFile } from '../media-file.ts';
import { emptyBlock, inMemory, MAX_BLOCK_ITEMS } from '../tags/block.ts';
import { readVorbisComments } from '../tags/vorbis.ts';
import { FLAC_BLOCKS, soundOfStreamInfo } from './flac.ts';
import type { Parsed, Source } from './track.ts';

const PAGE_HEADER_BYTES = 27;
const MAX_PAGE_BYTES = 65_307;
const BEGINS_STREAM = 0x02;
/** More than the 255 packets of one page can hold. */
const MAX_PAGE_SECONDS = 40;
const OPUS_RATE = 48_000;

interface Page {
  serial: number;
  begins: boolean;
  /** Samples so far, or -1 when no packet ends here. */
  granule: number;
  lacing: Buffer;
  body: number;
  end: number;
}

interface Codec {
  audio: AudioStream;
  /** The length of the prefix of the comment packet. */
  commentsAt: number;
  preSkip?: number;
}

/** Gives no sound for a file with several streams side by side, which may be a video. */
export function parseOgg({ file, start, end, decode }: Source): Parsed {
  const first = pageAt(file, start);
  const codec = first && codecOf(file.read(first.body, first.end - first.body));
  if (!codec) return { blocks: [] };
  const { audio, commentsAt, preSkip = 0 } = codec;
  const packets = packetsAfter(file, first);
  const comments = packets.next().value ?? Buffer.alloc(0);
  const blocks = [readVorbisComments(inMemory(comments), commentsAt, comments.length, decode)];
  if (audio.codec === 'flac') {
    const types = packets.take(16).map((packet) => packet[0] ?? 0xff);
    blocks.push({ ...emptyBlock(), hasPicture: types.some((type) => (type & 0x7f) === FLAC_BLOCKS.picture) });
  }
  if (pageAt(file, first.end)?.begins) return { blocks };
  const last = lastPage(file, end);
  const isWhole = last?.serial === first.serial && !startsLate(file, first, audio);
  const sampleCount = Math.max(0, (isWhole ? last.granule : countSamples(file, first, audio)) - preSkip);
  const seconds = sampleCount / (audio.sampleRate ?? 0);
  const bitrate = ((end - start - comments.length) * 8) / seconds;
  return {
    sound: { container: 'ogg', audio: { ...audio, bitrate }, seconds, ...(isWhole && { sampleCount }) },
    blocks,
  };
}

function codecOf(packet: Buffer): Codec | undefined {
  const is = (signature: string, length: number): boolean =>
    packet.length >= length && packet.toString('latin1', 0, signature.length) === signature;
  if (is('\x01vorbis', 30)) {
    return { audio: { codec: 'vorbis', channels: packet[11], sampleRate: packet.readUInt32LE(12) }, commentsAt: 7 };
  }
  if (is('OpusHead', 19)) {
    const audio = { codec: 'opus', channels: packet[9], sampleRate: OPUS_RATE };
    return { audio, commentsAt: 8, preSkip: packet.readUInt16LE(10) };
  }
  if (is('Speex   ', 80)) {
    return { audio: { codec: 'speex', channels: packet[48], sampleRate: packet.readUInt32LE(36) }, commentsAt: 0 };
  }
  const audio = is('\x7fFLAC', 51) && soundOfStreamInfo(packet.subarray(17))?.audio;
  return audio ? { audio, commentsAt: 4 } : undefined;
}

function pageAt(file: MediaFile, position: number): Page | undefined {
  const header = file.read(position, PAGE_HEADER_BYTES + 255);
  if (header.length < PAGE_HEADER_BYTES || header.toString('latin1', 0, 5) !== 'OggS\0') return undefined;
  const lacing = header.subarray(PAGE_HEADER_BYTES, PAGE_HEADER_BYTES + header.readUInt8(26));
  const body = position + PAGE_HEADER_BYTES + lacing.length;
  return {
    serial: header.readUInt32LE(14),
    begins: (header.readUInt8(5) & BEGINS_STREAM) !== 0,
    granule: Number(header.readBigInt64LE(6)),
    lacing,
    body,
    end: lacing.reduce((sum, size) => sum + size, body),
  };
}

/** The packets that follow a stream's first page. One that is cut short, or too long, comes last. */
function* packetsAfter(file: MediaFile, first: Page): Generator<Buffer, undefined> {
  let parts: Buffer[] = [];
  let page = pageAt(file, first.end);
  for (let count = 0; page && page.end < MAX_READ_BYTES && count < MAX_BLOCK_ITEMS; count++) {
    let [from, to] = [page.body, page.body];
    for (const size of page.serial === first.serial ? page.lacing : []) {
      to += size;
      if (size === 255) continue;
      yield Buffer.concat([...parts, file.read(from, to - from)]);
      [parts, from] = [[], to];
    }
    parts.push(file.read(from, to - from));
    page = pageAt(file, page.end);
  }
  yield Buffer.concat(parts);
}

function lastPage(file: MediaFile, end: number): Page | undefined {
  for (const reach of [MAX_PAGE_BYTES >> 3, MAX_PAGE_BYTES * 2]) {
    const start = Math.max(0, end - reach);
    const tail = file.read(start, end - start);
    for (let at = tail.lastIndexOf('OggS'); at >= 0; at = at === 0 ? -1 : tail.lastIndexOf('OggS', at - 1)) {
      const page = pageAt(file, start + at);
      if (page && page.granule >= 0) return page;
    }
  }
  return undefined;
}

/** A recording of a radio station counts its samples from when the broadcast began. */
function startsLate(file: MediaFile, first: Page, { sampleRate = 0 }: AudioStream): boolean {
  let page: Page | undefined = first;
  while (page && page.granule <= 0) page = pageAt(file, page.end);
  return page !== undefined && page.granule > MAX_PAGE_SECONDS * sampleRate;
}

/** Walks every page of a file that starts late, or that is a chain of streams which each count from zero. */
function countSamples(file: MediaFile, first: Page, { sampleRate = 0 }: AudioStream): number {
  let [total, previous] = [0, 0];
  for (let page: Page | undefined = first; page; page = pageAt(file, page.end)) {
    if (page.begins) previous = 0;
    if (page.granule <= 0) continue;
    const step = page.granule - previous;
    if (step > 0 && step <= MAX_PAGE_SECONDS * sampleRate) total += step;
    previous = page.granule;
  }
  return total;
}
