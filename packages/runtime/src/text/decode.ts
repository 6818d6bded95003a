import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { commonCodePages, detectCodePage } from './code-pages.ts';

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const UTF8_MARK = Buffer.from('efbbbf', 'hex');
const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/g;
const SEQUENCES_A_STRAY_BYTE = 3;

export interface TextReading {
  readonly text: string;
  /** The code page, when the file does not say and no setting does. */
  readonly guessed?: string;
}

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/**
 * A text file as its author saw it, with `\n` line ends. `legacyEncoding` applies only to bytes that are not Unicode;
 * without it the code page is detected.
 */
export function decodeText(bytes: Uint8Array, legacyEncoding?: string): string {
  return readingsOf(bytes, legacyEncoding).next().value?.text ?? '';
}

/** What `decodeText` gives and, if that was a guess, the other readings: for callers that can tell which is right. */
export function* readingsOf(bytes: Uint8Array, legacyEncoding?: string): Generator<TextReading, undefined> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  const unmarked = buffer.subarray(0, 3).equals(UTF8_MARK) ? buffer.subarray(3) : buffer;
  if (wide || isUtf8(unmarked)) {
    yield { text: tidy(wide ? iconv.decode(buffer, wide) : unmarked.toString()) };
    return;
  }
  const parts = unicodeAndLegacyParts(unmarked);
  const decode = (page: string): string => tidy(parts.map((part) => decodeName(part, page)).join(''));
  if (legacyEncoding) {
    yield { text: decode(legacyEncoding) };
    return;
  }
  const likeliest = detectCodePage(Buffer.concat(parts.filter((part) => !isUtf8(part))));
  for (const guessed of new Set([likeliest, ...commonCodePages])) yield { text: decode(guessed), guessed };
}

/** A file name, or other bytes with no byte-order mark, as text. */
export function decodeName(bytes: Buffer, legacyEncoding?: string): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, legacyEncoding ?? detectCodePage(bytes));
}

/** Files joined end to end keep their marks, and DOS editors end a file with Ctrl-Z. */
function tidy(text: string): string {
  const plain = text.replaceAll('\uFEFF', '').replaceAll('\x1a', '').replaceAll('\0', '');
  return plain.replace(/\r{1,3}\n|\r/g, '\n');
}

/** A UTF-8 file that an old program added to is taken line by line. A few lines may be valid UTF-8 by chance. */
function unicodeAndLegacyParts(bytes: Buffer): Buffer[] {
  const lines = (bytes.toString('latin1').match(/[^\r\n]+|[\r\n]+/g) ?? [])
    .flatMap(aroundStrayBytes)
    .map((line) => Buffer.from(line, 'latin1'));
  const accented = lines.filter((line) => !isAscii(line));
  return accented.filter((line) => isUtf8(line)).length * 4 >= accented.length ? lines : [bytes];
}

/** A line that is UTF-8 but for a pasted or truncated character, in parts; any other line whole. */
function aroundStrayBytes(line: string): string[] {
  const sequences = line.match(UTF8_SEQUENCE)?.length ?? 0;
  const strays = line.replace(UTF8_SEQUENCE, '').match(/[\x80-\xff]/g)?.length ?? 0;
  return strays > 0 && sequences >= strays * SEQUENCES_A_STRAY_BYTE ? line.split(UTF8_SEQUENCE) : [line];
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
