import { realpath } from 'node:fs/promises';
import { HearthError } from '@hearth/contracts';
import { counter, type Settings } from '@hearth/runtime';
import type { Source } from '../library/source.ts';
import { READER_VERSION } from '../reading/facts.ts';
import { createReader } from '../reading/reader.ts';
import { digestOf } from '../store/digest.ts';
import { type BytePath, bytePath, bytesOf, displayPath, isWithin, namesOf } from './byte-path.ts';
import type { Edit } from './edit-queue.ts';
import { type FolderSettings, FolderSource } from './folder-source.ts';
import { nodeOf, statOf } from './list-folder.ts';
import { isLitter } from './litter.ts';
import { Moves } from './moves.ts';
import type { ScanContext } from './scan-context.ts';
import { loadFolders, loadRoots } from './scan-records.ts';
import { Settling } from './settling.ts';
import { withdrawFolders } from './withdraw-folders.ts';
import { WritableFolders } from './writable-folders.ts';
import { WriteQueue } from './write-queue.ts';

export type RootSettings = FolderSettings & Pick<Settings, 'folders' | 'writable' | 'data' | 'legacyEncoding'>;

export interface FolderSources {
  readonly sources: readonly Source[];
  readonly context: ScanContext;
  /** Changes files below one root. */
  edit(root: BytePath, change: Edit): Promise<void>;
  stop(): Promise<void>;
}

interface ResolvedRoot {
  readonly path: BytePath;
  readonly real: BytePath;
}

/** Starts a source for each folder in the settings, and withdraws the folders that are no longer among them. */
export async function startFolderSources(
  settings: RootSettings,
  shared: Pick<
    ScanContext,
    'database' | 'writer' | 'ids' | 'log' | 'derivation' | 'rules' | 'startDelay' | 'filesSeen' | 'afterScan'
  >,
): Promise<FolderSources> {
  const { database, log } = shared;
  const { legacyEncoding } = settings;
  const roots = distinctRoots(await Promise.all(settings.folders.map(resolveRoot)));
  const paths = roots.map(({ path }) => path);
  const sources: FolderSource[] = [];
  const context: ScanContext = {
    ...shared,
    legacyEncoding,
    derivation: digestOf([shared.derivation, READER_VERSION, legacyEncoding]),
    reader: createReader({ log, legacyEncoding }),
    moves: new Moves(database, paths),
    settling: new Settling(),
    writable: await WritableFolders.resolve(settings, paths, log),
    filesRead: counter('scan_files_read', 'Media files that the scanner has read'),
    // What a link points to within the library is listed where it really is, and only there.
    followLink: (target) => !roots.some(({ real }) => isScannedUnder(target, real) || isWithin(real, target)),
    excludedNode: await statOf(bytePath(settings.data)).then(nodeOf, () => undefined),
    revisit: (folderId) => {
      for (const source of sources) source.revisit(folderId);
    },
  };

  const queue = new WriteQueue(context);
  for (const former of (await loadRoots(database)).filter((root) => !paths.includes(root))) {
    const records = (await loadFolders(database, former)).filter(({ state }) => state !== 'gone');
    await withdrawFolders(
      queue,
      records.map((record) => ({ ...record, state: 'gone', signature: null })),
    );
  }
  await queue.flush();
  sources.push(...paths.map((path) => new FolderSource(context, path, titleOf(path, paths), settings)));
  return {
    sources,
    context,
    async edit(root, change) {
      const source = sources[paths.indexOf(root)];
      if (!source) throw new HearthError('not-found', 'That folder is no longer served');
      await source.edit(change);
    },
    async stop() {
      await Promise.all(sources.map((source) => source.stop()));
      await context.reader.close();
    },
  };
}

async function resolveRoot(folder: string): Promise<ResolvedRoot> {
  const path = bytePath(folder);
  return { path, real: await realpath(bytesOf(path), 'buffer').then(bytePath, () => path) };
}

/** Leaves out a folder that is named twice, or lies inside another. */
function distinctRoots(roots: readonly ResolvedRoot[]): ResolvedRoot[] {
  return roots.filter(
    ({ real }, index) =>
      !roots.some((other, at) => (other.real === real ? at < index : isScannedUnder(real, other.real))),
  );
}

function isScannedUnder(path: BytePath, root: BytePath): boolean {
  return isWithin(path, root) && !namesOf(path.slice(root.length) as BytePath).some(isLitter);
}

/** Its name; where two roots share one, its whole path. */
function titleOf(path: BytePath, all: readonly BytePath[]): string {
  const name = namesOf(path).at(-1);
  const shared = all.some((other) => other !== path && namesOf(other).at(-1) === name);
  return displayPath(name && !shared ? name : path);
}
