import { spawnSync } from 'node:child_process';
import { findProgram } from '../system/find-program.ts';

let supported: boolean | undefined;

/** A wrapper that has the kernel signal the command when this process dies. Empty where there is none. */
export function dyingWithParent(signal: NodeJS.Signals): string[] {
  const setpriv = findProgram('setpriv');
  if (!setpriv) return [];
  // BusyBox's setpriv, and util-linux's before 2.33, lack the option.
  supported ??= spawnSync(setpriv, ['--pdeathsig', 'TERM', '/bin/sh', '-c', ':']).status === 0;
  return supported ? [setpriv, '--pdeathsig', signal.replace('SIG', ''), '--'] : [];
}
