import type { AudioStream } from '@hearth/contracts';
import type { IFormat } from 'music-metadata';
import { chunksOf } from '../tags/chunks.ts';
import { mp4AudioOf } from './mp4-config.ts';
import type { Source } from './track.ts';
import { firstWavpackBlocks } from './wavpack.ts';

/** From music-metadata's names, in Matroska and ASF, to FFmpeg's. */
const NAMED_CODECS: readonly (readonly [RegExp, string, lossless: boolean])[] = [
  [/^FLAC$/, 'flac', true],
  [/^AAC$/, 'aac', false],
  [/^VORBIS$/, 'vorbis', false],
  [/^MPEG\/L3$/, 'mp3', false],
  [/^Windows Media Audio .*Lossless/, 'wmalossless', true],
  [/^Windows Media Audio .*Professional/, 'wmapro', false],
  [/^Windows Media Audio (V[278]|9(\.\d)?)$/, 'wmav2', false],
];
const WAVE_FORMATS = { pcm: 1, extensible: 0xfffe };
const FIRST_CURRENT_APE_VERSION = 3980;
const MATROSKA_CHAPTERS = Buffer.from('1043a770', 'hex');

/** The stream that music-metadata describes, in FFmpeg's terms; nothing where ffprobe would know better. */
export function audioStreamOf(source: Source, format: IFormat): AudioStream | undefined {
  const { file, start, container } = source;
  const { sampleRate = 0, numberOfChannels: channels = 0, bitsPerSample: bitDepth = 0 } = format;
  const stream = (codec: string): AudioStream => ({ codec, sampleRate, channels, bitDepth });
  const uncompressed = (codec: string): AudioStream => ({
    ...stream(codec),
    bitrate: sampleRate * channels * bitDepth,
  });
  const storedBits = Math.ceil(bitDepth / 8) * 8;
  switch (container) {
    case 'mp4':
    case 'mov': {
      const audio = mp4AudioOf(file, start);
      return audio && { ...audio, bitrate: format.bitrate };
    }
    case 'wav':
      if (format.codec !== 'PCM' && !isExtensiblePcm(source)) return undefined;
      return uncompressed(storedBits === 8 ? 'pcm_u8' : `pcm_s${storedBits}le`);
    case 'aiff':
      if (format.container !== 'AIFF') return undefined;
      return uncompressed(storedBits === 8 ? 'pcm_s8' : `pcm_s${storedBits}be`);
    case 'dsf':
      return bitDepth === 1 ? uncompressed('dsd_lsbf_planar') : undefined;
    case 'dff':
      return format.codec?.startsWith('DST') ? stream('dst') : uncompressed('dsd_msbf');
    case 'ape': {
      const version = file.read(start + 4, 2);
      return version.length === 2 && version.readUInt16LE() >= FIRST_CURRENT_APE_VERSION ? stream('ape') : undefined;
    }
    case 'musepack':
      // Version 7 has no mono, which music-metadata infers from a coding option.
      return format.container?.includes('SV8') ? stream('musepack8') : { ...stream('musepack7'), channels: 2 };
    case 'wavpack': {
      const blocks = firstWavpackBlocks(file, start);
      return blocks.isDsd ? undefined : { ...stream('wavpack'), channels: blocks.channels };
    }
    default: {
      const [, codec, lossless] = NAMED_CODECS.find(([pattern]) => pattern.test(format.codec ?? '')) ?? [];
      // music-metadata does not read Matroska's chapters. The index at the start of the file names them.
      if (!codec || (container !== 'asf' && file.head.includes(MATROSKA_CHAPTERS))) return undefined;
      return { ...stream(codec), bitDepth: lossless ? bitDepth : undefined, bitrate: format.bitrate };
    }
  }
}

function isExtensiblePcm({ file, start }: Source): boolean {
  const chunk = chunksOf(file, 'wav', start).find(({ id }) => id === 'fmt ');
  const format = chunk && file.read(chunk.start, Math.min(chunk.size, 26));
  if (format?.length !== 26) return false;
  return format.readUInt16LE() === WAVE_FORMATS.extensible && format.readUInt16LE(24) === WAVE_FORMATS.pcm;
}
