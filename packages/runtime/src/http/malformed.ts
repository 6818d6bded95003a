import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { closeGently } from '../connections/limit.ts';
import { systemErrorCode } from '../system-error.ts';
import { httpLimits, rawProblem } from './connections.ts';

const REFUSALS: Readonly<Record<string, readonly [status: number, detail: string]>> = {
  HPE_HEADER_OVERFLOW: [431, `A request's URL and headers may have at most ${maxHeaderSize} bytes`],
  ERR_HTTP_REQUEST_TIMEOUT: [408, `A request's headers must arrive within ${httpLimits.firstRequestMs / 1000} seconds`],
};

/** Answers what Node's parser has given up on. */
export function refuseMalformed(error: Error, socket: Socket): void {
  if (socket.writableEnded) return;
  // Words in the middle of an earlier reply would pass for a part of it.
  const { _httpMessage: reply } = socket as Socket & { _httpMessage?: { headersSent: boolean } | null };
  if (!socket.writable || reply?.headersSent) return void socket.destroy();
  const [status, detail] = REFUSALS[systemErrorCode(error) ?? ''] ?? [400, `The request is not HTTP. ${error.message}`];
  closeGently(socket, rawProblem(status, STATUS_CODES[status] ?? 'Error', detail));
}
