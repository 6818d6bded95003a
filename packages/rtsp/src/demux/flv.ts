/** An H.264 picture as its NAL units, or an AAC frame. */
export type FlvSample =
  | { readonly type: 'video'; readonly decodeMs: number; readonly showMs: number; readonly units: Buffer[] }
  | { readonly type: 'audio'; readonly decodeMs: number; readonly frame: Buffer };

/** With the size of the tag before the first. */
const FILE_HEADER_BYTES = 13;
const TAG_HEADER_BYTES = 11;
const TAG_TRAILER_BYTES = 4;
const [AUDIO_TAG, VIDEO_TAG] = [8, 9];
const [CONFIGURATION, SAMPLE] = [0, 1];
const KEY_FRAME = 1;
const SEQUENCE_PARAMETERS = 7;

/** Reads FLV of H.264 and AAC. It holds one tag at most, which the format limits to 16 MiB. */
export class FlvDemuxer {
  #held: Buffer[] = [];
  #heldBytes = 0;
  #neededBytes = FILE_HEADER_BYTES;
  #skip = FILE_HEADER_BYTES;
  #lengthBytes = 4;
  #parameterSets: Buffer[] = [];

  push(more: Buffer): FlvSample[] {
    this.#held.push(more);
    this.#heldBytes += more.length;
    if (this.#heldBytes < this.#neededBytes) return [];
    let bytes = Buffer.concat(this.#held).subarray(this.#skip);
    this.#skip = 0;
    const samples: FlvSample[] = [];
    for (;;) {
      const bodyBytes = bytes.length < TAG_HEADER_BYTES ? 0 : bytes.readUIntBE(1, 3);
      this.#neededBytes = TAG_HEADER_BYTES + bodyBytes + TAG_TRAILER_BYTES;
      if (bytes.length < this.#neededBytes) break;
      const decodeMs = (bytes.readInt8(7) << 24) | bytes.readUIntBE(4, 3);
      const sample = this.#readTag(
        bytes.readUInt8(0),
        decodeMs,
        bytes.subarray(TAG_HEADER_BYTES).subarray(0, bodyBytes),
      );
      if (sample) samples.push(sample);
      bytes = bytes.subarray(this.#neededBytes);
    }
    this.#held = [bytes];
    this.#heldBytes = bytes.length;
    return samples;
  }

  #readTag(type: number, decodeMs: number, body: Buffer): FlvSample | undefined {
    if (type === AUDIO_TAG && body[1] === SAMPLE) return { type: 'audio', decodeMs, frame: body.subarray(2) };
    if (type !== VIDEO_TAG || body.length <= 5) return undefined;
    if (body[1] === CONFIGURATION) this.#configure(body.subarray(5));
    if (body[1] !== SAMPLE) return undefined;
    const { units } = readUnits(body.subarray(5), this.#lengthBytes, Number.POSITIVE_INFINITY);
    const isKey = body.readUInt8(0) >> 4 === KEY_FRAME;
    if (isKey && !units.some((unit) => (unit.readUInt8(0) & 0x1f) === SEQUENCE_PARAMETERS)) {
      units.unshift(...this.#parameterSets);
    }
    return { type: 'video', decodeMs, showMs: decodeMs + body.readIntBE(2, 3), units };
  }

  #configure(record: Buffer): void {
    this.#lengthBytes = ((record[4] ?? 3) & 3) + 1;
    const sequences = readUnits(record.subarray(6), 2, (record[5] ?? 0) & 0x1f);
    const pictures = readUnits(sequences.rest.subarray(1), 2, sequences.rest[0] ?? 0);
    this.#parameterSets = [...sequences.units, ...pictures.units];
  }
}

function readUnits(bytes: Buffer, lengthBytes: number, count: number): { units: Buffer[]; rest: Buffer } {
  const units: Buffer[] = [];
  let at = 0;
  while (units.length < count && at + lengthBytes < bytes.length) {
    const start = at + lengthBytes;
    at = start + bytes.readUIntBE(at, lengthBytes);
    if (at > start) units.push(bytes.subarray(start, at));
  }
  return { units, rest: bytes.subarray(at) };
}
