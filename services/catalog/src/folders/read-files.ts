import { type PlaylistReading, readPlaylistFacts } from '../playlists/file-facts.ts';
import { matchKeyOf } from '../playlists/references.ts';
import { READER_VERSION, type Reading } from '../reading/facts.ts';
import { bytesOf } from './byte-path.ts';
import { presumedFacts } from './file-entries.ts';
import { isAsListed, isStillAt } from './list-folder.ts';
import type { Origin } from './moves.ts';
import type { ScanContext } from './scan-context.ts';
import type { FileRecord } from './scan-records.ts';
import type { NamedFile } from './sidecars.ts';

/** What one scan needs to read files, and keeps count in. */
export interface ReadScope {
  readonly context: ScanContext;
  readonly signal: AbortSignal;
  readonly full: boolean;
  readonly ownClock: boolean;
  /** False while the library has no file that an arrival could have been. */
  readonly mayHaveMoves: boolean;
  readonly startedAt: Date;
  /** Records given to a file in this scan. */
  readonly claimed: Set<number>;
  count(files: { seen?: number; read?: number }): void;
}

export interface KnownFile {
  readonly file: NamedFile;
  /** The record of that name in that folder. */
  readonly known: FileRecord | undefined;
}

export interface FileOutcome {
  readonly file: NamedFile;
  readonly record: FileRecord | undefined;
  /** The record is not as it is stored. */
  readonly changed: boolean;
  readonly pending?: 'writing' | 'probe' | 'retry';
}

export function isCurrent({ file, known }: KnownFile, context: ScanContext): boolean {
  return known?.stamp === stampFor(file, context);
}

/** Text in an old code page is decoded as it is read, so a change of that setting has files read again. */
export function stampFor(file: Pick<NamedFile, 'stamp'>, { legacyEncoding = '' }: ScanContext): string {
  return `${file.stamp}:${READER_VERSION}:${legacyEncoding}`;
}

/** Brings the records of some of a folder's files up to date. Those in `postponed` are listed without being read. */
export async function readFiles(
  scope: ReadScope,
  folderId: number,
  files: readonly KnownFile[],
  postponed: ReadonlySet<NamedFile>,
): Promise<FileOutcome[]> {
  const { context, claimed } = scope;
  const outcomes: FileOutcome[] = [];
  const toRead: KnownFile[] = [];
  const toPresume: KnownFile[] = [];
  for (const { file, known: byName } of files) {
    const known = byName && !claimed.has(byName.id) ? byName : undefined;
    if (known && isCurrent({ file, known }, context) && !scope.full) {
      if (known.gone_at) claimed.add(known.id);
      outcomes.push({ file, record: { ...known, gone_at: null }, changed: known.gone_at !== null });
    } else if (!(await context.settling.isSettled(file, scope.ownClock))) {
      outcomes.push(inFlux({ file, known }));
    } else (postponed.has(file) ? toPresume : toRead).push({ file, known });
  }
  outcomes.push(...(await presume(scope, folderId, toPresume)), ...(await read(scope, folderId, toRead)));
  // A file may have moved since it was listed, and been claimed by the folder that it is in now.
  return outcomes.filter(({ record, changed }) => changed || !record || !claimed.has(record.id));
}

/** It stays as it was until the next look. */
function inFlux({ file, known }: KnownFile): FileOutcome {
  return { file, record: known?.gone_at ? undefined : known, changed: false, pending: 'writing' };
}

async function presume(scope: ReadScope, folderId: number, files: readonly KnownFile[]): Promise<FileOutcome[]> {
  const check = scope.mayHaveMoves && files.some(({ known }) => !known);
  const sizes = check ? await scope.context.moves.knownSizes(files.map(({ file }) => file.size)) : new Set();
  const outcomes: FileOutcome[] = [];
  for (const { file, known } of files) {
    const pending = 'probe';
    if (known && !known.gone_at) {
      outcomes.push({ file, record: { ...known, stamp: null }, changed: known.stamp !== null, pending });
    } else if (known || sizes.has(file.size)) {
      // It may be a moved file, and listing it now would give it a new id.
      outcomes.push({ file, record: undefined, changed: false, pending });
    } else {
      const record = { ...(await recordOf(scope, folderId, file, undefined)), facts: presumedFacts(file) };
      outcomes.push({ file, record, changed: true, pending });
    }
  }
  return outcomes;
}

async function read(scope: ReadScope, folderId: number, files: readonly KnownFile[]): Promise<FileOutcome[]> {
  if (files.length === 0) return [];
  const allReadings = await readingsOf(scope, files);
  scope.count({ read: files.length });
  // A file that was moved or replaced since it was listed must not be recorded with what its path gave.
  const steady = await Promise.all(
    files.map(({ file }, index) => {
      const reading = allReadings[index];
      return reading && 'version' in reading
        ? isAsListed(reading.version, file, scope.ownClock)
        : isStillAt(file.path, file, scope.ownClock);
    }),
  );
  const readings = allReadings.map((reading, index) => (steady[index] ? reading : undefined));
  const origins = await originsOf(scope, files, readings);

  const outcomes: FileOutcome[] = [];
  for (const [index, { file, known }] of files.entries()) {
    if (!steady[index]) {
      outcomes.push(inFlux({ file, known }));
      continue;
    }
    const reading = readings[index] ?? { problem: 'It was not read', transient: true };
    const origin = origins.get(file) ?? (known && !scope.claimed.has(known.id) ? known : undefined);
    const record = await recordOf(scope, folderId, file, origin);
    if (origin) scope.claimed.add(origin.id);
    if ('facts' in reading) {
      const { fingerprint, facts } = reading;
      outcomes.push({
        file,
        record: { ...record, fingerprint, facts, stamp: stampFor(file, scope.context) },
        changed: true,
      });
    } else if (reading.transient) {
      // What was read before still stands: the fault may not be the file's. It may also be a moved file, whose
      // own record must remain the only one with its identity.
      const before = known?.fingerprint ? { fingerprint: known.fingerprint, facts: known.facts } : {};
      outcomes.push({
        file,
        record: { ...record, ...before, identity: known?.identity ?? null, problem: reading.problem },
        changed: true,
        pending: 'retry',
      });
    } else {
      outcomes.push({
        file,
        record: { ...record, problem: reading.problem, stamp: stampFor(file, scope.context) },
        changed: true,
      });
    }
  }
  return outcomes;
}

async function readingsOf(
  { context, signal }: ReadScope,
  files: readonly KnownFile[],
): Promise<(Reading | PlaylistReading | undefined)[]> {
  const media = files.filter(({ file }) => file.role !== 'playlist');
  const paths = media.map(({ file }) => ({ path: bytesOf(file.path), extension: file.extension }));
  const fromWorkers = (paths.length > 0 ? await context.reader.read(paths, signal) : []).values();
  const readings = [];
  for (const { file } of files) {
    readings.push(
      file.role === 'playlist' ? await readPlaylistFacts(file.path, context.legacyEncoding) : fromWorkers.next().value,
    );
  }
  return readings;
}

async function originsOf(
  { context, mayHaveMoves, claimed }: ReadScope,
  files: readonly KnownFile[],
  readings: readonly (Reading | PlaylistReading | undefined)[],
): Promise<Map<NamedFile, Origin | undefined>> {
  const arrivals = files.flatMap(({ file, known }, index) => {
    const reading = readings[index];
    if (!mayHaveMoves || !reading || !('facts' in reading)) return [];
    // Of several deleted files with one name and content, the one that comes back may not be the last.
    const isAlike = known?.fingerprint === reading.fingerprint && !known.gone_at;
    const same = known && (known.identity === (file.identity ?? null) || isAlike);
    return same ? [] : [{ ...file, fingerprint: reading.fingerprint, file }];
  });
  const origins = await context.moves.originsOf(arrivals, claimed);
  return new Map(arrivals.map(({ file }, index) => [file, origins[index]]));
}

async function recordOf(
  { context, startedAt }: ReadScope,
  folderId: number,
  { name, label, size, identity }: NamedFile,
  origin: Origin | undefined,
): Promise<FileRecord> {
  return {
    id: origin?.id ?? (await context.ids.next()),
    folder_id: folderId,
    name,
    match_key: matchKeyOf(label),
    size,
    stamp: null,
    identity: identity ?? null,
    fingerprint: null,
    facts: null,
    problem: null,
    given_title: origin?.given_title ?? null,
    found_at: origin?.found_at ?? startedAt,
    gone_at: null,
  };
}
