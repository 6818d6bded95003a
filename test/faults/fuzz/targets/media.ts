import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mediaSchema, tagsSchema } from '@hearth/contracts';
import * as rtsp from '../../../../packages/rtsp/src/index.ts';
import { mp4AudioOf } from '../../../../services/catalog/src/reading/audio/mp4-config.ts';
import { parseAudio } from '../../../../services/catalog/src/reading/audio/parse.ts';
import { allBlocks, trackFacts } from '../../../../services/catalog/src/reading/audio/track.ts';
import { MediaFile } from '../../../../services/catalog/src/reading/media-file.ts';
import { ReadProblem } from '../../../../services/catalog/src/reading/problem.ts';
import { containerOf, SIGNATURE_BYTES } from '../../../../services/catalog/src/reading/signature.ts';
import { readChunkTags } from '../../../../services/catalog/src/reading/tags/chunks.ts';
import { mergeBlocks } from '../../../../services/catalog/src/reading/tags/merge.ts';
import { outerTagsOf } from '../../../../services/catalog/src/reading/tags/outer-tags.ts';
import { legacyDecoder } from '../../../../services/catalog/src/reading/tags/text.ts';
import { asfCover } from '../../../../services/stream/src/art/asf-cover.ts';
import { encode } from '../../../support/media/ffmpeg.ts';
import { apeTag, id3v2 } from '../../../support/media/tag-blocks.ts';
import { trackBytes } from '../../../support/media.ts';
import { oneForEachFile, scratchFolder } from '../../../support/scratch.ts';
import { inAnyChunks, isA, sound } from './checks.ts';

const TAGS = { title: 'Été', artist: ['A', 'B'], tracknumber: '1/2', genre: '(17)', comment: 'c' };
const limit = 32 * 2 ** 20;
const folder = oneForEachFile(scratchFolder);
const decode = legacyDecoder();

const track = (extension, seconds = 0.1) => trackBytes(extension, TAGS, { seconds });
const film = (extension, ...codecs) =>
  encode(extension, [
    ...['-f', 'lavfi', '-i', 'color=s=32x32:r=10:d=0.5', '-f', 'lavfi', '-i', 'sine=r=8000:d=0.5'],
    ...codecs,
  ]);
const H264 = ['-c:v', 'libx264', '-c:a', 'aac'];
const readerOf = (bytes) => async (position, length) => bytes.subarray(position, position + length);

function fileTarget(name, samples, read) {
  async function parse(bytes) {
    const path = join(folder(), 'input');
    writeFileSync(path, bytes);
    const file = new MediaFile(Buffer.from(path));
    try {
      return await read(file);
    } finally {
      file.close();
      rmSync(path);
    }
  }
  return { name, limit, samples, parse, refusal: isA(ReadProblem) };
}

async function readTrack(file) {
  const outer = outerTagsOf(file, decode);
  const container = containerOf(file.read(outer.start, SIGNATURE_BYTES));
  const source = { file, extension: 'mp3', container, decode, ...outer };
  const parsed = await parseAudio(source);
  if (!parsed.sound?.seconds) return undefined;
  const { media, tags } = sound(trackFacts(source, parsed.sound, allBlocks(source, parsed.blocks)));
  return mediaSchema.parse(media) && tagsSchema.parse(tags);
}

const tagCount = (blocks) => Object.keys(tagsSchema.parse(sound(mergeBlocks(blocks)).tags)).length;

function readOuterTags(file) {
  const { id3v2, ape, id3v1 } = outerTagsOf(file, decode);
  return tagCount([...id3v2, ...ape, ...id3v1]);
}

function packetsOf(packetizer, chunks) {
  const parcels = [...chunks.flatMap((chunk) => packetizer.push(chunk)), ...packetizer.end()];
  assert(sound(parcels).every(({ payload }) => payload.length <= 1400));
  return parcels;
}

function streamTarget(name, samples, packetizer) {
  const parse = async (bytes, split) =>
    (await inAnyChunks((chunks) => packetsOf(packetizer(), chunks), bytes, split)).length;
  return { name, limit, samples, parse };
}

export const mediaTargets = [
  fileTarget(
    'ID3 tags',
    () => [
      id3v2(TAGS),
      ...['3', '4'].map((version) =>
        encode('mp3', [
          ...['-f', 'lavfi', '-i', 'sine=r=8000:d=0.1', '-id3v2_version', version, '-write_id3v1', '1'],
          ...['-metadata', 'title=Été', '-metadata', 'date=2001-02-03', '-metadata', 'custom=x'],
        ]),
      ),
    ],
    readOuterTags,
  ),
  fileTarget('APE tags', () => [apeTag(TAGS)], readOuterTags),
  fileTarget('MP3 and AAC headers', () => [track('mp3'), track('aac')], readTrack),
  fileTarget('FLAC headers', () => [track('flac', 0.01)], readTrack),
  fileTarget('Ogg headers', () => [track('ogg'), track('opus'), track('spx')], readTrack),
  fileTarget(
    'WAV chunks',
    () => [track('wav', 0.001)],
    (file) => tagCount(readChunkTags(file, 'wav', 0, decode)),
  ),
  fileTarget(
    'MP4 headers',
    () => [track('m4a')],
    (file) => sound(mp4AudioOf(file, 0)),
  ),
  {
    name: 'seeking in MP3, FLAC and WAV',
    limit,
    samples: () => [trackBytes('mp3', {}, { seconds: 0.3 }), track('flac', 0.3), track('wav', 0.001)],
    async parse(bytes) {
      const read = readerOf(bytes);
      const frame = await (await rtsp.Mp3Index.open(read, 0)).find(read, 200);
      const block = await rtsp.seekFlac(read, 0, bytes.length, 9000);
      assert(frame.startMs <= 200 && (block?.sample ?? 0) <= 9000);
      return sound([frame.startMs, block, await rtsp.findWavSamples(read, bytes.length)]).some(Boolean);
    },
  },
  {
    name: 'ASF',
    limit,
    samples: () => [film('wmv', '-c:v', 'wmv2', '-c:a', 'wmav2', '-b:a', '24k', '-packet_size', '512')],
    async parse(bytes) {
      asfCover(bytes);
      const header = sound(await rtsp.readAsfHeader(readerOf(bytes), bytes.length));
      if (!header) return undefined;
      sound(await rtsp.seekAsf(readerOf(bytes), header, 300));
      return packetsOf(rtsp.asfPacketizer(0, header.packetBytes), [bytes.subarray(header.firstPacketAt)]).length;
    },
  },
  streamTarget(
    'FLV',
    () => [film('flv', ...H264)],
    () => rtsp.flvPacketizer(0, 8000),
  ),
  streamTarget(
    'MPEG-TS',
    () => [film('ts', ...H264)],
    () => rtsp.mpegtsPacketizer(0),
  ),
  streamTarget(
    'MP3 frames',
    () => [track('mp3')],
    () => rtsp.mp3Packetizer(0),
  ),
  streamTarget(
    'ADTS frames',
    () => [track('aac')],
    () => rtsp.adtsPacketizer(0),
  ),
];
