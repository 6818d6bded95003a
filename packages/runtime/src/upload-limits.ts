import { statfs } from 'node:fs/promises';
import { HearthError } from '@hearth/contracts';
import type { Settings } from './settings/schema.ts';

export type UploadLimits = Pick<Settings, 'maxUploadMb' | 'minFreeMb'>;

const MB = 1e6;

export function requireAllowedSize(bytes: number, { maxUploadMb }: UploadLimits): void {
  if (bytes <= maxUploadMb * MB) return;
  throw new HearthError('too-large', `The file is larger than the limit of ${maxUploadMb} MB ("max_upload_mb")`);
}

/** Fails unless the file system that holds `path` can take `bytes` more and keep its reserve. */
export async function requireRoom(path: Buffer, bytes: number, { minFreeMb }: UploadLimits): Promise<void> {
  const { bavail, bsize } = await statfs(path);
  const free = bavail * bsize;
  if (free - bytes >= minFreeMb * MB) return;
  throw new HearthError(
    'no-space',
    `There is no room for the file: the drive has ${Math.floor(free / MB)} MB free, of which "min_free_mb" reserves ${minFreeMb}`,
  );
}
