import { decodeName } from '@hearth/runtime/text';

export const MAX_LINE_LENGTH = 1000;
export const MAX_TEXT_LENGTH = 100_000;

/** Decodes bytes that claim to be Latin-1 or UTF-8, and that may be either, or in a local code page. */
export type Decode = (bytes: Buffer) => string;

/** Western words have up to three accents in a row ("Þýðing"), and detection would take those for another script. */
const OTHER_SCRIPT = /[\x80-\xff]{4}/;

export function legacyDecoder(legacyEncoding?: string): Decode {
  return (bytes) => {
    const latin = bytes.toString('latin1');
    if (!/[\x80-\xff]/.test(latin)) return latin;
    return decodeName(bytes, legacyEncoding ?? (OTHER_SCRIPT.test(latin) ? undefined : 'windows-1252'));
  };
}

const PLAIN = /^[ -~]*$/;
/** What Postgres or XML refuses, and stray byte-order marks. With the `u` flag, Cs matches only lone surrogates. */
const UNSAFE = /[[\p{Cc}\p{Cs}\uFEFF\uFFFE\uFFFF]--[\n\t]]/gv;

function clean(text: string, limit: number): string {
  // Normalising may lengthen text, and cutting it may halve a surrogate pair.
  const safe = text
    .slice(0, limit * 2)
    .replace(/\r\n?/g, '\n')
    .replace(UNSAFE, '')
    .normalize()
    .trim();
  return safe.length > limit ? safe.slice(0, limit).replace(UNSAFE, '').trimEnd() : safe;
}

export function cleanLine(text: string): string {
  if (text.length <= MAX_LINE_LENGTH && PLAIN.test(text)) return text.trim();
  return clean(text, MAX_LINE_LENGTH).replace(/[\n\t]+/g, ' ');
}

/** Keeps tabs and line ends, the latter as `\n`. */
export function cleanText(text: string): string {
  return clean(text, MAX_TEXT_LENGTH);
}
