import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { PassThrough, type Readable } from 'node:stream';
import { HearthError, messageOf } from '@hearth/contracts';
import { inSpan, traceHeaders } from '@hearth/runtime';
import { failureOf } from './failure.ts';

export interface RunOptions {
  readonly signal: AbortSignal;
  readonly cwd?: string;
  readonly background?: boolean;
  readonly tool?: keyof typeof TOOLS;
}

export interface Run {
  /** Standard output. It ends once FFmpeg has succeeded and fails if FFmpeg does. While it is not read, FFmpeg waits. */
  readonly output: Readable;
  /** Descriptor 3. */
  readonly report: Readable;
}

const QUIET = ['-hide_banner', '-loglevel', 'error'];
const TOOLS = { ffmpeg: ['-nostdin', ...QUIET, '-y'], ffprobe: QUIET };
const KEPT_LOG_LENGTH = 4096;
const TETHER = ['setpriv', '--pdeathsig', 'KILL'] as const;

let tether: Promise<readonly string[]> | undefined;

/** On Linux the kernel ends FFmpeg with a worker that is killed. Elsewhere its next write does. */
function findTether(): Promise<readonly string[]> {
  const [program, ...options] = TETHER;
  return new Promise((resolve) => execFile(program, [...options, 'true'], (error) => resolve(error ? [] : TETHER)));
}

/** `command` is given the headers that put FFmpeg's requests in the run's span. Destroying the output ends the run. */
export function runFfmpeg(
  purpose: string,
  command: (headers: Record<string, string>) => string[],
  { signal, cwd, background, tool = 'ffmpeg' }: RunOptions,
): Run {
  const output = new PassThrough();
  const report = new PassThrough();
  // A reader learns of a failure when it reads; without this, one that came before would be thrown at nobody.
  output.on('error', () => {});

  async function run(): Promise<void> {
    tether ??= findTether();
    const [program = 'ffmpeg', ...args] = [...(await tether), tool, ...TOOLS[tool], ...command(traceHeaders())];
    if (signal.aborted || output.destroyed) return;
    // A proxy for the web is no way to the stream service.
    const env = { ...process.env, http_proxy: undefined };
    const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
    await once(child, 'spawn').catch((cause: unknown) => {
      throw new HearthError('unavailable', `FFmpeg cannot be started: ${messageOf(cause)}`, { cause });
    });
    if (background && child.pid) lowerPriority(child.pid);
    const [, stdout, stderr, third] = child.stdio as unknown as [null, Readable, Readable, Readable];
    let log = '';
    stderr.setEncoding('utf8').on('data', (text: string) => {
      log = (log + text).slice(-KEPT_LOG_LENGTH);
    });
    stdout.pipe(output, { end: false });
    third.pipe(report, { end: false });
    const kill = (): void => {
      child.kill('SIGKILL');
      stdout.destroy();
    };
    output.once('close', kill);
    const [code, killedBy] = await once(child, 'close');
    const failure = output.destroyed ? undefined : failureOf(code, killedBy, log);
    if (failure) throw failure;
  }

  const abort = (): void => void output.destroy(new HearthError('unavailable', 'The conversion was stopped'));
  if (signal.aborted) abort();
  signal.addEventListener('abort', abort);
  output.once('close', () => signal.removeEventListener('abort', abort));
  inSpan(`ffmpeg ${purpose}`, {}, run)
    .then(
      () => output.end(),
      (error: Error) => output.destroy(error),
    )
    .finally(() => report.end());
  return { output, report };
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_LOW);
  } catch {
    // It has ended already.
  }
}
