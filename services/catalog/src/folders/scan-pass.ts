import type { BigIntStats } from 'node:fs';
import { HearthError } from '@hearth/contracts';
import { LRUCache } from 'lru-cache';
import type { FolderEntry } from '../library/entries.ts';
import { isDiscFolder } from '../music/discs.ts';
import { identityOf } from '../reading/file-version.ts';
import { digestOf } from '../store/digest.ts';
import { type BytePath, displayPath, joinPath, namesOf, parentOf, ROOT } from './byte-path.ts';
import { folderKey } from './file-entries.ts';
import { absentFolders, type Survey } from './folder-fates.ts';
import type { FolderTree } from './folder-tree.ts';
import { causeOf, type FolderContents, isBare, isMissing, listFolder, nodeOf, statOf } from './list-folder.ts';
import { mountStates } from './mounts.ts';
import {
  type FolderResult,
  type FolderScope,
  type FolderVisit,
  mediaFilesOf,
  SLICE_FILES,
  scanFolder,
} from './scan-folder.ts';
import { holdsFiles } from './scan-records.ts';
import { type AlbumFiles, sidecarsOf } from './sidecars.ts';
import type { FolderWatcher } from './watcher.ts';
import { withdrawFolders } from './withdraw-folders.ts';

export interface Root {
  readonly path: BytePath;
  readonly title: string;
  readonly tree: FolderTree;
  readonly watcher: FolderWatcher;
}

/** The folders to look at. `true` takes in everything below; otherwise only subfolders that are new. */
export type Targets = ReadonlyMap<BytePath, boolean>;

/** Edits that wait for a pause in the scan. */
export interface Turns {
  isWanted(): boolean;
  /** Makes them, and gives what their own scans found. */
  take(): Promise<Survey[]>;
}

interface Above {
  readonly folders: readonly FolderEntry[];
  readonly stats: readonly BigIntStats[];
  /** Set for a disc folder. */
  readonly album?: AlbumFiles;
}

/** A folder that could be listed, one that is not to be, or the reason why it is away. */
type Opening = { stats: BigIntStats; contents: FolderContents } | 'missing' | { away: string };

/** Enough to keep the readers busy while a batch is written. A folder itself counts as some files. */
const FILES_AT_ONCE = 1600;
const FOLDER_WEIGHT = 10;
const FOLDERS_LISTED_AHEAD = 8;
/** A listing that has waited longer than this for its turn is made again. */
const LISTING_AGE_MS = 1000;

/** One walk over some folders of a root. Folders are taken one by one, while their files are read side by side. */
export class ScanPass {
  readonly results: FolderResult[] = [];
  readonly survey: Survey = { listed: new Map(), missing: new Set(), away: new Map() };
  readonly #scope: FolderScope;
  readonly #root: Root;
  readonly #turns: Turns | undefined;
  readonly #running = new Set<Promise<void>>();
  readonly #ahead = new LRUCache<BytePath, Promise<Opening>>({ max: 256, ttl: LISTING_AGE_MS });
  #weight = 0;
  #onRoom: (() => void) | undefined;
  #failure: { error: unknown } | undefined;

  /** Without `turns` it is the scan of an edit, which gives way to nothing and does not go looking for new folders. */
  constructor(scope: FolderScope, root: Root, turns?: Turns) {
    this.#turns = turns;
    this.#scope = scope;
    this.#root = root;
  }

  async run(targets: Targets): Promise<void> {
    const { tree, watcher } = this.#root;
    const drives = async (): Promise<unknown> => (await mountStates(this.#root.path, [])).get(ROOT);
    const drivesBefore = await drives();
    try {
      const ordered = [...targets].sort(([a], [b]) => a.length - b.length);
      for (const [path, deep] of ordered) await this.#visitTarget(path, deep);
      await Promise.all(this.#running);
      if (this.#failure) throw this.#failure.error;
      const absent = absentFolders(tree, this.survey);
      if (absent.some(({ state }) => state === 'gone') && (await drives()) !== drivesBefore) {
        throw new HearthError('unavailable', 'A drive came or went during the scan');
      }
      for (const record of absent) tree.set(record);
      await withdrawFolders(this.#scope.queue, absent);
      await this.#reportAway();
      watcher.keepOnly((path) => (tree.at(path)?.state ?? 'gone') !== 'gone');
    } finally {
      await Promise.all(this.#running);
      await this.#scope.queue.flush();
    }
  }

  async #visitTarget(path: BytePath, deep: boolean): Promise<void> {
    const above = await this.#above(path);
    // A disc's folder takes its cover and more from the album's, and an unknown folder is found through its parent.
    // Only the parent's listing tells a deleted folder from a link whose target is away.
    const isAbsent = await statOf(joinPath(this.#root.path, path)).then(() => false, isMissing);
    if (above && (path === ROOT || !(isAbsent || this.#isDisc(path)))) await this.#visit(path, deep, above);
    else await this.#visitTarget(parentOf(path), deep && !above);
  }

  async #above(path: BytePath): Promise<Above | undefined> {
    const folders: FolderEntry[] = [];
    const stats: BigIntStats[] = [];
    for (let at = path; at !== ROOT; ) {
      at = parentOf(at);
      const record = this.#root.tree.at(at);
      const found = await statOf(joinPath(this.#root.path, at)).catch(() => undefined);
      if (record?.state !== 'present' || !found) return undefined;
      folders.unshift(await this.#entryOf(record.id, at));
      stats.unshift(found);
    }
    return { folders, stats };
  }

  async #visit(path: BytePath, deep: boolean, above: Above): Promise<void> {
    const { context, signal } = this.#scope;
    const { tree, path: root } = this.#root;
    signal.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
    if (this.survey.listed.has(path)) return;
    await this.#giveWay();
    const opening = await (this.#ahead.get(path) ?? this.#open(path, above.stats));
    this.#ahead.delete(path);
    if (opening === 'missing') return void this.survey.missing.add(path);
    if ('away' in opening) return void this.survey.away.set(path, opening.away);
    const { stats, contents } = opening;
    const identity = identityOf(stats) ?? null;
    const known = await tree.recognise(path, identity ?? undefined);
    const mount = above.stats.length > 0 && above.stats.at(-1)?.dev !== stats.dev;
    if (isBare(contents) && (path === ROOT ? await holdsFiles(context.database, root) : known?.mount && !mount)) {
      this.survey.away.set(path, 'It is empty, so its drive is taken to be away');
      return;
    }
    this.survey.listed.set(path, new Set(contents.subfolders));
    for (const [name, cause] of contents.unreachable) this.survey.away.set(joinPath(path, name), cause);

    const id = known?.id ?? (await context.ids.next());
    const folders = [...above.folders, await this.#entryOf(id, path)];
    const files = contents.files.map((file) => ({
      ...file,
      path: joinPath(joinPath(root, path), file.name),
      label: displayPath(file.name, context.legacyEncoding),
    }));
    const discs = contents.subfolders
      .filter((name) => this.#isDisc(joinPath(path, name)))
      .map((name) => displayPath(name, context.legacyEncoding));
    const sidecars = sidecarsOf(files, above.album, discs.length > 0);
    const sheetsAbove = above.album?.cueSheets ?? [];
    const stamps = [...files, ...sheetsAbove, sidecars.cover, sidecars.booklet].map(
      (file) => file && file.name + file.stamp,
    );
    const signature = digestOf([
      context.derivation,
      this.#scope.rules.version,
      path,
      folders,
      stamps,
      [...contents.unreachable],
      discs,
      identity,
      mount,
    ]);
    const record = { id, root, path, identity, mount, state: 'present', signature } as const;
    const visit = {
      record,
      isNew: !known,
      folders,
      files,
      sidecars,
      sheetsAbove,
      discs,
      unreachable: contents.unreachable,
    };
    if (known?.signature === signature && !this.#scope.full) this.#scope.count({ seen: mediaFilesOf(visit).length });
    else await this.#startScan(visit);

    const replaced = known?.path !== path || known.identity !== identity || known.state !== 'present';
    const subfolders = contents.subfolders.map((name) => joinPath(path, name));
    await this.#visitBelow(subfolders, deep || replaced, { folders, stats: [...above.stats, stats], album: sidecars });
  }

  async #visitBelow(subfolders: readonly BytePath[], deep: boolean, { album, ...above }: Above): Promise<void> {
    const isNew = (path: BytePath): boolean => this.#root.tree.at(path)?.state !== 'present';
    const wanted = subfolders.filter((path) => deep || this.#isDisc(path) || (this.#turns && isNew(path)));
    for (const [index, path] of wanted.entries()) {
      const entering = index === 0 ? 0 : index + FOLDERS_LISTED_AHEAD - 1;
      for (const next of wanted.slice(entering, index + FOLDERS_LISTED_AHEAD)) {
        if (!this.survey.listed.has(next)) this.#ahead.set(next, this.#open(next, above.stats));
      }
      await this.#visit(path, deep, this.#isDisc(path) ? { ...above, album } : above);
    }
  }

  /** A user's change should not wait for a long scan, so it is made between two folders, with nothing in flight. */
  async #giveWay(): Promise<void> {
    if (!this.#turns?.isWanted()) return;
    await Promise.all(this.#running);
    this.#ahead.clear();
    await this.#scope.queue.flush();
    for (const { listed } of await this.#turns.take()) {
      for (const [path, subfolders] of listed) {
        if (this.survey.listed.has(path)) this.survey.listed.set(path, subfolders);
        this.survey.missing.delete(path);
      }
    }
  }

  async #open(path: BytePath, above: Above['stats']): Promise<Opening> {
    const { followLink, excludedNode } = this.#scope.context;
    const absolute = joinPath(this.#root.path, path);
    try {
      const stats = await statOf(absolute);
      const node = nodeOf(stats);
      if (above.some((other) => nodeOf(other) === node) || (path !== ROOT && node === excludedNode)) return 'missing';
      // Watched before it is listed, so that nothing can happen unseen in between.
      this.#root.watcher.add(path, absolute, `${node}:${identityOf(stats)}`);
      return { stats, contents: await listFolder(absolute, followLink) };
    } catch (error) {
      return path !== ROOT && isMissing(error) ? 'missing' : { away: causeOf(error) };
    }
  }

  async #startScan(visit: FolderVisit): Promise<void> {
    while (this.#weight >= FILES_AT_ONCE) {
      await new Promise<void>((resolve) => {
        this.#onRoom = resolve;
      });
    }
    const weight = FOLDER_WEIGHT + Math.min(visit.files.length, SLICE_FILES);
    this.#weight += weight;
    this.#root.tree.set({ ...visit.record, signature: null });
    const scan: Promise<void> = scanFolder(this.#scope, visit)
      .then(
        (result) => {
          this.#root.tree.set(result.record);
          this.results.push(result);
        },
        (error: unknown) => {
          this.#failure ??= { error };
        },
      )
      .finally(() => {
        this.#running.delete(scan);
        this.#weight -= weight;
        this.#onRoom?.();
      });
    this.#running.add(scan);
  }

  /** Names that a listing found unreachable are among its own folder's problems; this reports the rest. */
  async #reportAway(): Promise<void> {
    const { context, queue } = this.#scope;
    const { tree, path: root } = this.#root;
    for (const [path, cause] of this.survey.away) {
      if (path !== ROOT && this.survey.listed.get(parentOf(path))?.has(namesOf(path).at(-1) ?? ROOT) === false)
        continue;
      const id = tree.at(path)?.id ?? (await context.ids.next());
      const record = { identity: null, mount: false, ...tree.at(path), id, root, path, signature: null };
      tree.set({ ...record, state: 'offline' });
      const list = [{ path: displayPath(joinPath(root, path), context.legacyEncoding), cause }];
      await queue.add({
        folderId: id,
        folders: [{ ...record, state: 'offline' }],
        problems: [{ owner: folderKey(id), list }],
      });
    }
  }

  async #entryOf(id: number, path: BytePath): Promise<FolderEntry> {
    const name = namesOf(path).at(-1);
    return {
      key: folderKey(id),
      title: name ? displayPath(name, this.#scope.context.legacyEncoding) : this.#root.title,
      writable: (await this.#scope.context.writable.placeOf(this.#root.path, path))?.access,
    };
  }

  #isDisc(path: BytePath): boolean {
    const [name = '', parent = ''] = displayPath(path, this.#scope.context.legacyEncoding).split('/').reverse();
    return isDiscFolder(name, parent);
  }
}
