export const MAX_DIDL_TEXT_LENGTH = 2000;

/** Trimmed, cut to the limit, and without control characters but for tabs and line ends. */
export function plainText(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .trim()
    .slice(0, MAX_DIDL_TEXT_LENGTH)
    .toWellFormed();
}

/** Servers write -1, or nothing, for what they do not know. */
export function wholeNumber(text: string | undefined): number | undefined {
  const digits = /^\s*\+?(\d{1,15})(?![\de])/.exec(text ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function positiveNumber(text: string | undefined): number | undefined {
  return wholeNumber(text) || undefined;
}

const DATE =
  /^(?!0000)(\d{4})(?!\d)(?:[-:/](0[1-9]|1[0-2])(?:[-:/](0[1-9]|[12]\d|3[01])(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d))?)?)?/;

/** ISO 8601 without a zone, as far as the text makes sense. */
export function readDate(text: string): string | undefined {
  const [, year, month, day, time] = DATE.exec(text) ?? [];
  return year && [year, month, day].filter(Boolean).join('-') + (time ? `T${time}` : '');
}
