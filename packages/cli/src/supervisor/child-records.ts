import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { HearthError } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import { systemErrorCode } from '@hearth/runtime/system-error';
import { z } from 'zod';
import { readNote, writePrivateFile } from '../data-folder/files.ts';
import { identityOf, isRunning, ownIdentity, processIdentitySchema } from '../system/process-identity.ts';

export const STOP_DEADLINE_MS = 20_000;
const POLL_MS = 20;
const SUFFIX = '.process.json';

const childRecordSchema = z.object({
  process: processIdentitySchema,
  parent: processIdentitySchema,
  stopSignal: z.enum(['SIGINT', 'SIGTERM']),
});
export type ChildRecord = z.infer<typeof childRecordSchema>;

interface Keeper {
  readonly data: string;
  readonly log: Logger;
}

/** Holds what matters only while the hub runs. */
export function runFolder(data: string): string {
  const folder = join(data, 'run');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}

export function recordChild(
  { data, log }: Keeper,
  name: string,
  pid: number,
  stopSignal: ChildRecord['stopSignal'],
): void {
  const record: ChildRecord = { process: identityOf(pid), parent: ownIdentity(), stopSignal };
  try {
    writePrivateFile(join(runFolder(data), name + SUFFIX), JSON.stringify(record));
  } catch (err) {
    // A full disk is no reason to lose hold of a child that is already running.
    log.warn({ err }, `the process id of ${name} could not be recorded`);
  }
}

export function forgetChild(data: string, name: string): void {
  try {
    rmSync(join(data, 'run', name + SUFFIX));
  } catch {
    // A record of a process that has ended misleads nobody.
  }
}

/** Ends what a killed hub left running on this data folder. */
export async function stopOrphans({ data, log }: Keeper): Promise<void> {
  const folder = runFolder(data);
  const stops = readdirSync(folder)
    .filter((file) => file.endsWith(SUFFIX))
    .map(async (file) => {
      const record = readNote(join(folder, file), childRecordSchema);
      // A living parent means that this folder is a copy of a running hub's.
      if (!record || isRunning(record.parent) || !isRunning(record.process)) return;
      const orphan = `${file.replace(SUFFIX, '')} (process ${record.process.pid})`;
      log.warn(`stopping ${orphan}, which an earlier hub left running`);
      if (!(await endsOn(record.stopSignal, record)) && !(await endsOn('SIGKILL', record))) {
        throw new HearthError('conflict', `An earlier hub left ${orphan} running, and it cannot be stopped`);
      }
    });
  await Promise.all(stops);
}

export function signalGroup(leader: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-leader, signal);
  } catch (error) {
    // macOS answers EPERM for a group whose members have all ended.
    if (!['ESRCH', 'EPERM'].includes(systemErrorCode(error) ?? '')) throw error;
  }
}

async function endsOn(signal: NodeJS.Signals, { process: orphan }: ChildRecord): Promise<boolean> {
  signalGroup(orphan.pid, signal);
  const deadline = performance.now() + STOP_DEADLINE_MS;
  while (isRunning(orphan) && performance.now() < deadline) await delay(POLL_MS);
  return !isRunning(orphan);
}
