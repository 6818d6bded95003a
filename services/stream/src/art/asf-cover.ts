// music-metadata 12 reads WM/Picture from the wrong offset, and so cuts or pads the covers of WMA and WMV files.

const ASF_HEADER_ID = Buffer.from('3026b2758e66cf11a6d900aa0062ce6c', 'hex');
const MAX_HEADER_BYTES = 32e6;
const FRONT_COVER = '\x03';

/** A role, a length, then a MIME type and a description in UTF-16, each limited in length and ended by a zero. */
const PICTURE_PREFACE = /(.).{4}i\0m\0a\0g\0e\0\/\0(?:[^\0]\0){0,32}\0\0(?:(?!\0\0)..){0,1024}\0\0/gis;

export const ASF_PROBE_BYTES = 24;

/** How much of a file to give `asfCover`, judged by its first bytes; nothing when it is not ASF. */
export function asfHeaderLength(start: Buffer): number | undefined {
  if (start.length < ASF_PROBE_BYTES || !start.subarray(0, 16).equals(ASF_HEADER_ID)) return undefined;
  return Math.min(Number(start.readBigUInt64LE(16)), MAX_HEADER_BYTES);
}

/** The front cover in an ASF header, else its first picture. */
export function asfCover(header: Buffer): Buffer | undefined {
  let first: Buffer | undefined;
  for (const { 0: preface, 1: role, index } of header.toString('latin1').matchAll(PICTURE_PREFACE)) {
    const start = index + preface.length;
    const end = start + header.readUInt32LE(index + 1);
    if (end === start || end > header.length) continue;
    if (role === FRONT_COVER) return header.subarray(start, end);
    first ??= header.subarray(start, end);
  }
  return first;
}
