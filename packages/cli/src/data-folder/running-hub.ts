import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { isRunning, ownIdentity, processIdentitySchema } from '../system/process-identity.ts';
import { readNote, writePrivateFile } from './files.ts';

const NOTE = 'running.json';
const runningHubSchema = z.object({ port: z.int(), process: processIdentitySchema });
export type RunningHub = z.infer<typeof runningHubSchema>;

/** Tells the other commands where this data folder's hub listens. */
export function noteRunningHub(data: string, port: number): Disposable {
  const path = join(data, NOTE);
  writePrivateFile(path, JSON.stringify({ port, process: ownIdentity() } satisfies RunningHub));
  return { [Symbol.dispose]: () => rmSync(path, { force: true }) };
}

export function runningHub(data: string): RunningHub | undefined {
  const hub = readNote(join(data, NOTE), runningHubSchema);
  return hub && isRunning(hub.process) ? hub : undefined;
}
