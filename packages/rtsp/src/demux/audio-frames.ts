/** A frame of MPEG audio layer 3, or of AAC in ADTS. */
export interface AudioFrame {
  readonly bytes: Buffer;
  /** Where it starts among all the bytes that the splitter was given. */
  readonly offset: number;
  readonly durationMs: number;
}

/** Its `stream` is the header bits that stay the same from frame to frame. */
type FrameHeader = { readonly length: number; readonly durationMs: number; readonly stream: number };

const HEADER_BYTES = 6;
const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44_100, 48_000, 32_000];
/** By the version field: 2.5, reserved, 2, 1. */
const RATE_DIVISORS = [4, 0, 2, 1];
export const AAC_FRAME_SAMPLES = 1024;
export const AAC_RATES: readonly number[] = [
  96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000, 7350,
];

const HEADER_READERS = {
  mp3(bytes: Buffer, at: number): FrameHeader | undefined {
    const header = bytes.readUInt32BE(at);
    const divisor = RATE_DIVISORS[(header >> 19) & 3];
    const baseRate = MPEG1_RATES[(header >> 10) & 3];
    const kilobits = (divisor === 1 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[(header >> 12) & 15];
    if (((header >>> 16) & 0xffe6) !== 0xffe2 || !divisor || !baseRate || !kilobits) return undefined;
    const [samples, rate] = [divisor === 1 ? 1152 : 576, baseRate / divisor];
    const length = Math.floor((samples * kilobits * 125) / rate) + ((header >> 9) & 1);
    return { length, durationMs: (samples * 1000) / rate, stream: rate };
  },
  adts(bytes: Buffer, at: number): FrameHeader | undefined {
    const header = bytes.readUInt32BE(at);
    const rate = AAC_RATES[(header >> 10) & 15];
    const length = (bytes.readUIntBE(at + 3, 3) >> 5) & 0x1fff;
    if (((header >>> 16) & 0xfff6) !== 0xfff0 || !rate || length <= 9) return undefined;
    return { length, durationMs: (AAC_FRAME_SAMPLES * 1000) / rate, stream: rate };
  },
} as const;

/** Finds frames among tags and damage. It holds back one frame at most, and none is longer than 8 KiB. */
export class AudioFrameSplitter {
  readonly #headerAt: (bytes: Buffer, at: number) => FrameHeader | undefined;
  #rest: Buffer = Buffer.alloc(0);
  #offset = 0;
  /** That of the frame which ended where the rest begins. */
  #stream: number | undefined;

  constructor(format: keyof typeof HEADER_READERS) {
    this.#headerAt = HEADER_READERS[format];
  }

  push(more: Buffer, isLast = false): AudioFrame[] {
    const bytes = Buffer.concat([this.#rest, more]);
    const frames: AudioFrame[] = [];
    let at = 0;
    while (at + HEADER_BYTES <= bytes.length) {
      const header = bytes[at] === 0xff ? this.#headerAt(bytes, at) : undefined;
      const end = at + (header?.length ?? 0);
      // Out of step, a header is believed only when another follows its frame.
      const isInStep = header?.stream === this.#stream;
      const hasNext = end + HEADER_BYTES <= bytes.length;
      if (header && !isLast && (isInStep ? end > bytes.length : !hasNext)) break;
      const isConfirmed = (): boolean =>
        hasNext ? this.#headerAt(bytes, end)?.stream === header?.stream : end === bytes.length;
      if (header && end <= bytes.length && (isInStep || isConfirmed())) {
        frames.push({ bytes: bytes.subarray(at, end), offset: this.#offset + at, durationMs: header.durationMs });
        this.#stream = header.stream;
        at = end;
      } else {
        this.#stream = undefined;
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
