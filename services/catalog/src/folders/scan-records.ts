import type { Queryable } from '@hearth/runtime';
import type { Presence } from '../library/entries.ts';
import type { PlaylistFacts } from '../playlists/file-facts.ts';
import type { MediaFacts } from '../reading/facts.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { upsert } from '../store/upsert.ts';
import { type BytePath, byteaOf, bytePath, bytesOf } from './byte-path.ts';

export interface FolderRecord {
  readonly id: number;
  readonly root: BytePath;
  readonly path: BytePath;
  readonly identity: string | null;
  /** It was on another device than its parent, so when it is empty or missing its drive is away. */
  readonly mount: boolean;
  readonly state: Presence;
  readonly signature: string | null;
}

export interface FileRecord {
  readonly id: number;
  readonly folder_id: number;
  readonly name: BytePath;
  readonly match_key: string;
  readonly size: number;
  readonly stamp: string | null;
  readonly identity: string | null;
  readonly fingerprint: string | null;
  readonly facts: MediaFacts | PlaylistFacts | null;
  readonly problem: string | null;
  readonly given_title: string | null;
  readonly found_at: Date;
  readonly gone_at: Date | null;
}

/** Changes to the scanner's own tables. */
export interface RecordChanges {
  readonly folders: FolderRecord[];
  readonly files: FileRecord[];
  /** In each of these folders, every file but those listed is gone. */
  readonly remaining: { folderId: number; fileIds: readonly number[] }[];
}

type Stored<Record, Paths extends keyof Record> = Omit<Record, Paths> & { [Path in Paths]: Buffer };

export async function loadFolders(database: Queryable, root: BytePath): Promise<FolderRecord[]> {
  const rows = await run<Stored<FolderRecord, 'root' | 'path'>>(
    database,
    sql`select * from folders where root = ${bytesOf(root)} order by state desc, id`,
  );
  return rows.map((row) => ({ ...row, root, path: bytePath(row.path) }));
}

export async function loadRoots(database: Queryable): Promise<BytePath[]> {
  const rows = await run<{ root: Buffer }>(database, sql`select distinct root from folders where state <> 'gone'`);
  return rows.map(({ root }) => bytePath(root));
}

/** Those that are gone come first, so that of two with one name the present one is met last. */
export async function loadFiles(database: Queryable, folderId: number): Promise<FileRecord[]> {
  const rows = await run<Stored<FileRecord, 'name'>>(
    database,
    sql`select * from files where folder_id = ${folderId} order by gone_at nulls last`,
  );
  return rows.map((row) => ({ ...row, name: bytePath(row.name) }));
}

export function knowsAnyFile(database: Queryable): Promise<boolean> {
  return evaluate(database, sql`exists (select from files)`);
}

export function holdsFiles(database: Queryable, root: BytePath): Promise<boolean> {
  return evaluate(
    database,
    sql`exists (select from files f join folders d on d.id = f.folder_id where d.root = ${bytesOf(root)} and f.gone_at is null)`,
  );
}

/** Returns the files that went. */
export async function saveRecords(
  database: Queryable,
  { folders, files, remaining }: RecordChanges,
): Promise<Pick<FileRecord, 'id' | 'match_key'>[]> {
  const lastOfEach = <Row extends { id: number }>(rows: Row[]): Row[] => [
    ...new Map(rows.map((row) => [row.id, row])).values(),
  ];
  await upsert(
    database,
    'folders',
    lastOfEach(folders).map((row) => ({ ...row, root: byteaOf(row.root), path: byteaOf(row.path) })),
  );
  await upsert(
    database,
    'files',
    lastOfEach(files).map((row) => ({ ...row, name: byteaOf(row.name) })),
  );
  if (remaining.length === 0) return [];
  return run(
    database,
    sql`update files set gone_at = now()
        where folder_id = any(${remaining.map(({ folderId }) => folderId)}) and gone_at is null
          and id <> all(${remaining.flatMap(({ fileIds }) => fileIds)})
        returning id, match_key`,
  );
}
