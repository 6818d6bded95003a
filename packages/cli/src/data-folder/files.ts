import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { systemErrorCode } from '@hearth/runtime/system-error';
import type { z } from 'zod';

/** Readable by its owner alone, and whole or not there at all. `durable` also outlasts a power cut. */
export function writePrivateFile(path: string, text: string | Buffer, { durable = false } = {}): void {
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    writeFileSync(partial, text, { mode: 0o600, flag: 'wx', flush: durable });
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(systemErrorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** For notes that the hub can do without: a damaged one counts as absent. */
export function readNote<T>(path: string, schema: z.ZodType<T>): T | undefined {
  const text = readIfPresent(path);
  try {
    return schema.parse(JSON.parse(text ?? ''));
  } catch {
    return undefined;
  }
}
