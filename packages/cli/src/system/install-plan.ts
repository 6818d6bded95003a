import type { SystemProgram } from './programs.ts';

export type CommandLine = readonly [string, ...string[]];

/** What the plan needs to know about the machine. */
export interface Host {
  readonly isRoot: boolean;
  readonly runsSystemd: boolean;
  hasProgram(name: string): boolean;
  hasAptPackage(name: string): boolean;
}

export interface InstallPlan {
  readonly manager: 'apt' | 'Homebrew';
  readonly packages: readonly string[];
  /** May fail: one unreachable source makes a refresh fail, and the others are still of use. */
  readonly refresh: readonly CommandLine[];
  install(extras: readonly string[]): CommandLine;
  /** Disables the daemons that the installation itself brought, and stops them if they started after all. */
  readonly tidy: readonly CommandLine[];
}

/** Undefined where this user has no package manager that we know. */
export function planInstall(missing: readonly SystemProgram[], host: Host): InstallPlan | undefined {
  if (host.hasProgram('apt-get') && (host.isRoot || host.hasProgram('sudo'))) return aptPlan(missing, host);
  const formulas = missing.flatMap(({ brew }) => brew ?? []);
  if (!host.hasProgram('brew') || host.isRoot || formulas.length < missing.length) return undefined;
  const packages = [...new Set(formulas)];
  return { manager: 'Homebrew', packages, refresh: [], install: () => ['brew', 'install', ...packages], tidy: [] };
}

export function aptPackagesOf(programs: readonly SystemProgram[]): string[] {
  return [...new Set(programs.map(({ apt }) => apt))];
}

function aptPlan(missing: readonly SystemProgram[], host: Host): InstallPlan {
  const asRoot = (...command: CommandLine): CommandLine => (host.isRoot ? command : ['sudo', ...command]);
  const packages = aptPackagesOf(missing);
  const newDaemons = aptPackagesOf(missing.filter(({ startsDaemon, apt }) => startsDaemon && !host.hasAptPackage(apt)));
  const retire = (daemon: string): CommandLine[] => {
    if (host.runsSystemd) return [['systemctl', 'disable', '--now', daemon]];
    // Without systemd running there may be an init script, and a unit enabled for the day that it does run.
    const script = `if [ -x "/etc/init.d/$1" ]; then "/etc/init.d/$1" stop; update-rc.d "$1" disable; fi
      rm -f "/etc/systemd/system/multi-user.target.wants/$1.service"`;
    return [['sh', '-c', script, 'sh', daemon]];
  };
  // needrestart would otherwise restart daemons that are none of our business.
  const apt = ['DEBIAN_FRONTEND=noninteractive', 'NEEDRESTART_SUSPEND=1', 'apt-get', '-o', 'DPkg::Lock::Timeout=600'];
  return {
    manager: 'apt',
    packages,
    refresh: [asRoot('apt-get', 'update')],
    install(extras) {
      const install = [...apt, 'install', '--yes', '--no-install-recommends', ...packages, ...extras];
      return asRoot(...withoutStarting(newDaemons, ['env', ...install]));
    },
    tidy: newDaemons.flatMap(retire).map((command) => asRoot(...command)),
  };
}

/** Debian asks policy-rc.d before it starts a daemon. One that the administrator put there is left to decide. */
function withoutStarting(daemons: readonly string[], command: CommandLine): CommandLine {
  if (daemons.length === 0) return command;
  const refusal = `case "$*" in ${daemons.map((daemon) => `*${daemon}*start*`).join('|')}) exit 101 ;; esac`;
  const script = `policy=/usr/sbin/policy-rc.d
    if [ ! -e $policy ] && [ ! -L $policy ]; then
      trap 'rm -f $policy' EXIT; trap 'exit 1' HUP INT TERM
      printf '#!/bin/sh\\n%s\\n' '${refusal}' >$policy && chmod 755 $policy
    fi
    "$@"`;
  return ['sh', '-c', script, 'sh', ...command];
}
