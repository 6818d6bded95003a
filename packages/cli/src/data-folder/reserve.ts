import { randomBytes } from 'node:crypto';
import { rmSync, statfsSync } from 'node:fs';
import { rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { repeat } from '@hearth/runtime/repeat';

// Postgres cannot even be read from without room for a new 16 MB file of its log, so that room is held back for it.

const MEGABYTE = 1 << 20;
const RESERVE_MEGABYTES = 20;
const RESERVE_BYTES = RESERVE_MEGABYTES * MEGABYTE;
/** So that making the reserve never fills the drive. */
const AMPLE_BYTES = 3 * RESERVE_BYTES;
const RETRY_MS = 5000;
const DAY_MS = 24 * 3_600_000;

const reserveOf = (data: string): string => join(data, 'reserve');

function freeBytes(data: string): number {
  try {
    const { bavail, bsize } = statfsSync(data);
    return bavail * bsize;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

export function isFull(data: string): boolean {
  return freeBytes(data) < RESERVE_BYTES;
}

export function spendReserveIfFull(data: string): void {
  if (isFull(data)) rmSync(reserveOf(data), { force: true });
}

/** Makes the reserve as soon as there is room for it. `wake` says that it may have been spent. */
export function keepReserve(data: string): ReturnType<typeof repeat> {
  const path = reserveOf(data);
  return repeat(0, async () => {
    if ((await stat(path).catch(() => undefined))?.size === RESERVE_BYTES) return DAY_MS;
    if (freeBytes(data) < AMPLE_BYTES) return RETRY_MS;
    try {
      // Zeros would take no room on a drive that compresses.
      await writeFile(path, Array(RESERVE_MEGABYTES).fill(randomBytes(MEGABYTE)), { mode: 0o600 });
      return DAY_MS;
    } catch {
      await rm(path, { force: true }).catch(() => {});
      return RETRY_MS;
    }
  });
}
