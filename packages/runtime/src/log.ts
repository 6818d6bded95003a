import { type DestinationStream, type Level, type Logger, pino } from 'pino';
import { currentTraceIds } from './tracing/spans.ts';

export type { Logger };

/** JSON lines, each with the id of the trace that it was written in. */
export function createLog(level: Level | 'silent', destination: DestinationStream = process.stderr): Logger {
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: currentTraceIds,
    },
    destination,
  );
}
