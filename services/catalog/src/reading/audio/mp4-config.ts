import type { AudioStream } from '@hearth/contracts';
import { AAC_RATES } from '@hearth/rtsp/frame-header';
import type { MediaFile } from '../media-file.ts';
import { MAX_BLOCK_ITEMS } from '../tags/block.ts';

const DESCRIPTION_PATH = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd'];
const MAX_DESCRIPTION_BYTES = 512;
/** The type of the first entry, after the description's version, its count and the entry's size. */
const ENTRY_TYPE_AT = 12;
const DESCRIPTORS = { stream: 3, decoder: 4, decoderSpecific: 5 };
const MPEG4_AUDIO = 0x40;
const AAC_LC = 2;
/** At or below this rate a stream that says LC may be HE-AAC, which only decoding shows. */
const MAX_CORE_RATE = 24_000;

/**
 * The first track of an MP4 file, if it is plain AAC or ALAC. music-metadata reports the sample entry, where writers
 * put two channels whatever the truth, and where no rate over 65,535 fits. The decoder's configuration is right.
 */
export function mp4AudioOf(file: MediaFile, start: number): AudioStream | undefined {
  let span: Span | undefined = { start, end: file.size };
  for (const type of DESCRIPTION_PATH) span &&= boxIn(file, span, type);
  if (!span) return undefined;
  const description = file.read(span.start, Math.min(span.end - span.start, MAX_DESCRIPTION_BYTES));
  const contentOf = (type: string): Buffer => {
    const at = description.indexOf(type, ENTRY_TYPE_AT + 4);
    return description.subarray(at < 0 ? description.length : at + 8);
  };
  const type = description.toString('latin1', ENTRY_TYPE_AT, ENTRY_TYPE_AT + 4);
  if (type === 'alac') return alacOf(contentOf('alac'));
  return type === 'mp4a' ? aacOf(contentOf('esds')) : undefined;
}

interface Span {
  start: number;
  end: number;
}

function boxIn(file: MediaFile, parent: Span, type: string): Span | undefined {
  for (let at = parent.start, count = 0; at < parent.end && count < MAX_BLOCK_ITEMS; count++) {
    const header = file.read(at, 16);
    if (header.length < 16) break;
    const isLarge = header.readUInt32BE() === 1;
    const size = isLarge ? Number(header.readBigUInt64BE(8)) : header.readUInt32BE();
    if (size < 8) break;
    if (header.toString('latin1', 4, 8) === type) return { start: at + (isLarge ? 16 : 8), end: at + size };
    at += size;
  }
  return undefined;
}

function alacOf(config: Buffer): AudioStream | undefined {
  if (config.length < 24) return undefined;
  return { codec: 'alac', bitDepth: config[5], channels: config[9], sampleRate: config.readUInt32BE(20) };
}

function aacOf(descriptors: Buffer): AudioStream | undefined {
  const decoder = inside(inside(descriptors, DESCRIPTORS.stream).subarray(3), DESCRIPTORS.decoder);
  const config = inside(decoder.subarray(13), DESCRIPTORS.decoderSpecific);
  if (decoder[0] !== MPEG4_AUDIO || config.length < 2) return undefined;
  const bits = config.readUInt16BE();
  const [objectType, sampleRate = 0, layout] = [bits >> 11, AAC_RATES[(bits >> 7) & 15], (bits >> 3) & 15];
  if (objectType !== AAC_LC || sampleRate <= MAX_CORE_RATE || layout < 1 || layout > 6) return undefined;
  return { codec: 'aac', profile: 'LC', sampleRate, channels: layout };
}

/** What follows the tag and the variable-length size of a descriptor; empty if the tag is another. */
function inside(bytes: Buffer, tag: number): Buffer {
  const sizeEnd = bytes[0] === tag ? bytes.findIndex((byte, at) => at > 0 && byte < 0x80) : -1;
  return bytes.subarray(sizeEnd < 0 ? bytes.length : sizeEnd + 1);
}
