import { isUtf8 } from 'node:buffer';
import { decodeText, isKnownEncoding } from '../text/decode.ts';

/** Finds the ends of values, escaped or not. No code page uses these bytes inside a character. */
const VALUE = /[^<>"&;\r\n]+/g;

/**
 * A device's XML as text. Servers copy each file's tags as they are, so one reply may mix encodings: only the values
 * that are not UTF-8 are decoded, together, in the declared code page or else the likeliest.
 */
export function decodeDocument(bytes: Buffer): string {
  const isWide = bytes.subarray(0, 4).includes(0);
  if (isWide || isUtf8(bytes)) return decodeText(bytes);
  const raw = bytes.toString('latin1');
  const declared = /^[^<]*<\?xml[^>]{0,100}encoding=["']((?!utf|us-ascii)[\w-]+)/i.exec(raw.slice(0, 200))?.[1] ?? '';
  const isLegacy = (value: string): boolean => /[\x80-\xff]/.test(value) && !isUtf8(Buffer.from(value, 'latin1'));
  const legacy = raw.match(VALUE)?.filter(isLegacy) ?? [];
  // The line before them keeps a value from being taken for a byte order mark.
  const lines = Buffer.from(['', ...legacy].join('\n').replaceAll('\0', ''), 'latin1');
  const decoded = decodeText(lines, isKnownEncoding(declared) ? declared : undefined).split('\n');
  let line = 0;
  const mended = raw.replace(VALUE, (value) =>
    isLegacy(value) ? Buffer.from(decoded[++line] ?? '').toString('latin1') : value,
  );
  return decodeText(Buffer.from(mended, 'latin1'));
}
