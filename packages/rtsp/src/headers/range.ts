import { parsePlayTime } from '@hearth/dlna';
import { RtspError } from '../messages/status.ts';

/** Without a start, it goes on from where the stream is. */
export interface PlayRange {
  readonly startMs?: number;
  readonly endMs?: number;
}

export function parseRange(value: string): PlayRange {
  const [, unit, start = '', end = ''] = /^([\w-]+) ?= ?([^\s;-]*) ?- ?([^\s;-]*) ?(?:;.*)?$/.exec(value) ?? [];
  if (!unit || !(start || end)) throw new RtspError(400, 'Range must look like npt=10.5-20');
  if (unit.toLowerCase() !== 'npt') throw new RtspError(457, 'Range must be in npt');
  const startMs = start && start !== 'now' ? parseTime(start) : undefined;
  const endMs = end ? parseTime(end) : undefined;
  if (endMs !== undefined && endMs < (startMs ?? 0)) throw new RtspError(457, 'Range ends before it starts');
  return { startMs, endMs };
}

export function formatRange({ startMs, endMs }: PlayRange): string {
  const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);
  return `npt=${startMs === undefined ? 'now' : seconds(startMs)}-${endMs === undefined ? '' : seconds(endMs)}`;
}

function parseTime(text: string): number {
  // Some clients print every digit of a double.
  const milliseconds = parsePlayTime(text.replace(/(\.\d{9})\d+$/, '$1'));
  if (milliseconds === undefined) throw new RtspError(400, 'Range has a time that is neither seconds nor H:MM:SS');
  return milliseconds;
}
