import { spawnSync } from 'node:child_process';
import { lchownSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { searchPath } from '../system/find-program.ts';
import type { RunAs } from './child.ts';

interface Owner {
  readonly uid: number;
  readonly gid: number;
}

export interface PostgresAccount {
  readonly runAs: RunAs;
  /** Who must own its files. Unset when the hub is not root, and so has no say. */
  readonly owner?: Owner;
}

/**
 * Postgres refuses to run as root, and another user may be unable to reach the program or the data, as under /root.
 * Those folders are not ours to open up, so this takes the least privileged way that does reach both.
 */
export function postgresAccount(program: string, data: string): PostgresAccount {
  if (process.getuid?.() !== 0) return { runAs: {} };
  const account = candidates(data).find(({ runAs }) => reaches(runAs, program, data));
  if (account) return account;
  throw new HearthError(
    'unavailable',
    `Postgres cannot run as root, and no other user can reach both ${program} and ${data}: run Hearth as an ordinary user`,
  );
}

export function handOver(folder: string, { owner }: PostgresAccount): void {
  if (!owner || lstatSync(folder).uid === owner.uid) return;
  // The folder itself goes last, so that an interrupted change is taken up again.
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
  for (const path of [...paths, folder]) lchownSync(path, owner.uid, owner.gid);
}

function candidates(data: string): PostgresAccount[] {
  // One start under sudo must not take the library away from the user whose folder it is.
  const folderOwner = statSync(data).uid;
  const owner = (folderOwner === 0 ? undefined : lookUp(String(folderOwner))) ?? lookUp('nobody');
  if (!owner) return [];
  const withCapability = (name: string): PostgresAccount => ({
    owner,
    runAs: {
      wrapper: [
        ...['setpriv', `--reuid=${owner.uid}`, `--regid=${owner.gid}`, '--clear-groups', '--no-new-privs'],
        // Without the securebit, access(2) disregards the capability, and Postgres finds its files with that call.
        ...[`--inh-caps=+${name}`, `--ambient-caps=+${name}`, '--securebits=+no_setuid_fixup', '--'],
      ],
    },
  });
  const inUserNamespace: PostgresAccount = {
    owner: { uid: 0, gid: 0 },
    runAs: { wrapper: ['unshare', '--user', `--map-user=${owner.uid}`, `--map-group=${owner.gid}`, '--'] },
  };
  return [{ owner, runAs: owner }, withCapability('dac_read_search'), withCapability('dac_override'), inUserNamespace];
}

function lookUp(user: string): Owner | undefined {
  const ids = /^uid=(-?\d+)\(.*? gid=(-?\d+)/.exec(
    spawnSync('id', [user], { encoding: 'utf8', env: environment() }).stdout,
  );
  // macOS prints nobody's -2 unsigned, and Node wants it signed.
  return ids ? { uid: Number(ids[1]) | 0, gid: Number(ids[2]) | 0 } : undefined;
}

function reaches({ wrapper = [], uid, gid }: RunAs, program: string, data: string): boolean {
  const [command = '', ...args] = [...wrapper, '/bin/sh', '-c', 'test -x "$1" && cd "$2"', 'sh', program, data];
  return spawnSync(command, args, { uid, gid, cwd: '/', stdio: 'ignore', env: environment() }).status === 0;
}

function environment(): NodeJS.ProcessEnv {
  return { PATH: searchPath(), LC_ALL: 'C' };
}
