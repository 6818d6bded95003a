import { HearthError } from '@hearth/contracts';
import { z } from 'zod';

/**
 * A backup is gzip around lines of text. The first is this manifest, as JSON. Then come the rows of each of its tables
 * in turn, as Postgres's COPY writes them, each table ended by the line `\.`. gzip's checksum covers it all.
 */
export const BACKUP_FORMAT = 1;
export const DAMAGED = 'It is damaged, or is not a Hearth backup';
export const END_OF_TABLE: Buffer = Buffer.from('\\.\n');

export const manifestSchema = z.object({
  hearthBackup: z.literal(BACKUP_FORMAT),
  release: z.string(),
  takenAt: z.string(),
  /** How many migrations each schema had. */
  schemas: z.record(z.string(), z.int().min(1)),
  sequences: z.array(z.object({ schema: z.string(), name: z.string(), value: z.string().regex(/^\d+$/) })),
  tables: z.array(z.object({ schema: z.string(), name: z.string(), columns: z.array(z.string()) })),
  /** Base64, by path within the data folder. */
  files: z.record(z.string(), z.base64()),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function readManifest(line: string): Manifest {
  const notABackup = new HearthError('invalid', 'It is not a Hearth backup');
  if (!line.startsWith('{"hearthBackup":')) throw notABackup;
  const json = jsonOf(line);
  if (json.hearthBackup > BACKUP_FORMAT) throw newerBackup(json.release);
  const { data } = manifestSchema.safeParse(json);
  if (!data) throw notABackup;
  return data;
}

function jsonOf(line: string): { hearthBackup: number; release?: string } {
  try {
    return JSON.parse(line);
  } catch (cause) {
    throw new HearthError('invalid', DAMAGED, { cause });
  }
}

export function newerBackup(release: string | undefined): HearthError {
  return new HearthError('conflict', `It was taken by a newer release (${release}): upgrade Hearth first`);
}
