import type { Container } from '@hearth/contracts';
import { type IAudioMetadata, parseFromTokenizer } from 'music-metadata';
import { AbstractRandomAccessTokenizer, EndOfStreamError, type IReadChunkOptions } from 'strtok3';
import { MAX_READ_BYTES, type MediaFile } from '../media-file.ts';
import { blockOfNativeTags } from '../tags/native-tags.ts';
import { audioStreamOf } from './codecs.ts';
import { type Parsed, quantity, type Source } from './track.ts';
import { firstWavpackBlocks } from './wavpack.ts';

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

/** These state their length in samples, and not in some unit of time. */
const SAMPLE_EXACT = /^(pcm_|dsd_|alac$|ape$|wavpack$)/;
const MUSEPACK_HEADER_BYTES = 4096;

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
  const audio = format.hasVideo ? undefined : audioStreamOf(source, format);
  const sampleRate = quantity(audio?.sampleRate);
  if (!audio || !sampleRate || !quantity(audio.channels)) return { blocks };
  const seconds = format.duration;
  const sampleCount = seconds && SAMPLE_EXACT.test(audio.codec) ? Math.round(seconds * sampleRate) : undefined;
  return { sound: { container, audio, seconds, sampleCount }, blocks };
}

async function parse(source: Source, parser: string): Promise<IAudioMetadata | undefined> {
  const tokenizer = new SpanTokenizer({ ...source, end: Math.min(source.end, endOfNeed(source)) }, parser);
  let soFar: IAudioMetadata | undefined;
  const observer = ({ metadata }: { metadata: IAudioMetadata }): void => {
    soFar = metadata;
  };
  try {
    return await parseFromTokenizer(tokenizer, { includeChapters: true, observer });
  } catch {
    // Musepack was given only its header, and so runs out. On other files ffprobe has the last word.
    return source.container === 'musepack' ? soFar : undefined;
  }
}

/** Two of the parsers would walk through all the sound, for a bitrate that the size gives as well. */
function endOfNeed({ file, container, start, end }: Source): number {
  if (container === 'wavpack') return firstWavpackBlocks(file, start).end;
  return container === 'musepack' ? start + MUSEPACK_HEADER_BYTES : end;
}
