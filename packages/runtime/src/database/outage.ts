import { HearthError, messageOf } from '@hearth/contracts';
import { systemErrorCode } from '../system-error.ts';

const DISK_FULL = '53100';

let knownCause = (): string | undefined => undefined;

/** A server that has stopped cannot say why, but the process that runs it may know. */
export function explainDatabaseOutages(cause: () => string | undefined): void {
  knownCause = cause;
}

export function databaseOutage(cause?: unknown): HearthError {
  const message =
    systemErrorCode(cause) === DISK_FULL
      ? 'The database cannot store it: its drive is full'
      : `The database is not available: ${knownCause() ?? (cause ? messageOf(cause) : 'the connection was lost')}`;
  return new HearthError('unavailable', message, { cause });
}
