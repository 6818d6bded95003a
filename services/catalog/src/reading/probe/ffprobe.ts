import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { systemErrorCode } from '@hearth/runtime/system-error';
import type { MediaFile } from '../media-file.ts';
import { blamesTheDrive, ReadProblem } from '../problem.ts';
import { DEMUXERS, type Report, reportSchema } from './report.ts';

export const PROBE_TIMEOUT_MS = 30_000;
export const MAX_REPORT_BYTES = 8 * 1024 * 1024;
const MAX_COMPLAINT_LENGTH = 2000;
const INPUT = '/dev/fd/3';
const ARGUMENTS = [
  ...['-v', 'error', '-print_format', 'json', '-show_format', '-show_streams', '-show_chapters'],
  // With no playlist or concatenating demuxer, a file cannot make ffprobe open another.
  ...['-protocol_whitelist', 'file', '-format_whitelist', [...DEMUXERS.keys()].join(','), '-i', INPUT],
];
const CRASHES: ReadonlySet<string> = new Set(['SIGSEGV', 'SIGBUS', 'SIGABRT', 'SIGFPE', 'SIGILL']);

/** A refusal is ffprobe's verdict on the content. When it could give none, this throws a transient problem. */
export async function probe(file: MediaFile, timeoutMs = PROBE_TIMEOUT_MS): Promise<Report | { refusal: string }> {
  const child = spawn('ffprobe', ARGUMENTS, { stdio: ['ignore', 'pipe', 'pipe', file.descriptor] });
  const stop = (): boolean => child.kill('SIGKILL');
  const output: Buffer[] = [];
  let [outputBytes, complaint] = [0, ''];
  child.stdout?.on('data', (chunk: Buffer) => {
    outputBytes += chunk.length;
    if (outputBytes > MAX_REPORT_BYTES) stop();
    else output.push(chunk);
  });
  child.stderr?.on('data', (chunk: Buffer) => {
    complaint = (complaint + chunk).slice(0, MAX_COMPLAINT_LENGTH);
  });
  process.once('exit', stop);
  try {
    await once(child, 'close', { signal: AbortSignal.timeout(timeoutMs) });
  } catch (error) {
    stop();
    throw new ReadProblem(whyNoVerdict(systemErrorCode(error), timeoutMs), { transient: true });
  } finally {
    process.off('exit', stop);
  }

  const { exitCode, signalCode } = child;
  if (outputBytes > MAX_REPORT_BYTES) return { refusal: 'it holds too much metadata' };
  if (exitCode === 0) return reportSchema.parse(JSON.parse(Buffer.concat(output).toString()));
  if (signalCode && CRASHES.has(signalCode)) return { refusal: 'it crashes ffprobe' };
  if (exitCode !== 1 || blamesTheDrive(complaint)) {
    const cause = signalCode ?? firstComplaint(complaint);
    throw new ReadProblem(`ffprobe could not finish reading the file (${cause}).`, { transient: true });
  }
  return { refusal: firstComplaint(complaint) };
}

function whyNoVerdict(code: string | undefined, timeoutMs: number): string {
  if (code === 'ABORT_ERR') return `ffprobe did not finish reading the file in ${timeoutMs / 1000} s.`;
  if (code === 'ENOENT') return 'Reading this file needs ffprobe, which is not installed. It comes with FFmpeg.';
  return `ffprobe could not be started (${code}).`;
}

function firstComplaint(complaint: string): string {
  const [line = ''] = complaint.split('\n');
  return (
    line
      .replace(/^\[.*?\] /, '')
      .replace(`${INPUT}: `, '')
      .replace(/\.$/, '') || 'ffprobe gave no reason'
  );
}
