import { FRAME_HEADER_BYTES, type Frame, frameAt, sameStream } from './frame-header.ts';

/** A frame of MPEG audio layer 3, or of AAC in ADTS. */
export interface AudioFrame {
  readonly bytes: Buffer;
  /** Where it starts among all the bytes that the splitter was given. */
  readonly offset: number;
  readonly durationMs: number;
}

export const AAC_FRAME_SAMPLES = 1024;
/** With its checksum. */
const MAX_ADTS_HEADER_BYTES = 9;

const IS_WANTED = {
  mp3: ({ codec }: Frame): boolean => codec === 'mp3',
  adts: ({ codec, length }: Frame): boolean => codec === 'aac' && length > MAX_ADTS_HEADER_BYTES,
} as const;

/** Finds frames among tags and damage. It holds back one frame at most, and none is longer than 8 KiB. */
export class AudioFrameSplitter {
  readonly #isWanted: (frame: Frame) => boolean;
  #rest: Buffer = Buffer.alloc(0);
  #offset = 0;
  /** The frame that ended where the rest begins. */
  #previous: Frame | undefined;

  constructor(format: keyof typeof IS_WANTED) {
    this.#isWanted = IS_WANTED[format];
  }

  push(more: Buffer, isLast = false): AudioFrame[] {
    const bytes = Buffer.concat([this.#rest, more]);
    const frames: AudioFrame[] = [];
    let at = 0;
    while (at + FRAME_HEADER_BYTES <= bytes.length) {
      const found = frameAt(bytes, at);
      const header = found && this.#isWanted(found) ? found : undefined;
      const end = at + (header?.length ?? 0);
      // Out of step, a header is believed only when another follows its frame.
      const isInStep = header !== undefined && sameStream(header, this.#previous);
      const hasNext = end + FRAME_HEADER_BYTES <= bytes.length;
      if (header && !isLast && (isInStep ? end > bytes.length : !hasNext)) break;
      const isConfirmed = (frame: Frame): boolean =>
        hasNext ? sameStream(frame, frameAt(bytes, end)) : end === bytes.length;
      if (header && end <= bytes.length && (isInStep || isConfirmed(header))) {
        const durationMs = (header.samples * 1000) / header.sampleRate;
        frames.push({ bytes: bytes.subarray(at, end), offset: this.#offset + at, durationMs });
        this.#previous = header;
        at = end;
      } else {
        this.#previous = undefined;
        at++;
      }
    }
    this.#rest = bytes.subarray(at);
    this.#offset += at;
    return frames;
  }
}

export const ID3_HEADER_BYTES = 10;

/** The length of the ID3v2 tag that these bytes begin, or 0. Its pictures can look like frames. */
export function id3Length(start: Buffer): number {
  if (start.length < ID3_HEADER_BYTES || start.toString('latin1', 0, 3) !== 'ID3') return 0;
  return ID3_HEADER_BYTES + start.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}

/** Whether an MP3 frame holds an encoder's notes in place of sound. */
export function isInfoFrame(frame: Buffer): boolean {
  return [13, 21, 36].some((at) => /^(Xing|Info|VBRI)$/.test(frame.toString('latin1', at, at + 4)));
}
