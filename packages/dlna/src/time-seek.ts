import { headerValue, type RequestHeaders } from './request-headers.ts';

export interface TimeRange {
  readonly startMs: number;
  readonly endMs?: number;
}

const TIME = /^(?:(\d{1,4}):([0-5]?\d):([0-5]?\d)|(\d{1,9}))(\.\d{0,9})?$/;

/** Seconds or `H:MM:SS`, either with a fraction, as milliseconds. */
export function parsePlayTime(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0, plain = 0, fraction = ''] = match;
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) + Number(plain);
  return Math.round((whole + Number(`0${fraction}`)) * 1000);
}

/** The value of a `TimeSeekRange.dlna.org` request header. */
export function parseTimeSeekRange(value: string): TimeRange | undefined {
  const [, start = '', end] = /^npt ?= ?([\d:.]+)-([\d:.]*)$/i.exec(value) ?? [];
  const startMs = parsePlayTime(start);
  if (startMs === undefined) return undefined;
  if (!end) return { startMs };
  const endMs = parsePlayTime(end);
  return endMs === undefined || endMs < startMs ? undefined : { startMs, endMs };
}

export function askedTimeRange(request: RequestHeaders): TimeRange | undefined {
  return parseTimeSeekRange(headerValue(request, 'timeseekrange.dlna.org') ?? '');
}

const inSeconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

/** Says which part of the whole a reply holds. */
export function timeSeekHeader({ startMs, endMs }: TimeRange, durationMs: number): Record<string, string> {
  const end = Math.min(endMs ?? durationMs, durationMs);
  return { 'TimeSeekRange.dlna.org': `npt=${inSeconds(startMs)}-${inSeconds(end)}/${inSeconds(durationMs)}` };
}

/** Mode 1 says that any time in the range may be asked for. */
export function seekRangeHeader(durationMs: number): Record<string, string> {
  return { 'X-AvailableSeekRange': `1 npt=0.000-${inSeconds(durationMs)}` };
}
