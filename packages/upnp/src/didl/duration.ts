const pad = (value: number, digits: number): string => String(value).padStart(digits, '0');

/** `H:MM:SS`, without the part of a second. */
export function formatClock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60, 2)}:${pad(seconds % 60, 2)}`;
}

/** `H:MM:SS.mmm` */
export function formatDuration(milliseconds: number): string {
  const whole = Math.round(milliseconds);
  return `${formatClock(whole)}.${pad(whole % 1000, 3)}`;
}

/** Milliseconds from `H:MM:SS`, `H:MM:SS.F` or `H:MM:SS.F0/F1`. */
export function parseDuration(text: string): number | undefined {
  const match = /^\+?(\d{1,6}):([0-5]?\d):([0-5]?\d)(?:\.(?:(\d{1,20})(?:\/([1-9]\d{0,19}))?)?)?$/.exec(text.trim());
  if (!match) return undefined;
  const [, hours, minutes, seconds, digits = '0', divisor] = match;
  const fraction = divisor ? Number(digits) / Number(divisor) : Number(`0.${digits}`);
  return Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) + fraction) * 1000);
}
