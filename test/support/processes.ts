import { chownSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresAccount } from '../../packages/cli/src/supervisor/postgres-account.ts';
import { identityOf } from '../../packages/cli/src/system/process-identity.ts';
import { HEARTH } from './command.ts';
import { scratchFolder } from './scratch.ts';

export { isRunning } from '../../packages/cli/src/system/process-identity.ts';

export function readProc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

/** Everything below a process, as the kernel has it rather than as the hub recorded it. */
export function descendantsOf(ancestor) {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({ pid: Number(pid), parent: Number(/^PPid:\s+(\d+)/m.exec(readProc(pid, 'status'))?.[1]) }));
  const below = (pid) =>
    all.filter(({ parent }) => parent === pid).flatMap((child) => [child.pid, ...below(child.pid)]);
  return below(ancestor).map(identityOf);
}

/** A hub's `postgres`, `nats` or `redis`. */
export function serverOf(data, name) {
  return JSON.parse(readFileSync(join(data, 'run', `${name}.process.json`), 'utf8')).process;
}

/** A user who is not root, with a folder of their own, and the `command` and `spawn` options that run hearth as them. */
export function ordinaryUser() {
  const home = scratchFolder();
  const env = { HOME: home, XDG_DATA_HOME: '', PATH: '/usr/local/bin:/usr/bin:/bin' };
  if (process.getuid() !== 0) {
    // The private network gives its maker every capability.
    const command = ['setpriv', '--inh-caps=-all', '--ambient-caps=-all', ...HEARTH];
    return { home, uid: process.getuid(), command, spawn: { env } };
  }
  const { owner, runAs } = postgresAccount(HEARTH[0], home);
  const { wrapper = [], ...ids } = runAs;
  chownSync(home, owner.uid, owner.gid);
  return { home, uid: owner.uid, command: [...wrapper, ...HEARTH], spawn: { ...ids, env } };
}
