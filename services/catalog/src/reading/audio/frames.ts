import { FRAME_HEADER_BYTES, type Frame, frameAt, sameStream } from '@hearth/rtsp/frame-header';
import type { Sound, Source } from './track.ts';

/** How far to look for the first frame, in growing steps: some files have padding or junk before it. */
const SEARCH_BYTES = [8 * 1024, 256 * 1024];
/** Enough for a run of the longest frames. */
const RUN_BYTES = 32 * 1024;
const FRAMES_TO_CONFIRM = 4;
const SAMPLE_BYTES = 12 * 1024;
const SAMPLE_POINTS = [0, 0.25, 0.5, 0.75];
const COUNT_STEP_BYTES = 1024 * 1024;
/** Of a longer stream of varying bitrate, this much is counted, evenly spread, and the rest estimated. */
export const MAX_COUNTED_BYTES = 32 * 1024 * 1024;
const VBRI_AT = 36;
const XING_FIELDS = { frames: 1, bytes: 2, seekTable: 4, quality: 8 };

type Length = Pick<Sound, 'seconds' | 'sampleCount'> & { bitrate?: number };

/** MP3, MP2 and ADTS: formats that are nothing but a row of frames. */
export function parseFrames(source: Source): Sound | undefined {
  const found = firstFrame(source);
  if (!found) return undefined;
  const { frame, at } = found;
  const { codec, sampleRate, channels } = frame;
  const { bitrate, ...length } = statedLength(source, frame, at) ?? measuredLength(source, frame, at);
  return { container: codec === 'aac' ? 'adts' : 'mp3', audio: { codec, sampleRate, channels, bitrate }, ...length };
}

function firstFrame({ file, start, end }: Source): { frame: Frame; at: number } | undefined {
  for (const reach of SEARCH_BYTES) {
    const isLastTry = reach === SEARCH_BYTES.at(-1);
    const bytes = file.read(start, Math.min(end - start, isLastTry ? reach + RUN_BYTES : reach));
    for (let at = bytes.indexOf(0xff); at >= 0 && at < reach; at = bytes.indexOf(0xff, at + 1)) {
      const frame = frameAt(bytes, at);
      if (!frame) continue;
      const { count, next } = runFrom(bytes, at, frame);
      // A short file may end before the run does, but then it must begin with it.
      const endsFile = at === 0 && start + next + FRAME_HEADER_BYTES > end && start + frame.length <= end;
      if (count === FRAMES_TO_CONFIRM || endsFile) return { frame, at: start + at };
      if (!isLastTry && next + FRAME_HEADER_BYTES > bytes.length) break;
    }
  }
  return undefined;
}

function runFrom(bytes: Buffer, at: number, first: Frame): { count: number; next: number } {
  let [count, next] = [1, at + first.length];
  for (; count < FRAMES_TO_CONFIRM; count++) {
    const frame = frameAt(bytes, next);
    if (!sameStream(first, frame)) break;
    next += frame.length;
  }
  return { count, next };
}

/** From the Xing, Info or VBRI header that an encoder puts in the first frame. */
function statedLength({ file, end }: Source, frame: Frame, at: number): Length | undefined {
  if (frame.codec !== 'mp3') return undefined;
  const body = file.read(at, frame.length);
  const stated = xingHeader(body.subarray(frame.xingAt)) ?? vbriHeader(body.subarray(VBRI_AT));
  if (!stated?.frames) return undefined;
  const { frames, bytes = end - at, trimmed, constant } = stated;
  // Files joined end to end keep the header of the first.
  if (end - at > bytes * 1.1 + RUN_BYTES) return undefined;
  const samples = frames * frame.samples;
  const played = samples - (trimmed !== undefined && trimmed < samples ? trimmed : 0);
  const average = ((bytes - frame.length) * 8 * frame.sampleRate) / samples;
  return {
    seconds: played / frame.sampleRate,
    sampleCount: trimmed === undefined ? undefined : played,
    bitrate: (constant && frameAt(file.read(at + frame.length, FRAME_HEADER_BYTES), 0)?.bitrate) || average,
  };
}

interface Stated {
  frames?: number;
  bytes?: number;
  /** Samples of encoder delay and padding. */
  trimmed?: number;
  constant?: boolean;
}

function xingHeader(bytes: Buffer): Stated | undefined {
  const name = bytes.toString('latin1', 0, 4);
  if ((name !== 'Xing' && name !== 'Info') || bytes.length < 16) return undefined;
  const flags = bytes.readUInt32BE(4);
  if (!(flags & XING_FIELDS.frames)) return undefined;
  const sizeOf = (field: number, size: number): number => (flags & field ? size : 0);
  const lame = bytes.subarray(
    12 + sizeOf(XING_FIELDS.bytes, 4) + sizeOf(XING_FIELDS.seekTable, 100) + sizeOf(XING_FIELDS.quality, 4),
  );
  const gaps = lame.length >= 24 && /^(LAME|Lav[cf])/.test(lame.toString('latin1', 0, 4)) && lame.readUIntBE(21, 3);
  return {
    frames: bytes.readUInt32BE(8),
    bytes: (flags & XING_FIELDS.bytes && bytes.readUInt32BE(12)) || undefined,
    trimmed: gaps ? (gaps >> 12) + (gaps & 0xfff) : undefined,
    constant: name === 'Info',
  };
}

function vbriHeader(bytes: Buffer): Stated | undefined {
  if (bytes.length < 18 || bytes.toString('latin1', 0, 4) !== 'VBRI') return undefined;
  return { bytes: bytes.readUInt32BE(10), frames: bytes.readUInt32BE(14) };
}

interface Tally {
  samples: number;
  bytes: number;
  varies: boolean;
}

function measuredLength({ file, end }: Source, first: Frame, start: number): Length {
  const size = end - start;
  const tally: Tally = { samples: 0, bytes: 0, varies: false };
  const count = (from: number, length: number): number =>
    countFrames(file.read(from, Math.min(length, end - from)), first, tally);

  // The start alone would mislead: a track that opens with silence has one bitrate there.
  if (first.bitrate && size > SAMPLE_BYTES * SAMPLE_POINTS.length) {
    const steady = SAMPLE_POINTS.every((point) => {
      const before = tally.samples;
      count(start + Math.floor(size * point), SAMPLE_BYTES);
      return tally.samples > before && !tally.varies;
    });
    if (steady) return { seconds: (size * 8) / first.bitrate, bitrate: first.bitrate };
    Object.assign(tally, { samples: 0, bytes: 0 });
  }

  const share = Math.min(1, MAX_COUNTED_BYTES / size);
  let covered = 0;
  for (let at = start; at < end; ) {
    const advance = Math.max(count(at, COUNT_STEP_BYTES), Math.min(COUNT_STEP_BYTES - RUN_BYTES, end - at));
    covered += advance;
    at += Math.ceil(advance / share);
  }
  const counted = tally.samples / first.sampleRate;
  const bitrate = (!tally.varies && first.bitrate) || (tally.bytes * 8) / counted;
  return { seconds: (counted * size) / covered, bitrate };
}

/** Adds the whole frames in `bytes` to the tally, and returns where the last of them ends. */
function countFrames(bytes: Buffer, first: Frame, tally: Tally): number {
  let end = 0;
  for (let at = 0; at >= 0 && at < bytes.length; ) {
    const frame = frameAt(bytes, at);
    const inStep = at === end && at > 0;
    const isFrame =
      sameStream(first, frame) &&
      at + frame.length <= bytes.length &&
      (inStep || at + frame.length === bytes.length || sameStream(first, frameAt(bytes, at + frame.length)));
    if (!isFrame) {
      at = bytes.indexOf(0xff, at + 1);
      continue;
    }
    tally.samples += frame.samples;
    tally.bytes += frame.length;
    tally.varies ||= frame.bitrate !== first.bitrate;
    at += frame.length;
    end = at;
  }
  return end;
}
