import { homedir, hostname } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** What settings depend on besides their own values. */
export interface Machine {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  readonly home: string;
  readonly hostname: string;
  readonly platform: NodeJS.Platform;
}

const MAX_HOST_IN_NAME = 50;

export function thisMachine(): Machine {
  return { env: process.env, cwd: process.cwd(), home: homedir(), hostname: hostname(), platform: process.platform };
}

export function defaultDataFolder({ env, home, platform }: Machine): string {
  if (env.XDG_DATA_HOME && isAbsolute(env.XDG_DATA_HOME)) return join(env.XDG_DATA_HOME, 'hearth');
  return join(home, platform === 'darwin' ? 'Library/Application Support/Hearth' : '.local/share/hearth');
}

export function defaultName(machine: Machine): string {
  const host = machine.hostname.split('.')[0]?.slice(0, MAX_HOST_IN_NAME);
  return host ? `Hearth on ${host}` : 'Hearth';
}

/** Shells leave `~` alone in `--data=~/x` and in quotes, and a file has no shell at all. */
export function absolutePath(path: string, base: string, { home }: Machine): string {
  return path === '~' || path.startsWith('~/') ? resolve(home, `.${path.slice(1)}`) : resolve(base, path);
}
