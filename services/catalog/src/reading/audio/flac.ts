import { emptyBlock, MAX_BLOCK_ITEMS, MAX_ITEM_BYTES } from '../tags/block.ts';
import { readVorbisComments } from '../tags/vorbis.ts';
import { cueTextOf } from './flac-cue-sheet.ts';
import type { Parsed, Sound, Source } from './track.ts';

export const FLAC_BLOCKS = { streamInfo: 0, comments: 4, cueSheet: 5, picture: 6 } as const;
const LAST_BLOCK = 0x80;
const STREAM_INFO_BYTES = 34;

export function parseFlac({ file, start, end, decode }: Source): Parsed {
  const parsed: Parsed = { blocks: [] };
  const extras = emptyBlock();
  let at = start + 4;
  for (let count = 0, last = false; !last && at + 4 <= file.size && count < MAX_BLOCK_ITEMS; count++) {
    const header = file.read(at, 4);
    const [type, size, body] = [header.readUInt8() & ~LAST_BLOCK, header.readUIntBE(1, 3), at + 4];
    last = header.readUInt8() >= LAST_BLOCK;
    at = body + size;
    if (type === FLAC_BLOCKS.streamInfo) parsed.sound ??= soundOfStreamInfo(file.read(body, size));
    else if (type === FLAC_BLOCKS.picture) extras.hasPicture = true;
    else if (type === FLAC_BLOCKS.comments) {
      parsed.blocks[0] ??= readVorbisComments(file, body, Math.min(at, file.size), decode);
    } else if (type === FLAC_BLOCKS.cueSheet && size <= MAX_ITEM_BYTES && extras.entries.length === 0) {
      extras.entries.push(['cuesheet', cueTextOf(file.read(body, size), parsed.sound?.audio?.sampleRate ?? 0)]);
    }
  }
  const { sound } = parsed;
  if (sound?.audio && sound.seconds) sound.audio.bitrate = ((end - at) * 8) / sound.seconds;
  parsed.blocks.push(extras);
  return parsed;
}

export function soundOfStreamInfo(info: Buffer): Sound | undefined {
  if (info.length < STREAM_INFO_BYTES) return undefined;
  const sampleRate = info.readUIntBE(10, 3) >> 4;
  if (sampleRate === 0) return undefined;
  const channels = ((info.readUInt8(12) >> 1) & 0b111) + 1;
  const bitDepth = ((info.readUInt16BE(12) >> 4) & 0b11111) + 1;
  const sampleCount = info.readUIntBE(13, 5) % 2 ** 36;
  const audio = { codec: 'flac', sampleRate, channels, bitDepth };
  return { container: 'flac', audio, sampleCount, seconds: sampleCount / sampleRate };
}
