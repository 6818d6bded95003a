import { fork } from 'node:child_process';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HearthError } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import pLimit from 'p-limit';
import { clip } from '../text/clean.ts';
import { type BackendJob, type JobOutcome, jobReplySchema } from './worker-messages.ts';

const WORKER = new URL(`./backend-worker${extname(import.meta.url)}`, import.meta.url);
const HEAP_LIMIT_MB = 512;
const MAX_LOGGED_CHUNKS = 100;
/** Jobs start a few at a time, but one that is slow gives up its turn, so that it delays no other for long. */
const STARTING_AT_ONCE = 2;
const TURN_MS = 2000;
const inTurn = pLimit(STARTING_AT_ONCE);

export interface JobLimits {
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal;
  readonly log: Logger;
}

/** Fails with `invalid` and the backend's own words, or with what became of its process. */
export function runJob(job: BackendJob, limits: JobLimits): Promise<JobOutcome> {
  return new Promise((resolve, reject) => {
    void inTurn(() =>
      Promise.race([inProcess(job, limits).then(resolve, reject), sleep(TURN_MS, undefined, { ref: false })]),
    );
  });
}

async function inProcess(job: BackendJob, { timeoutSeconds, signal, log }: JobLimits): Promise<JobOutcome> {
  signal.throwIfAborted();
  const child = fork(WORKER, {
    cwd: job.data,
    execArgv: ['--experimental-import-meta-resolve', `--max-old-space-size=${HEAP_LIMIT_MB}`],
    // The hub's own variables may hold its passwords.
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('HEARTH_'))),
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    killSignal: 'SIGKILL',
    signal,
  });
  let logged = 0;
  for (const output of [child.stdout, child.stderr]) {
    output?.on(
      'data',
      (chunk: Buffer) => logged++ < MAX_LOGGED_CHUNKS && log.info(clip(chunk.toString().trim(), 2000)),
    );
  }
  const { promise, resolve, reject } = Promise.withResolvers<unknown>();
  const fail = (message: string): void => reject(new HearthError('invalid', message));
  const timer = setTimeout(fail, timeoutSeconds * 1000, `The backend did not finish within ${timeoutSeconds} seconds`);
  child.on('error', reject).once('message', resolve);
  child.once('exit', (code, killedBy) =>
    fail(`The backend ended without a listing (${killedBy ?? `exit code ${code}`})`),
  );
  child.send(job);
  try {
    const reply = jobReplySchema.parse(await promise);
    if ('failure' in reply) throw new HearthError('invalid', clip(reply.failure, 1000));
    return reply;
  } finally {
    clearTimeout(timer);
    child.kill('SIGKILL');
  }
}
