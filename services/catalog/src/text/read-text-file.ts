import { constants, open } from 'node:fs/promises';
import { HearthError } from '@hearth/contracts';
import { causeOf } from '../folders/list-folder.ts';

/** Fails with `invalid` for what is no text file, and with `unavailable` for a cause that may pass. */
export async function readTextFile(path: Buffer | string, maxBytes: number): Promise<Buffer> {
  try {
    // Without O_NONBLOCK, a pipe would hold a thread for ever.
    await using file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = await file.stat();
    if (!stats.isFile()) throw new HearthError('invalid', 'It is not a file');
    if (stats.size > maxBytes)
      throw new HearthError('invalid', `It is larger than the limit of ${maxBytes / 2 ** 20} MB`);
    return await file.readFile();
  } catch (cause) {
    throw cause instanceof HearthError ? cause : new HearthError('unavailable', causeOf(cause), { cause });
  }
}

export function guessedEncodingWarning(encoding: string): string {
  return `a file is not Unicode and was read as ${encoding}; if its text looks wrong, set legacy_encoding`;
}
