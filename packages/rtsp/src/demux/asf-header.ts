import type { ReadAt } from './wav.ts';

export const MAX_ASF_HEADER_BYTES = 32e6;
export const MAX_ASF_OBJECTS = 1024;
export const MAX_ASF_PACKET_BYTES = 65_535;

/** GUIDs, in the order of their bytes in a file. */
const ID = {
  header: '3026b2758e66cf11a6d900aa0062ce6c',
  file: 'a1dcab8c47a9cf118ee400c00c205365',
  stream: '9107dcb7b7a9cf118ee600c00c205365',
  extension: 'b503bf5f2ea9cf118ee300c00c205365',
  extendedStream: 'cba5e61472c632438399a96952065b5a',
  languages: 'a946437ce0effc4bb229393ede415c85',
  bitrates: 'ce75f87b8d46d1118d82006097c9a2b2',
  markers: '01cd87f451a9cf118ee600c00c205365',
  audio: '409e69f84d5bcf11a8fd00805f5c442b',
  video: 'c0ef19bc4d5bcf11a8fd00805f5c442b',
} as const;
const OBJECT_START_BYTES = 24;
const HEADER_START_BYTES = 30;
const EXTENSION_START_BYTES = 46;
const DATA_START_BYTES = 50;
const PACKET_COUNT_AT = 40;
const ENDLESS_PACKET_COUNT = 2n ** 31n - 1n;
const FILE_OBJECT_BYTES = 104;
const STREAM_START_BYTES = 78;

export interface AsfHeader {
  /** What a client needs in order to read the packets: no tags or pictures, which would not fit an SDP line. */
  readonly essentials: Buffer;
  readonly firstPacketAt: number;
  readonly packetBytes: number;
  readonly packetCount: number;
  /** Every presentation time in the file is later by this much. */
  readonly prerollMs: number;
  readonly peakBitrate: number;
  readonly streams: readonly { readonly number: number; readonly media: 'audio' | 'video' }[];
  readonly markers: readonly { readonly startMs: number; readonly title: string }[];
}

/** Undefined for a file that is not ASF, or whose header is damaged. */
export async function readAsfHeader(read: ReadAt, fileBytes: number): Promise<AsfHeader | undefined> {
  const start = await read(0, HEADER_START_BYTES);
  if (start.length < HEADER_START_BYTES || idOf(start) !== ID.header) return undefined;
  const headerBytes = sizeOf(start);
  const firstPacketAt = headerBytes + DATA_START_BYTES;
  if (headerBytes > MAX_ASF_HEADER_BYTES || firstPacketAt > fileBytes) return undefined;
  const bytes = await read(0, firstPacketAt);
  const objects = objectsIn(bytes.subarray(HEADER_START_BYTES, headerBytes));
  const [file] = only(objects, ID.file);
  const streams = only(objects, ID.stream).flatMap(streamOf);
  if (bytes.length < firstPacketAt || !file || file.length < FILE_OBJECT_BYTES || !streams.length) return undefined;
  const packetBytes = file.readUInt32LE(96);
  if (packetBytes === 0 || packetBytes > MAX_ASF_PACKET_BYTES) return undefined;

  const data = bytes.subarray(headerBytes);
  const prerollMs = file.readUInt32LE(80);
  // A recording that was cut off states no size.
  const dataEnd = sizeOf(data) > DATA_START_BYTES ? Math.min(fileBytes, headerBytes + sizeOf(data)) : fileBytes;
  return {
    essentials: Buffer.concat([essentialHeader(start, objects), endlessData(data)]),
    firstPacketAt,
    packetBytes,
    packetCount: Math.floor((dataEnd - firstPacketAt) / packetBytes),
    prerollMs,
    peakBitrate: file.readInt32LE(100),
    streams,
    markers: only(objects, ID.markers).flatMap((object) => markersOf(object, prerollMs)),
  };
}

const idOf = (object: Buffer, at = 0): string => object.toString('hex', at, at + 16);
const sizeOf = (object: Buffer): number => Number(object.readBigUInt64LE(16));
const only = (objects: Buffer[], ...ids: string[]): Buffer[] => objects.filter((object) => ids.includes(idOf(object)));

function objectsIn(bytes: Buffer): Buffer[] {
  const objects: Buffer[] = [];
  for (let rest = bytes; rest.length >= OBJECT_START_BYTES && objects.length < MAX_ASF_OBJECTS; ) {
    const size = sizeOf(rest);
    if (size < OBJECT_START_BYTES || size > rest.length) break;
    objects.push(rest.subarray(0, size));
    rest = rest.subarray(size);
  }
  return objects;
}

function streamOf(object: Buffer): AsfHeader['streams'] {
  const media = (['audio', 'video'] as const).find((name) => ID[name] === idOf(object, OBJECT_START_BYTES));
  return media && object.length >= STREAM_START_BYTES ? [{ number: object.readUInt8(72) & 0x7f, media }] : [];
}

function essentialHeader(start: Buffer, objects: Buffer[]): Buffer {
  const kept = only(objects, ID.file, ID.stream, ID.bitrates, ID.extension).map((object) => {
    if (idOf(object) !== ID.extension || object.length < EXTENSION_START_BYTES) return object;
    const inner = only(objectsIn(object.subarray(EXTENSION_START_BYTES)), ID.extendedStream, ID.languages);
    const extension = resized([object.subarray(0, EXTENSION_START_BYTES), ...inner]);
    extension.writeUInt32LE(extension.length - EXTENSION_START_BYTES, EXTENSION_START_BYTES - 4);
    return extension;
  });
  const header = resized([start, ...kept]);
  header.writeUInt32LE(kept.length, OBJECT_START_BYTES);
  return header;
}

/** Told the true size or count, a client would stop there even after seeking back. Told no count, GStreamer cannot seek. */
function endlessData(data: Buffer): Buffer {
  const endless = resized([data]);
  endless.writeBigUInt64LE(ENDLESS_PACKET_COUNT, PACKET_COUNT_AT);
  return endless;
}

function resized(parts: Buffer[]): Buffer {
  const object = Buffer.concat(parts);
  object.writeBigUInt64LE(BigInt(object.length), 16);
  return object;
}

function markersOf(object: Buffer, prerollMs: number): AsfHeader['markers'] {
  const markers: { startMs: number; title: string }[] = [];
  if (object.length < 48) return markers;
  const count = Math.min(object.readUInt32LE(40), MAX_ASF_OBJECTS);
  for (let at = 48 + object.readUInt16LE(46); markers.length < count && at + 30 <= object.length; ) {
    const end = Math.min(object.length, at + 30 + object.readUInt32LE(at + 26) * 2);
    const startMs = Math.max(0, Number(object.readBigUInt64LE(at + 8)) / 10_000 - prerollMs);
    markers.push({ startMs, title: object.toString('utf16le', at + 30, end).replace(/\0.*/s, '') });
    at = end;
  }
  return markers;
}
