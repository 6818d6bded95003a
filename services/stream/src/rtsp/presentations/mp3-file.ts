import type { Media } from '@hearth/contracts';
import { AudioFrameSplitter, ID3_HEADER_BYTES, id3Length, isInfoFrame, mp3Format, mp3Packetizer } from '@hearth/rtsp';
import { LRUCache } from 'lru-cache';
import type { OpenFile } from '../../files.ts';
import { chunksOf, holdFile, readerOf } from './local-file.ts';
import { packetize, type Source, trackControl } from './presentation.ts';

interface Place {
  readonly offset: number;
  readonly startMs: number;
}

export const MAX_MP3_BITRATE = 320_000;
const PLACE_INTERVAL_MS = 30_000;
const REMEMBERED_FILES = 64;
const MAX_LEADING_TAGS = 8;

/** Frames differ in size, so a time is found by counting them. Places met on the way shorten the next count. */
const knownPlaces = new LRUCache<string, Place[]>({ max: REMEMBERED_FILES });

export function mp3File(path: string, media: Media): Source {
  const bandwidth = { peak: MAX_MP3_BITRATE, average: media.audio?.bitrate };
  return {
    ...bandwidth,
    tracks: [{ format: mp3Format, control: trackControl(0), ...bandwidth }],
    async open(targetMs, signal) {
      const file = await holdFile(path, signal);
      const key = `${path} ${file.size} ${file.modified.getTime()}`;
      const places = knownPlaces.get(key) ?? [{ offset: await soundStart(file), startMs: 0 }];
      knownPlaces.set(key, places);
      const { offset, startMs } = await findFrame(file, places, targetMs);
      return { startMs, parcels: packetize(chunksOf(file, offset), mp3Packetizer(startMs)) };
    },
  };
}

async function soundStart(file: OpenFile): Promise<number> {
  let offset = 0;
  for (let tags = 0; tags < MAX_LEADING_TAGS; tags++) {
    const length = id3Length(await readerOf(file)(offset, ID3_HEADER_BYTES));
    if (length === 0) break;
    offset += length;
  }
  return offset;
}

async function findFrame(file: OpenFile, places: Place[], targetMs: number): Promise<Place> {
  const from = places.findLast((place) => place.startMs <= targetMs) ?? { offset: 0, startMs: 0 };
  const splitter = new AudioFrameSplitter('mp3');
  let { startMs } = from;
  for await (const chunk of chunksOf(file, from.offset)) {
    for (const { bytes, offset, durationMs } of splitter.push(chunk)) {
      if (isInfoFrame(bytes)) continue;
      const place = { offset: from.offset + offset, startMs };
      if (startMs >= (places.at(-1)?.startMs ?? 0) + PLACE_INTERVAL_MS) places.push(place);
      startMs += durationMs;
      if (startMs > targetMs) return place;
    }
  }
  return { offset: file.size, startMs };
}
