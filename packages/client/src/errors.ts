/**
 * - `unreachable`: there was no answer from the hub. `not-a-hub`: something else answered.
 * - `unavailable` and `timeout`: the hub answered, but a server or service behind it did not.
 */
export type HubErrorCode =
  | 'invalid'
  | 'unauthorized'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'too-large'
  | 'unsupported'
  | 'no-space'
  | 'unavailable'
  | 'timeout'
  | 'internal'
  | 'unreachable'
  | 'not-a-hub';

/** Every failure but an abort, which rejects with the signal's reason, as `fetch` does. */
export class HubError extends Error {
  override readonly name = 'HubError';
  readonly code: HubErrorCode;
  /** The HTTP status, where the hub refused the request. */
  readonly status: number | undefined;

  constructor(code: HubErrorCode, message: string, options: { status?: number; cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
    this.status = options.status;
  }
}

const CODE_BY_STATUS: Readonly<Record<number, HubErrorCode>> = {
  401: 'unauthorized',
  403: 'forbidden',
  404: 'not-found',
  408: 'timeout',
  409: 'conflict',
  413: 'too-large',
  415: 'unsupported',
  502: 'unavailable',
  503: 'unavailable',
  504: 'timeout',
  507: 'no-space',
};

export function refusal(status: number, detail: string): HubError {
  return new HubError(CODE_BY_STATUS[status] ?? (status < 500 ? 'invalid' : 'internal'), detail, { status });
}

/** Node says only "fetch failed", and keeps the reason inside. */
export function unreachable(url: string, error: unknown): HubError {
  const inner = (error instanceof Error && error.cause) || error;
  const cause: unknown = inner instanceof AggregateError ? inner.errors[0] : inner;
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new HubError('unreachable', `Cannot reach the hub at ${url}: ${reason}`, { cause });
}
