import type { BigIntStats } from 'node:fs';

/** Which file a path led to, and how far it had been written. */
export interface FileVersion {
  readonly size: number;
  readonly modifiedMs: number;
  readonly identity: string | undefined;
}

export function versionOf(stats: BigIntStats): FileVersion {
  return { size: Number(stats.size), modifiedMs: Number(stats.mtimeMs), identity: identityOf(stats) };
}

/** What follows a file or folder through a rename. Inodes are reused, so it needs a file system with birth times. */
export function identityOf({ ino, birthtimeNs }: BigIntStats): string | undefined {
  return birthtimeNs > 0n ? `${ino}:${birthtimeNs}` : undefined;
}
