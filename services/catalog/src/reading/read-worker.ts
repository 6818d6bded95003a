import { constants, getPriority, setPriority } from 'node:os';
import { readFile } from './read-file.ts';
import type { Batch } from './worker-pool.ts';

// A scan gives way to playback and browsing, and the ffprobe processes inherit this.
const { PRIORITY_BELOW_NORMAL } = constants.priority;
if (getPriority() < PRIORITY_BELOW_NORMAL) setPriority(PRIORITY_BELOW_NORMAL);

// Leaving by `exit` also stops a running ffprobe.
for (const event of ['disconnect', 'SIGTERM', 'SIGINT', 'SIGHUP']) process.on(event, () => process.exit());

/** The readings go back as one JSON string, which the pool copies far faster than it does many small objects. */
export default async function readBatch({ files, legacyEncoding }: Batch): Promise<string> {
  const readings = [];
  for (const { path, extension } of files) {
    readings.push(await readFile(Buffer.from(path, 'latin1'), extension, legacyEncoding));
  }
  return JSON.stringify(readings);
}
