import { type ErrorCode, HearthError } from '@hearth/contracts';
import { type OutgoingHeaders, RtspError, type Status, writeResponse } from '@hearth/rtsp';
import { VERSION } from '@hearth/runtime';

export interface Reply {
  /** 200 when left out. */
  readonly status?: Status;
  readonly headers?: OutgoingHeaders;
  readonly body?: string;
  afterwards?(): void;
}

export const SERVER = `Hearth/${VERSION}`;
const RETRY_SECONDS = 5;
const STATUS_BY_CODE: Partial<Record<ErrorCode, Status>> = {
  invalid: 400,
  forbidden: 403,
  'not-found': 404,
  unavailable: 503,
  timeout: 503,
};

export function isSequence(text: string | undefined): text is string {
  return /^\d{1,10}$/.test(text ?? '');
}

export function writeReply({ status = 200, headers, body }: Reply, sequence: string | undefined): Buffer {
  const common = { CSeq: isSequence(sequence) ? sequence : undefined, Date: new Date().toUTCString(), Server: SERVER };
  return writeResponse(status, { ...common, ...headers }, body);
}

/** Anything unforeseen is a 500 that gives nothing away. */
export function refusalOf(error: unknown): Reply {
  const known = error instanceof HearthError ? new RtspError(STATUS_BY_CODE[error.code] ?? 500, error.message) : error;
  const { status, message, headers } =
    known instanceof RtspError ? known : new RtspError(500, "The request failed; the hub's log has the cause");
  return {
    status,
    headers: {
      ...headers,
      'Retry-After': status === 503 ? RETRY_SECONDS : undefined,
      'Content-Type': 'text/plain; charset=utf-8',
    },
    body: `${message}\r\n`,
  };
}
