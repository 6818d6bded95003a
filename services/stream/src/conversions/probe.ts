import { HearthError, messageOf } from '@hearth/contracts';
import type { Workers } from './workers.ts';

const PATIENCE_MS = 30_000;
/** Well within a bus message, even with every character escaped. */
const MAX_REPORT_LENGTH = 256 * 1024;

/** ffprobe's report on what a URL of this service holds. `unavailable` means that another try may go better. */
export async function probe(url: string, workers: Workers): Promise<string> {
  const body = await workers.run({ type: 'probe', url }, AbortSignal.timeout(PATIENCE_MS));
  let report = '';
  try {
    for await (const text of body.setEncoding('utf8')) {
      report += text;
      if (report.length > MAX_REPORT_LENGTH) throw new HearthError('invalid', 'It has too many streams');
    }
  } catch (cause) {
    if (cause instanceof HearthError) throw cause;
    throw new HearthError('unavailable', `ffprobe did not finish: ${messageOf(cause)}`, { cause });
  }
  return report;
}
