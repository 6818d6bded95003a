import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const UTF8_MARK = Buffer.from('efbbbf', 'hex');
const WESTERN = 'windows-1252';
const DETECTION_SAMPLE_BYTES = 64 * 1024;

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/**
 * A text file as its author saw it, with `\n` line ends. `legacyEncoding` applies only to bytes that are not Unicode;
 * without it the code page is detected.
 */
export function decodeText(bytes: Uint8Array, legacyEncoding?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  const unmarked = buffer.subarray(0, 3).equals(UTF8_MARK) ? buffer.subarray(3) : buffer;
  const text = wide ? iconv.decode(buffer, wide) : decodeName(unmarked, legacyEncoding);
  // Files joined end to end keep their marks, and DOS editors end a file with Ctrl-Z.
  return text
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '')
    .replaceAll('\0', '')
    .replace(/\r+\n|\r/g, '\n');
}

/** A file name, or other bytes with no byte-order mark, as text. */
export function decodeName(bytes: Buffer, legacyEncoding?: string): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, legacyEncoding ?? detectCodePage(bytes));
}

function wideEncodingOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows as zeros in every other byte of its digits, punctuation and line ends.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 16 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function detectCodePage(bytes: Buffer): string {
  const sample = bytes.subarray(0, DETECTION_SAMPLE_BYTES);
  // Latin text has its accents one or two at a time, and statistics on so few are worse than the commonest answer.
  const foreign = sample.toString('latin1').match(/[^\s"]*[\x80-\xff]{3,}[^\s"]*/g);
  if (!foreign) return WESTERN;
  const guess = chardet
    .analyse(Buffer.from(foreign.join(' '), 'latin1'))
    .find(({ name }) => !/^(UTF|ISO-8859-1$|ASCII)/.test(name) && iconv.encodingExists(name));
  return guess?.name ?? WESTERN;
}
