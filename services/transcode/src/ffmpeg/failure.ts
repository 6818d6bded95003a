import { HearthError, SOURCE_UNREADABLE } from '@hearth/contracts';

const MAX_CAUSE_LINES = 3;
const MAX_CAUSE_LENGTH = 400;

/** FFmpeg takes a source that breaks off for one that has ended, and exits as if all were well. */
const SOURCE_LOST =
  /(^(subfile|http:)\S+|demuxing|opening input[^:]*): (Input\/output error|I\/O error|Connection |Server returned 5|Network is|No route)/m;

/** What went wrong in a run, if anything. `unavailable` means that another try may go better. */
export function failureOf(code: number | null, signal: string | null, log: string): HearthError | undefined {
  const isLost = SOURCE_LOST.test(log);
  if (code === 0 && !isLost) return undefined;
  const lines = log
    .split('\n')
    .map((line) => line.replace(/^(\[[^\]]*\] *)+|(subfile\S+)?http:\/\/\S+ ?/g, '').trim())
    .filter((line) => line && !line.startsWith('Last message repeated'));
  const cause = [...new Set(lines)].slice(-MAX_CAUSE_LINES).join('; ').slice(0, MAX_CAUSE_LENGTH);
  if (isLost) return new HearthError('unavailable', `${SOURCE_UNREADABLE}: ${cause}`);
  if (/Server returned 4/.test(log)) return new HearthError('not-found', `${SOURCE_UNREADABLE}: ${cause}`);
  if (/No space left/.test(log))
    return new HearthError('no-space', 'FFmpeg cannot write its result: the drive is full');
  if (signal === 'SIGKILL' || code === 255) {
    return new HearthError('unavailable', `FFmpeg was stopped: ${cause || signal || 'by a signal'}`);
  }
  return new HearthError('internal', `FFmpeg could not convert it: ${cause || `it ended with ${signal ?? code}`}`);
}
