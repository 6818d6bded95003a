import { folderKey } from './file-entries.ts';
import type { FolderRecord } from './scan-records.ts';
import type { WriteQueue } from './write-queue.ts';

/** Stores folders that are offline or gone, and gives their items the same state. */
export async function withdrawFolders(queue: WriteQueue, records: readonly FolderRecord[]): Promise<void> {
  for (const record of records) {
    const { id: folderId, state } = record;
    if (state === 'present') continue;
    await queue.add({
      folderId,
      folders: [record],
      withdraw: [{ folder: folderKey(folderId), keep: [], state }],
      problems: [{ owner: folderKey(folderId), list: [] }],
      remaining: state === 'gone' ? [{ folderId, fileIds: [] }] : [],
    });
  }
}
