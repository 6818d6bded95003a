import { hash } from 'node:crypto';
import type { AudioOutput } from '@hearth/contracts';
import { WAV_HEADER_BYTES } from '@hearth/dlna';
import type { Content } from '../http/content.ts';
import type { ByteRange } from '../http/ranges.ts';
import type { ConversionRequest, Converter } from './converter.ts';

const MAX_CHUNK_SIZE = 0xffff_ffff;
const SILENCE_BYTES = 64 * 1024;

const frameBytesOf = ({ channels, bitDepth = 16 }: AudioOutput): number => (channels * bitDepth) / 8;

/** Past 4 GB the sizes are left at their largest, which readers take to mean "until the end". */
export function wavHeader(audio: AudioOutput, dataBytes: number): Buffer {
  const header = Buffer.alloc(WAV_HEADER_BYTES);
  header.write('RIFF', 0);
  header.writeUInt32LE(Math.min(dataBytes + WAV_HEADER_BYTES - 8, MAX_CHUNK_SIZE), 4);
  header.write('WAVEfmt ', 8);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(audio.channels, 22);
  header.writeUInt32LE(audio.sampleRate, 24);
  header.writeUInt32LE(audio.sampleRate * frameBytesOf(audio), 28);
  header.writeUInt16LE(frameBytesOf(audio), 32);
  header.writeUInt16LE(audio.bitDepth ?? 16, 34);
  header.write('data', 36);
  header.writeUInt32LE(Math.min(dataBytes, MAX_CHUNK_SIZE), 40);
  return header;
}

export interface Samples {
  readonly request: ConversionRequest;
  readonly audio: AudioOutput;
  /** In the whole item. */
  readonly frameCount: number;
  readonly mime: string;
}

/** LPCM or WAV, of the part of an item that the request names, as if it were a file. */
export function pcmContent(samples: Samples, converter: Converter, signal: AbortSignal): Content {
  const { request, audio, frameCount, mime } = samples;
  const { location, output, startMs, endMs = Number.POSITIVE_INFINITY } = request;
  const frameBytes = frameBytesOf(audio);
  const frameAt = (milliseconds: number): number =>
    Math.min(frameCount, Math.round((milliseconds * audio.sampleRate) / 1000));
  const timeOf = (frame: number): number => ((frameAt(startMs) + frame) * 1000) / audio.sampleRate;
  const dataBytes = (frameAt(endMs) - frameAt(startMs)) * frameBytes;
  const header = output.container === 'pcm-le' ? wavHeader(audio, dataBytes) : Buffer.alloc(0);
  const facts = [location.origin, location.version, location.media.span, output, startMs, dataBytes];

  async function* chunks({ first, last }: ByteRange): AsyncIterable<Uint8Array> {
    const head = header.subarray(first, last + 1);
    const [from, to] = [Math.max(0, first - header.length), last + 1 - header.length];
    if (to <= from) return yield head;
    const times = { startMs: timeOf(Math.floor(from / frameBytes)), endMs: timeOf(Math.ceil(to / frameBytes)) };
    const { body } = await converter.open({ ...request, ...times }, signal);
    try {
      yield head;
      yield* exactly(body, from % frameBytes, to - from);
    } finally {
      body.destroy();
    }
  }

  const etag = `"${hash('sha256', JSON.stringify(facts), 'base64url').slice(0, 22)}"`;
  return { mime, size: header.length + dataBytes, etag, chunks };
}

/** A lossy file's length is an estimate, so what is missing at the end is made up with silence. */
async function* exactly(body: AsyncIterable<Buffer>, skip: number, length: number): AsyncIterable<Uint8Array> {
  let position = -skip;
  for await (const chunk of body) {
    yield chunk.subarray(Math.max(0, -position), length - position);
    position += chunk.length;
    if (position >= length) return;
  }
  const silence = Buffer.alloc(SILENCE_BYTES);
  for (position = Math.max(0, position); position < length; position += silence.length) {
    yield silence.subarray(0, length - position);
  }
}
