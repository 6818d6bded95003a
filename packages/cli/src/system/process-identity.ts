import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { z } from 'zod';

/** Pids are reused, so a process is known by when it started as well. */
export const processIdentitySchema = z.object({ pid: z.int().positive(), started: z.string() });
export type ProcessIdentity = z.infer<typeof processIdentitySchema>;

/** In /proc/PID/stat, counted from the state. */
const START_TIME_FIELD = 19;

export function identityOf(pid: number): ProcessIdentity {
  return { pid, started: startOf(pid) ?? '' };
}

export function ownIdentity(): ProcessIdentity {
  return identityOf(process.pid);
}

export function isRunning({ pid, started }: ProcessIdentity): boolean {
  return startOf(pid) === started;
}

/** Undefined for a process that has ended, even if nobody has collected it yet. */
function startOf(pid: number): string | undefined {
  if (process.platform !== 'linux') {
    const options = { encoding: 'utf8', env: { LC_ALL: 'C', TZ: 'UTC' } } as const;
    return /^\s*[^Z\s]\S*\s+(.*\S)/.exec(
      spawnSync('/bin/ps', ['-o', 'stat=,lstart=', '-p', `${pid}`], options).stdout,
    )?.[1];
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
    return fields[0] === 'Z' ? undefined : `${boot} ${fields[START_TIME_FIELD]}`;
  } catch {
    return undefined;
  }
}
