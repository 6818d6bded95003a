import { headerValue, type RequestHeaders } from '@hearth/dlna';

export interface Validators {
  /** Strong, with its quotes. */
  readonly etag: string;
  readonly modified?: Date;
}

/** The status that answers a conditional request instead of the content, if any (RFC 9110, 13.2.2). */
export function preconditionStatus(headers: RequestHeaders, { etag, modified }: Validators): 304 | 412 | undefined {
  const match = tagsIn(headers, 'if-match');
  const changed = match
    ? !match.some((tag) => tag === '*' || tag === etag)
    : secondsOf(modified) > secondsIn(headers, 'if-unmodified-since');
  if (changed) return 412;

  const noneMatch = tagsIn(headers, 'if-none-match');
  const current = noneMatch
    ? noneMatch.some((tag) => ['*', etag, `W/${etag}`].includes(tag))
    : secondsOf(modified) <= secondsIn(headers, 'if-modified-since');
  return current ? 304 : undefined;
}

/** False when `If-Range` names another version, whose parts the client must not mix with this one's. */
export function rangeApplies(headers: RequestHeaders, { etag, modified }: Validators): boolean {
  const version = headerValue(headers, 'if-range');
  return version === undefined || version === etag || version === modified?.toUTCString();
}

function tagsIn(headers: RequestHeaders, name: string): string[] | undefined {
  return headerValue(headers, name)
    ?.split(',')
    .map((tag) => tag.trim());
}

/** NaN for a missing or malformed date, which makes every comparison false. */
function secondsOf(date: Date | undefined): number {
  return Math.floor(Number(date) / 1000);
}

function secondsIn(headers: RequestHeaders, name: string): number {
  return secondsOf(new Date(headerValue(headers, name) ?? Number.NaN));
}
