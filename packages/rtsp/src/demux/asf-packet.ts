export interface AsfPacket {
  readonly sendMs: number;
  /** The pictures and audio blocks that begin in it. Their times include the file's preroll. */
  readonly starts: readonly { readonly stream: number; readonly isKey: boolean; readonly showMs: number }[];
}

/** What the two bits that give a field's width mean. */
const WIDTHS = [0, 1, 2, 4] as const;
/** This length of replicated data marks a run of small whole objects, whose time is in the offset field. */
const COMPRESSED = 1;

/** Undefined for a damaged packet. The format allows it 63 payloads at most. */
export function readAsfPacket(bytes: Buffer): AsfPacket | undefined {
  let at = 0;
  const take = (width: number): number => {
    at += width;
    return width && at <= bytes.length ? bytes.readUIntLE(at - width, width) : 0;
  };
  const takeSized = (flags: number, shift: number): number => take(WIDTHS[(flags >> shift) & 3] ?? 0);

  const errorCorrection = bytes[0] ?? 0;
  if (errorCorrection & 0x80) at = 1 + (errorCorrection & 15);
  const [lengths, properties] = [take(1), take(1)];
  // The packet's length, its sequence and its padding.
  for (const shift of [5, 1, 3]) takeSized(lengths, shift);
  const sendMs = take(4);
  at += 2;
  const hasMany = lengths & 1;
  const payloads = hasMany ? take(1) : 1;

  const starts: AsfPacket['starts'][number][] = [];
  for (let count = 0; count < (payloads & 63); count++) {
    const stream = take(1);
    takeSized(properties, 4);
    const [offset, replicatedBytes] = [takeSized(properties, 2), takeSized(properties, 0)];
    if (at + replicatedBytes > bytes.length) return undefined;
    const showMs = replicatedBytes >= 8 ? bytes.readUInt32LE(at + 4) : offset;
    if (replicatedBytes === COMPRESSED || (replicatedBytes >= 8 && offset === 0)) {
      starts.push({ stream: stream & 0x7f, isKey: stream >= 0x80, showMs });
    }
    at += replicatedBytes;
    const payloadBytes = hasMany ? takeSized(payloads, 6) : 0;
    at += payloadBytes;
  }
  return at <= bytes.length && payloads & 63 ? { sendMs, starts } : undefined;
}
