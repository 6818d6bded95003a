import { createLog, type Logger } from '@hearth/runtime/log';
import type { Settings } from '@hearth/runtime/settings';
import { z } from 'zod';
import { printable, type Screen } from './screen.ts';

const entrySchema = z.looseObject({
  time: z.string(),
  level: z.string(),
  msg: z.string().catch(''),
  service: z.string().catch('hub'),
});
const errorSchema = z.object({ message: z.string(), stack: z.string().optional() });

/** Goes to standard error. */
export function createHubLog({ logLevel, logFormat }: Settings, screen: Screen): Logger {
  const asText = logFormat === 'text' || (logFormat === 'auto' && process.stderr.isTTY);
  return createLog(logLevel, {
    write: (line) => screen.above(() => process.stderr.write(asText ? readableEntry(line) : line)),
  });
}

export function readableEntry(json: string): string {
  const entry = entrySchema.safeParse(JSON.parse(json));
  if (!entry.success) return json;
  const { time, level, msg, service, err, span_id: _, ...fields } = entry.data;
  const error = errorSchema.safeParse(err).data;
  const cause = error?.message ?? err;
  const head = `${new Date(time).toTimeString().slice(0, 8)} ${level.padEnd(5)} ${service}: ${msg}`;
  const details = Object.entries(fields).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  const frames = level === 'error' ? (error?.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? []) : [];
  return [`${head}${cause ? `: ${cause}` : ''}${details.join('')}`, ...frames]
    .map((line) => `${printable(line)}\n`)
    .join('');
}
