import { systemErrorCode } from '@hearth/runtime/system-error';
import type { Reading } from './facts.ts';
import { cleanLine } from './tags/text.ts';

/** The message is a whole sentence, for the user. */
export class ReadProblem extends Error {
  readonly transient: boolean;

  constructor(message: string, { transient = false }: { transient?: boolean } = {}) {
    super(message);
    this.transient = transient;
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'The file is no longer there.',
  ENOTDIR: 'The file is no longer there.',
  EACCES: 'Permission to read the file was denied.',
  EPERM: 'Permission to read the file was denied.',
  ELOOP: 'The file is a symbolic link that leads back to itself.',
  EIO: 'The drive reported an input/output error.',
};

/** A broken installation is no fault of the file. */
export function failedToLoad(error: Error): never {
  throw new ReadProblem(`The reader for this format could not be loaded (${error.message}).`, { transient: true });
}

/** Whether a complaint of ffprobe or libvips is about the drive, and not the content. */
export function blamesTheDrive(complaint: string): boolean {
  return /Input\/output error|Permission denied|Stale file handle|Host is down|timed out/.test(complaint);
}

const isSystemError = (error: unknown): boolean => error instanceof Error && 'syscall' in error;

export function problemFrom(error: unknown): Reading {
  if (isSystemError(error)) {
    const code = systemErrorCode(error) ?? 'unknown error';
    return { problem: SYSTEM_CAUSES[code] ?? `The system could not read the file (${code}).`, transient: true };
  }
  const message = cleanLine(error instanceof Error ? error.message : String(error));
  if (!(error instanceof ReadProblem)) return { problem: `The file is damaged (${message}).` };
  return error.transient ? { problem: message, transient: true } : { problem: message };
}
