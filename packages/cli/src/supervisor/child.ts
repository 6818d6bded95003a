import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import type { Logger } from '@hearth/runtime';
import { searchPath } from '../system/find-program.ts';
import { type ChildRecord, forgetChild, recordChild, STOP_DEADLINE_MS, signalGroup } from './child-records.ts';
import { dyingWithParent } from './parent-death.ts';

export interface Supervision {
  readonly data: string;
  readonly log: Logger;
  /** Gives up on a start that is under way. */
  readonly signal: AbortSignal;
}

/** How to run a program as another user: through a wrapper command, or by plain ids. */
export interface RunAs {
  readonly wrapper?: readonly string[];
  readonly uid?: number;
  readonly gid?: number;
}

export interface ChildSpec {
  readonly name: string;
  readonly command: readonly string[];
  readonly stopSignal: ChildRecord['stopSignal'];
  readonly runAs?: RunAs;
  /** Lines that match are logged as warnings, and the rest at debug level. */
  readonly trouble: RegExp;
}

export interface Ending {
  readonly succeeded: boolean;
  /** One line: how it ended, and what it last complained of. */
  readonly reason: string;
}

export interface Child {
  readonly ended: Promise<Ending>;
  stop(): Promise<void>;
}

/** A dead server's own children may hold its pipes open, so its last words get only this long. */
const LAST_WORDS_MS = 200;

export function startChild(spec: ChildSpec, { data, log }: Supervision, onLine?: (line: string) => void): Child {
  const { name, stopSignal, runAs: { wrapper = [], uid, gid } = {} } = spec;
  const [program = '', ...args] = [...wrapper, ...dyingWithParent(stopSignal), ...spec.command];
  // In a group of its own, Ctrl-C does not reach it before the services that use it have stopped.
  const child = spawn(program, args, {
    detached: true,
    uid,
    gid,
    cwd: '/',
    env: { PATH: searchPath(), LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const { pid } = child;

  let complaint: string | undefined;
  let lastLine: string | undefined;
  const childLog = log.child({ service: name });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => {
      if (!line.trim()) return;
      const troubled = spec.trouble.test(line);
      lastLine = line;
      if (troubled) complaint = line;
      childLog[troubled ? 'warn' : 'debug'](line);
      onLine?.(line);
    });
  }

  const closed = new Promise((resolve) => child.once('close', resolve));
  const ended = new Promise<Ending>((resolve) => {
    child.once('error', (error) => resolve({ succeeded: false, reason: error.message }));
    child.once('exit', async (code, signal) => {
      forgetChild(data, name);
      await Promise.race([closed, delay(LAST_WORDS_MS)]);
      const words = complaint ?? lastLine;
      const reason = signal ? `ended by ${signal}` : `exit status ${code}${words ? `, ${words}` : ''}`;
      resolve({ succeeded: code === 0, reason });
    });
  });
  if (pid) recordChild({ data, log }, name, pid, stopSignal);

  const send = (signal: NodeJS.Signals): void => {
    if (pid && child.exitCode === null && child.signalCode === null) signalGroup(pid, signal);
  };
  return {
    ended,
    async stop() {
      send(stopSignal);
      using _deadline = setTimeout(() => send('SIGKILL'), STOP_DEADLINE_MS);
      await ended;
    },
  };
}
