import type { AudioStream, Container } from '@hearth/contracts';
import { type IAudioMetadata, type IFormat, parseFromTokenizer } from 'music-metadata';
import { AbstractRandomAccessTokenizer, EndOfStreamError, type IReadChunkOptions } from 'strtok3';
import { MAX_READ_BYTES, type MediaFile } from '../media-file.ts';
import { chunksOf } from '../tags/chunks.ts';
import { blockOfNativeTags } from '../tags/native-tags.ts';
import type { Parsed, Source } from './track.ts';

/** music-metadata chooses its parser by extension. */
const PARSERS: Partial<Record<Container, string>> = {
  mp4: '.mp4',
  mov: '.mp4',
  asf: '.asf',
  matroska: '.mka',
  webm: '.mka',
  wav: '.wav',
  aiff: '.aiff',
  dsf: '.dsf',
  dff: '.dff',
  ape: '.ape',
  wavpack: '.wv',
  musepack: '.mpc',
};

/** From music-metadata's names to FFmpeg's. A codec that is not here is left to ffprobe. */
const CODECS: readonly (readonly [RegExp, string])[] = [
  [/^(MPEG-4\/)?AAC$/, 'aac'],
  [/^ALAC$/, 'alac'],
  [/^FLAC$/, 'flac'],
  [/^OPUS$/, 'opus'],
  [/^VORBIS$/, 'vorbis'],
  [/^MPEG\/L3$/, 'mp3'],
  [/^Windows Media Audio .*Lossless/, 'wmalossless'],
  [/^Windows Media Audio .*Professional/, 'wmapro'],
  [/^Windows Media Audio (V[278]|9(\.\d)?)$/, 'wmav2'],
];
const LOSSY = new Set(['aac', 'opus', 'vorbis', 'mp3', 'wmav2', 'wmapro', 'musepack7', 'musepack8']);
const WAVE_EXTENSIBLE = 0xfffe;
const WAVPACK_FLAGS = { finalBlock: 0x1000, dsd: 0x80000000 };
const FIRST_CURRENT_APE_VERSION = 3980;

/** Reads through the file's own blocks, with no trip to the thread pool for each field. */
class SpanTokenizer extends AbstractRandomAccessTokenizer {
  readonly fileInfo: { size: number; path: string };
  readonly #file: MediaFile;
  readonly #start: number;

  constructor({ file, start, end }: Source, path: string) {
    super({ maxBufferSize: MAX_READ_BYTES });
    this.fileInfo = { size: Math.max(0, end - start), path };
    this.#file = file;
    this.#start = start;
  }

  protected async readAt(target: Uint8Array, options: Required<IReadChunkOptions>): Promise<number> {
    const { position, length, mayBeLess } = options;
    const bytes = this.#file.read(this.#start + position, Math.min(length, this.fileInfo.size - position));
    if (bytes.length < length && !mayBeLess) throw new EndOfStreamError();
    target.set(bytes);
    return bytes.length;
  }
}

export async function parseContainer(source: Source): Promise<Parsed> {
  const { container } = source;
  const parser = container && PARSERS[container];
  if (!parser) return { blocks: [] };
  const metadata = await parse(source, parser);
  if (!metadata) return { blocks: [] };
  const { format } = metadata;
  const blocks = [blockOfNativeTags(metadata)];
  const codec = codecOf(source, format);
  if (!codec || format.hasVideo || !format.sampleRate || !format.numberOfChannels) return { blocks };
  const audio: AudioStream = {
    codec,
    sampleRate: format.sampleRate,
    channels: format.numberOfChannels,
    bitDepth: LOSSY.has(codec) ? undefined : format.bitsPerSample,
  };
  if (/^(pcm|dsd)/.test(codec)) audio.bitrate = format.sampleRate * format.numberOfChannels * (audio.bitDepth ?? 0);
  else if (container === 'mp4' || container === 'asf') audio.bitrate = format.bitrate;
  const seconds = format.duration;
  const isExact = !LOSSY.has(codec) && container !== 'asf' && container !== 'matroska';
  const sampleCount = isExact && seconds ? Math.round(seconds * format.sampleRate) : undefined;
  return { sound: { container, audio, seconds, sampleCount }, blocks };
}

async function parse(source: Source, parser: string): Promise<IAudioMetadata | undefined> {
  const { file, start, container } = source;
  // The first WavPack block describes the whole file, and the parser would walk through all the others.
  const firstBlock = container === 'wavpack' ? file.read(start + 4, 4) : undefined;
  const end = firstBlock?.length === 4 ? Math.min(source.end, start + 8 + firstBlock.readUInt32LE()) : source.end;
  try {
    return await parseFromTokenizer(new SpanTokenizer({ ...source, end }, parser), { includeChapters: true });
  } catch {
    // ffprobe has the last word on a file that music-metadata refuses.
    return undefined;
  }
}

function codecOf({ file, start, container }: Source, format: IFormat): string | undefined {
  const bits = Math.ceil((format.bitsPerSample ?? 0) / 8) * 8;
  switch (container) {
    case 'wav':
      if (format.codec !== 'PCM' && !isExtensiblePcm(file)) return undefined;
      return bits === 8 ? 'pcm_u8' : `pcm_s${bits}le`;
    case 'aiff':
      if (format.container !== 'AIFF') return undefined;
      return bits === 8 ? 'pcm_s8' : `pcm_s${bits}be`;
    case 'dsf':
      return format.bitsPerSample === 1 ? 'dsd_lsbf_planar' : undefined;
    case 'dff':
      return format.codec?.startsWith('DST') ? 'dst' : 'dsd_msbf';
    case 'ape':
      return file.read(start + 4, 2).readUInt16LE() >= FIRST_CURRENT_APE_VERSION ? 'ape' : undefined;
    case 'musepack':
      return format.container?.includes('SV8') ? 'musepack8' : 'musepack7';
    case 'wavpack': {
      // More than two channels take several blocks, which music-metadata does not add up.
      const flags = file.read(start + 24, 4);
      const isPlain = flags.length === 4 && !(flags.readUInt32LE() & WAVPACK_FLAGS.dsd);
      return isPlain && flags.readUInt32LE() & WAVPACK_FLAGS.finalBlock ? 'wavpack' : undefined;
    }
    default:
      return CODECS.find(([pattern]) => pattern.test(format.codec ?? ''))?.[1];
  }
}

function isExtensiblePcm(file: MediaFile): boolean {
  const chunk = chunksOf(file, 'wav').find(({ id }) => id === 'fmt ');
  const format = chunk && file.read(chunk.start, Math.min(chunk.size, 26));
  return format?.length === 26 && format.readUInt16LE() === WAVE_EXTENSIBLE && format.readUInt16LE(24) === 1;
}
