import type { Problem } from '@hearth/contracts';
import { type CueFolder, loadCueSheets } from '../cue/folder-cues.ts';
import type { TagRules } from '../tagging/rules.ts';
import { plausibleTime } from '../text/dates.ts';
import { type BytePath, displayPath, joinPath } from './byte-path.ts';
import { entriesOf, fileKey, folderKey } from './file-entries.ts';
import { isSidecar } from './file-roles.ts';
import { type FileOutcome, isCurrent, type KnownFile, type ReadScope, readFiles } from './read-files.ts';
import { type FolderRecord, loadFiles } from './scan-records.ts';
import type { NamedFile, Sidecars } from './sidecars.ts';
import type { WriteQueue } from './write-queue.ts';

export interface FolderVisit extends CueFolder {
  readonly sidecars: Sidecars;
  /** As it will be stored once every file in it has been dealt with. */
  readonly record: FolderRecord;
  readonly isNew: boolean;
  readonly unreachable: ReadonlyMap<BytePath, string>;
}

export interface FolderScope extends ReadScope {
  readonly queue: WriteQueue;
  readonly rules: TagRules;
  /** The root is new to the library, so its files count as added when they were last modified. */
  readonly firstScan: boolean;
  /** How many of a folder's unread videos to probe now. */
  allowProbes(unread: number): number;
}

export interface FolderResult {
  readonly record: FolderRecord;
  readonly writing: number;
  readonly unprobed: number;
}

/** Large folders appear, and are held in memory, a slice at a time. */
export const SLICE_FILES = 500;

export function mediaFilesOf({ files, sidecars }: Pick<FolderVisit, 'files' | 'sidecars'>): NamedFile[] {
  return files.filter((file) => !isSidecar(file.role) && !sidecars.isArtwork(file));
}

/** Makes the library's view of one folder's own files match the disk. */
export async function scanFolder(scope: FolderScope, visit: FolderVisit): Promise<FolderResult> {
  const { context, queue } = scope;
  const { id: folderId, root, path } = visit.record;
  const stored = visit.isNew ? [] : await loadFiles(context.database, folderId);
  const byName = new Map(stored.map((record) => [record.name, record]));
  const files = mediaFilesOf(visit).map((file) => ({ file, known: byName.get(file.name) }));
  const postponed = postponedVideos(scope, files);
  const cues = await loadCueSheets(visit, context);
  const folder = { ...visit, cues, rules: scope.rules };

  const problemAt = (name: BytePath, cause: string): Problem => ({
    path: displayPath(joinPath(joinPath(root, path), name), context.legacyEncoding),
    cause,
  });
  const problems = [...visit.unreachable].map(([name, cause]) => problemAt(name, cause));
  const unreachableIds = [...visit.unreachable.keys()].flatMap((name) => byName.get(name)?.id ?? []);
  const fileIds = [...unreachableIds];
  const key = folderKey(folderId);
  const writable = visit.folders.at(-1)?.writable ? [visit.folders] : [];
  const keep = writable.length > 0 ? [key] : [];
  const pending: FileOutcome['pending'][] = [];

  // Stored first, so that a scan that is cut short finds the folder and its files again.
  await queue.add({ folderId, folders: [{ ...visit.record, signature: null }] });
  for (let start = 0; start < files.length; start += SLICE_FILES) {
    const outcomes = await readFiles(scope, folderId, files.slice(start, start + SLICE_FILES), postponed);
    const put = outcomes.flatMap(({ file, record }) => {
      const addedAt = scope.firstScan ? new Date(plausibleTime(file.modifiedMs)).toISOString() : undefined;
      if (!record) return [];
      // A whole file's object has the file's id, so an upload's is known before its bytes have come.
      return entriesOf(record, file, folder).map((entry) => ({
        entry,
        addedAt,
        id: entry.key === fileKey(record.id) ? record.id : undefined,
      }));
    });
    for (const { entry } of put) keep.push(entry.key);
    for (const { file, record, changed, pending: reason } of outcomes) {
      if (reason) pending.push(reason);
      if (record) fileIds.push(record.id);
      if (!record?.problem) continue;
      const problem = problemAt(file.name, record.problem);
      problems.push(problem);
      if (changed) context.log.warn(problem, 'a file could not be read');
    }
    scope.count({ seen: outcomes.length });
    await queue.add({
      folderId,
      put,
      files: outcomes.flatMap(({ record, changed }) => (changed && record) || []),
      met: outcomes.flatMap(({ record }) => record ?? []),
    });
  }

  const record = pending.length > 0 ? { ...visit.record, signature: null } : visit.record;
  const state = unreachableIds.length > 0 ? 'offline' : 'gone';
  await queue.add({
    folderId,
    folders: [record],
    writable,
    problems: [{ owner: key, list: [...problems, ...cues.problems] }],
    ...(visit.isNew ? {} : { withdraw: [{ folder: key, keep, state }], remaining: [{ folderId, fileIds }] }),
  });
  const count = (reason: FileOutcome['pending']): number => pending.filter((other) => other === reason).length;
  return { record, writing: count('writing'), unprobed: count('probe') };
}

/** Probing takes a process for each video, so many of them are listed first and probed afterwards. */
function postponedVideos(scope: FolderScope, files: readonly KnownFile[]): Set<NamedFile> {
  const unread = files.filter(
    (known) => known.file.role === 'video' && (scope.full || !isCurrent(known, scope.context)),
  );
  // Those that could not be read before come last, or they could use up every turn.
  unread.sort((a, b) => Number(Boolean(a.known?.problem)) - Number(Boolean(b.known?.problem)));
  const waiting = unread.slice(scope.allowProbes(unread.length));
  return new Set(waiting.map(({ file }) => file));
}
