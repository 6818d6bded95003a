import { fold } from '@hearth/runtime/fold';
import { clip } from './clean.ts';

const MAX_TEXT_LENGTH = 255;
const MAX_COUNTED_DIGITS = 70;

/**
 * A key whose byte order is natural order: case and accents aside, numbers by value, and a leading zero first among
 * equals ("1" < "02" < "2"). A number becomes `0`, its length, its digits, and a mark that falls as its zeros grow.
 */
export function sortKey(text: string): string {
  const folded = clip(fold(text), MAX_TEXT_LENGTH);
  if (!/\d/.test(folded)) return folded;
  return folded.replace(/(0*)(\d+)/g, (_, zeros: string, digits: string) => {
    const length = String.fromCharCode(0x30 + Math.min(digits.length, MAX_COUNTED_DIGITS));
    const padding = String.fromCharCode(0x7e - Math.min(zeros.length, MAX_COUNTED_DIGITS));
    return `0${length}${digits}${padding}`;
  });
}

export function compareKeys(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
