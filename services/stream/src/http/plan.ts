import { randomUUID } from 'node:crypto';
import { headerValue, type RequestHeaders } from '@hearth/dlna';
import { preconditionStatus, rangeApplies, type Validators } from './conditions.ts';
import { type ByteRange, chooseRanges } from './ranges.ts';

export interface Representation extends Validators {
  readonly mime: string;
  readonly size: number;
}

/** Literal ASCII, or bytes of the content. */
export type Piece = string | ByteRange;

export type ReplyPlan = { readonly status: number; readonly headers: Record<string, string | number> } & (
  | { readonly body: readonly Piece[] }
  | { readonly problem: string }
);

/** The status, headers and body that answer a GET. Names keep their usual case, which some devices depend on. */
export function planReply(request: RequestHeaders, content: Representation): ReplyPlan {
  const { mime, size, etag, modified } = content;
  const common = { 'Accept-Ranges': 'bytes', ETag: etag, ...(modified && { 'Last-Modified': modified.toUTCString() }) };
  const sending = (status: number, headers: Record<string, string>, body: Piece[]): ReplyPlan => ({
    status,
    headers: { ...headers, 'Content-Length': body.reduce((sum, piece) => sum + lengthOf(piece), 0), ...common },
    body,
  });

  const status = preconditionStatus(request, content);
  if (status === 304) return { status, headers: common, body: [] };
  if (status === 412) return { status, headers: {}, problem: 'The file is not the version that the request names' };

  const choice = chooseRanges(rangeApplies(request, content) ? headerValue(request, 'range') : undefined, size);
  if (choice.type === 'whole') return sending(200, { 'Content-Type': mime }, [{ first: 0, last: size - 1 }]);
  if (choice.type === 'refused') {
    return { status: 416, headers: { 'Content-Range': `bytes */${size}` }, problem: choice.reason };
  }

  const spell = ({ first, last }: ByteRange): string => `bytes ${first}-${last}/${size}`;
  const [only, ...others] = choice.ranges;
  if (only && !others.length) return sending(206, { 'Content-Type': mime, 'Content-Range': spell(only) }, [only]);

  const boundary = randomUUID();
  const parts = choice.ranges.flatMap((range) => [
    `--${boundary}\r\nContent-Type: ${mime}\r\nContent-Range: ${spell(range)}\r\n\r\n`,
    range,
    '\r\n',
  ]);
  const type = `multipart/byteranges; boundary=${boundary}`;
  return sending(206, { 'Content-Type': type }, [...parts, `--${boundary}--\r\n`]);
}

function lengthOf(piece: Piece): number {
  return typeof piece === 'string' ? piece.length : piece.last - piece.first + 1;
}
