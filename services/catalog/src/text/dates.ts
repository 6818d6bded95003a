const YEAR_FIRST = /^(\d{4})(?:[-/.]?(0[1-9]|1[0-2])(?:[-/.]?(0[1-9]|[12]\d|3[01]))?)?(?!\d)/;

/** As much of an ISO 8601 date as a tag gives for sure: `04/03/1999` is only 1999, as its order is unknown. */
export function dateFromTag(text: string | undefined): string | undefined {
  const match = YEAR_FIRST.exec(text ?? '') ?? /\b([12]\d{3})\b/.exec(text ?? '');
  return match && match[1] !== '0000' ? match.slice(1).filter(Boolean).join('-') : undefined;
}

/** The hub's wall-clock time, as a camera would have written it. */
export function localDateTime(epochMs: number): string {
  const time = new Date(plausibleTime(epochMs));
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/** File times can hold anything: this keeps them between 1970 and now. */
export function plausibleTime(epochMs: number): number {
  return Math.max(0, Math.min(epochMs, Date.now()));
}
