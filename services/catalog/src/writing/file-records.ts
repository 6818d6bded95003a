import { type BytePath, bytesOf, displayPath, joinPath } from '../folders/byte-path.ts';
import { stampOf, statOf } from '../folders/list-folder.ts';
import { stampFor } from '../folders/read-files.ts';
import type { ScanContext } from '../folders/scan-context.ts';
import { type FileRecord, loadFiles, saveRecords } from '../folders/scan-records.ts';
import { markPlaylists } from '../playlists/file-resolver.ts';
import { matchKeyOf } from '../playlists/references.ts';
import { identityOf } from '../reading/file-version.ts';
import { run, sql } from '../store/sql.ts';
import type { Subject } from './subjects.ts';

// An edit writes the scanner's records itself. The scan that follows then has nothing to wait for, read or guess.

export type Content = Pick<FileRecord, 'facts' | 'fingerprint'>;

export async function recordUpload(
  context: ScanContext,
  folder: Subject,
  file: { id: number; name: BytePath; content: Content },
): Promise<void> {
  const fresh = { id: file.id, folder_id: folder.folderId, problem: null, given_title: null, gone_at: null };
  const onDisk = await describe(context, folder, file.name);
  await save(context, folder, [{ ...fresh, ...file.content, ...onDisk, found_at: new Date() }]);
}

/** Call it before the files move, and what it returns afterwards. */
export async function prepareRenames(
  context: ScanContext,
  folder: Subject,
  renames: readonly { from: BytePath; to: BytePath; title?: string }[],
): Promise<() => Promise<void>> {
  const known = new Map((await loadFiles(context.database, folder.folderId)).map((record) => [record.name, record]));
  const moving: { record: FileRecord; to: BytePath; isCurrent: boolean }[] = [];
  for (const { from, to, title = null } of renames) {
    const record = known.get(from);
    if (!record || record.gone_at) continue;
    const isCurrent = record.stamp === (await describe(context, folder, from)).stamp;
    moving.push({ record: { ...record, given_title: title }, to, isCurrent });
  }
  return async () => {
    const records = moving.map(async ({ record, to, isCurrent }) => ({
      ...record,
      ...(await describe(context, folder, to)),
      ...(isCurrent ? {} : { stamp: null }),
    }));
    await save(context, folder, await Promise.all(records));
  };
}

/** Left to the scan, a deletion would count as a move if a copy of the file had come lately. */
export function recordDeletion({ writer }: ScanContext, folderIds: readonly number[], fileId?: number): Promise<void> {
  return writer.revise(async (database) => {
    const gone = await run<Pick<FileRecord, 'id' | 'match_key'>>(
      database,
      sql`update files set gone_at = now()
          where gone_at is null and (folder_id = any(${folderIds}) or id = ${fileId ?? 0}) returning id, match_key`,
    );
    await markPlaylists(database, gone);
    return [];
  });
}

async function describe(
  context: ScanContext,
  { place }: Subject,
  name: BytePath,
): Promise<Pick<FileRecord, 'name' | 'match_key' | 'size' | 'stamp' | 'identity'>> {
  const stats = await statOf(joinPath(place.real, name));
  return {
    name,
    match_key: matchKeyOf(displayPath(name, context.legacyEncoding)),
    size: Number(stats.size),
    stamp: stampFor({ stamp: stampOf(stats) }, context),
    identity: identityOf(stats) ?? null,
  };
}

function save({ writer }: ScanContext, { folderId }: Subject, files: FileRecord[]): Promise<void> {
  return writer.revise(async (database) => {
    // The name may have been another file's until a moment ago.
    await run(
      database,
      sql`update files set gone_at = now()
          where folder_id = ${folderId} and gone_at is null and name = any(${files.map(({ name }) => bytesOf(name))})`,
    );
    await saveRecords(database, { folders: [], files, remaining: [] });
    return [];
  });
}
