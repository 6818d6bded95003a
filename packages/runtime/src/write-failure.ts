import { type ErrorCode, HearthError } from '@hearth/contracts';
import { systemErrorCode } from './system-error.ts';

const FAILURES: Readonly<Record<string, readonly [ErrorCode, string]>> = {
  EACCES: ['forbidden', 'the hub has no permission to write there'],
  EPERM: ['forbidden', 'the hub has no permission to write there'],
  EROFS: ['forbidden', 'the folder is mounted read-only'],
  EBUSY: ['forbidden', 'it is in use, or is a mount point'],
  EXDEV: ['forbidden', 'it would have to cross a mount point'],
  ENOSPC: ['no-space', 'the drive is full'],
  EDQUOT: ['no-space', "the hub's disk quota is used up"],
  EFBIG: ['too-large', 'the drive cannot hold so large a file'],
  EEXIST: ['conflict', 'the name is taken'],
  ENOTEMPTY: ['conflict', 'the name is taken'],
  ENOENT: ['not-found', 'it or its folder has been moved or deleted'],
  ENOTDIR: ['not-found', 'its folder has been moved or deleted'],
  ENAMETOOLONG: ['invalid', 'the name is too long for the drive'],
  EINVAL: ['invalid', 'the drive does not allow such a name'],
  EILSEQ: ['invalid', 'the drive does not allow such a name'],
  EIO: ['unavailable', 'the drive reported an input/output error'],
};

/** A file system's refusal in words for a user, after `what` failed. Any other error is returned as it is. */
export function explainWriteFailure(cause: unknown, what: string): unknown {
  const failure = FAILURES[systemErrorCode(cause) ?? ''];
  return failure ? new HearthError(failure[0], `${what}: ${failure[1]}`, { cause }) : cause;
}
