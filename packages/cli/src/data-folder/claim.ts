import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { HearthError, messageOf } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime/system-error';
import { readIfPresent, writePrivateFile } from './files.ts';
import { runningHub } from './running-hub.ts';

/** Rises when an older release could not use the folder: with any migration, or a new major version of Postgres. */
export const FORMAT = 1;
const FORMAT_FILE = 'format';
const SQLITE_BUSY = 5;
const LOCK_WAIT_MS = 100;
const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'its file system is read-only',
  ENOSPC: 'its disk is full',
  EEXIST: 'it is a file',
  ENOTDIR: 'part of its path is a file',
};

/** Only reads. */
export function refuseNewerFormat(data: string): void {
  const path = join(data, FORMAT_FILE);
  const marker = explained(data, () => readIfPresent(path))?.trim();
  if (marker === undefined) return;
  if (!/^\d+$/.test(marker)) throw new HearthError('invalid', `${path} is damaged: it should hold one number`);
  if (Number(marker) > FORMAT) {
    throw new HearthError(
      'conflict',
      `The data folder ${data} has format ${marker}, but this release knows only ${FORMAT}: upgrade Hearth`,
    );
  }
}

/** Makes the folder if need be, and keeps other hubs out of it until disposed of or until this process ends. */
export function claimDataFolder(data: string): Disposable {
  prepareDataFolder(data);
  return explained(data, () => takeLock(data));
}

/** Makes the folder if need be, and marks it as this release's before anything in it is upgraded. */
export function prepareDataFolder(data: string): void {
  explained(data, () => {
    mkdirSync(dirname(data), { recursive: true });
    // Root's Postgres runs as another user, who must be able to pass through.
    mkdirSync(data, { recursive: true, mode: process.getuid?.() === 0 ? 0o711 : 0o700 });
    accessSync(data, constants.W_OK);
    const marker = join(data, FORMAT_FILE);
    if (Number(readIfPresent(marker) ?? 0) < FORMAT) writePrivateFile(marker, `${FORMAT}\n`, { durable: true });
  });
}

/** SQLite is Node's only way to a kernel file lock, and unlike a pid file such a lock can never go stale. */
function takeLock(data: string): Disposable {
  const path = join(data, 'lock');
  writeFileSync(path, '', { flag: 'a', mode: 0o600 });
  const lock = new DatabaseSync(path, { timeout: LOCK_WAIT_MS });
  try {
    lock.exec('pragma journal_mode = memory; begin exclusive');
    return lock;
  } catch (cause) {
    lock.close();
    if (!(cause instanceof Error && 'errcode' in cause && cause.errcode === SQLITE_BUSY)) throw cause;
    const other = runningHub(data);
    const which = other ? ` (process ${other.process.pid}, port ${other.port})` : '';
    throw new HearthError('conflict', `Another hub${which} is using the data folder ${data}: stop it, or give --data`);
  }
}

function explained<T>(data: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof HearthError) throw cause;
    const reason = REASONS[systemErrorCode(cause) ?? ''] ?? messageOf(cause);
    throw new HearthError('invalid', `Cannot use the data folder ${data}: ${reason}`, { cause });
  }
}
