export interface AsfPayload {
  readonly stream: number;
  readonly isKey: boolean;
  /** Defined where a picture or an audio block begins. It includes the file's preroll. */
  readonly showMs?: number;
  /** A packet of this payload alone, with no padding and with its length stated. */
  alone(): Buffer;
}

export interface AsfPacket {
  readonly sendMs: number;
  readonly payloads: readonly AsfPayload[];
}

/** What the two bits that give a field's width mean. */
const WIDTHS = [0, 1, 2, 4] as const;
/** This length of replicated data marks a run of small whole objects, whose time is in the offset field. */
const COMPRESSED = 1;
const HAS_PAYLOAD_COUNT = 1;
const HAS_16_BIT_LENGTH = 0x40;
const PAYLOAD_COUNT_MASK = 63;
const TIMES_BYTES = 6;

/** Undefined for a damaged packet. */
export function readAsfPacket(bytes: Buffer): AsfPacket | undefined {
  const errorCorrection = bytes[0] ?? 0;
  const flagsAt = errorCorrection & 0x80 ? 1 + (errorCorrection & 15) : 0;
  let at = flagsAt;
  const take = (width: number): number => {
    at += width;
    return width && at <= bytes.length ? bytes.readUIntLE(at - width, width) : 0;
  };
  const takeSized = (flags: number, shift: number): number => take(WIDTHS[(flags >> shift) & 3] ?? 0);

  const [lengths, properties] = [take(1), take(1)];
  const [length, _sequence, padding] = [takeSized(lengths, 5), takeSized(lengths, 1), takeSized(lengths, 3)];
  const [timesAt, end] = [at, (length || bytes.length) - padding];
  const [sendMs, _durationMs] = [take(4), take(2)];
  const hasCount = lengths & HAS_PAYLOAD_COUNT;
  const countField = hasCount ? take(1) : 1;
  const count = countField & PAYLOAD_COUNT_MASK;

  function packetOf(payload: Buffer): Buffer {
    if (count === 1 && padding === 0) return bytes.subarray(0, end);
    const packet = Buffer.concat([
      bytes.subarray(0, flagsAt),
      Buffer.of(hasCount | HAS_16_BIT_LENGTH, properties, 0, 0),
      bytes.subarray(timesAt, timesAt + TIMES_BYTES),
      Buffer.from(hasCount ? [countField - count + 1] : []),
      payload,
    ]);
    packet.writeUInt16LE(packet.length & 0xffff, flagsAt + 2);
    return packet;
  }

  const payloads: AsfPayload[] = [];
  while (payloads.length < count) {
    const start = at;
    const [stream, _object] = [take(1), takeSized(properties, 4)];
    const [offset, replicatedBytes] = [takeSized(properties, 2), takeSized(properties, 0)];
    const replicated = bytes.subarray(at, at + replicatedBytes);
    at += replicatedBytes;
    const payloadBytes = hasCount ? takeSized(countField, 6) : Math.max(0, end - at);
    at += payloadBytes;
    const payload = bytes.subarray(start, at);
    const statedMs = replicated.length >= 8 && offset === 0 ? replicated.readUInt32LE(4) : undefined;
    const showMs = replicatedBytes === COMPRESSED ? offset : statedMs;
    payloads.push({ stream: stream & 0x7f, isKey: stream >= 0x80, showMs, alone: () => packetOf(payload) });
  }
  return count > 0 && at <= end && end <= bytes.length ? { sendMs, payloads } : undefined;
}
