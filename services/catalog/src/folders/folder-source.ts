import { setTimeout as sleep } from 'node:timers/promises';
import type { ScanStatus, SourceStatus } from '@hearth/contracts';
import { inSpan, type Settings } from '@hearth/runtime';
import type { Source } from '../library/source.ts';
import { Backlog, PROBES_A_TURN, type Work } from './backlog.ts';
import { type BytePath, displayPath, joinPath, parentOf, ROOT } from './byte-path.ts';
import { type Edit, EditQueue } from './edit-queue.ts';
import { FolderTree } from './folder-tree.ts';
import { mountStates, sharedFileSystemOf } from './mounts.ts';
import type { ScanContext } from './scan-context.ts';
import type { FolderScope } from './scan-folder.ts';
import { ScanPass, type Turns } from './scan-pass.ts';
import { knowsAnyFile, loadFolders } from './scan-records.ts';
import { FolderWatcher } from './watcher.ts';
import { WriteQueue } from './write-queue.ts';

export type FolderSettings = Pick<Settings, 'watch' | 'rescanInterval'>;

/** Gathers a burst of events into one scan, and paces the looks at a file that is being written. */
const DEBOUNCE_MS = 400;
const MOUNT_CHECK_MS = 2000;
const RETRY_MS = 3000;
/** Even a watched root is rescanned now and then, since a full event queue drops changes silently. */
const WATCHED_RESCAN_MS = 24 * 3600_000;
/** So few videos are quicker to probe at once than to list twice. */
const PROBES_WHILE_LISTING = 8;

/** One root folder: decides when to scan what. */
export class FolderSource implements Source {
  readonly #context: ScanContext;
  readonly #path: BytePath;
  readonly #title: string;
  readonly #settings: FolderSettings;
  readonly #watcher: FolderWatcher;
  readonly #backlog = new Backlog();
  readonly #edits = new EditQueue();
  readonly #stopping = new AbortController();
  readonly #counts = { seen: 0, read: 0 };
  readonly #touched = new Set<BytePath>();
  /** Their signatures are dropped when the next scan starts, as the one under way could put them back. */
  readonly #doubted = new Set<number>();
  #tree: FolderTree | undefined;
  #working: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #state: Pick<SourceStatus, 'state' | 'detail'> = { state: 'starting' };
  #sharedFileSystem: string | undefined;
  #mounts: BytePath[] = [];
  #offline: BytePath[] = [];
  /** Such a folder may be back before the next patrol, which would then find nothing changed. */
  readonly #newlyOffline = new Set<BytePath>();
  #lastRescan = Date.now();

  constructor(context: ScanContext, path: BytePath, title: string, settings: FolderSettings) {
    this.#context = context;
    this.#path = path;
    this.#title = title;
    this.#settings = settings;
    this.#watcher = new FolderWatcher(settings.watch ? (changed) => this.#soon(changed) : undefined);
    void this.#patrol();
    this.refresh(false);
  }

  status(): SourceStatus {
    const unwatched = this.#whyNotWatched();
    return {
      name: this.#title,
      type: 'folder',
      location: displayPath(this.#path),
      state: this.#state.state,
      updates: unwatched ? 'poll' : 'watch',
      detail: this.#state.detail ?? unwatched,
    };
  }

  progress(): ScanStatus {
    const state = this.#working || this.#backlog.expectsFiles(Date.now()) ? 'scanning' : 'idle';
    return { state, ...this.#counts, waiting: this.#backlog.filesBeingWritten() };
  }

  refresh(full: boolean): void {
    this.#lastRescan = Date.now();
    // It covers what the watches have reported, which would otherwise start another scan just after this one.
    this.#touched.clear();
    this.#backlog.addEverything(full);
    this.#work();
  }

  revisit(folderId: number): void {
    const record = this.#tree?.get(folderId);
    if (record?.state !== 'present') return;
    this.#doubted.add(folderId);
    this.#backlog.add(record.path, false);
    this.#work();
  }

  /** Runs `change` while nothing of this root is being scanned, and resolves once the library shows its result. */
  edit(change: Edit): Promise<void> {
    const done = this.#edits.add(async () => {
      const targets = await change(await this.#loadTree());
      try {
        const { survey } = await this.#scan({ targets, full: false, probing: false });
        await this.#context.afterScan(true);
        return survey;
      } catch (error) {
        this.#tree = undefined;
        this.#backlog.addEverything(false);
        throw error;
      }
    });
    this.#work();
    return done;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    this.#edits.close();
    clearTimeout(this.#timer);
    this.#watcher.close();
    // A call on a dead network mount never returns, and must not hold up the stop.
    await Promise.race([this.#working, sleep(RETRY_MS, undefined, { ref: false })]);
  }

  #whyNotWatched(): string | undefined {
    if (!this.#settings.watch) return 'Watching is turned off';
    const shared = this.#sharedFileSystem && `Changes that others make on ${this.#sharedFileSystem} cannot be watched`;
    return this.#watcher.limitReached ?? shared;
  }

  #soon(path: BytePath): void {
    if (this.#stopping.signal.aborted) return;
    this.#touched.add(path);
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      for (const touched of this.#touched) this.#backlog.add(touched, false);
      this.#touched.clear();
      this.#work();
    }, DEBOUNCE_MS);
  }

  #work(): void {
    if (this.#working || this.#stopping.signal.aborted || (this.#backlog.isEmpty() && !this.#edits.isWanted())) return;
    this.#working = this.#drain().finally(() => {
      this.#working = undefined;
      this.#work();
    });
  }

  async #drain(): Promise<void> {
    const { signal } = this.#stopping;
    Object.assign(this.#counts, { seen: 0, read: 0 });
    await this.#context.startDelay;
    let changed = false;
    while (!signal.aborted) {
      await this.#edits.take();
      const work = this.#backlog.take();
      if (!work) return;
      try {
        const attributes = { 'hearth.source': this.#title };
        await inSpan('scan', { attributes }, () => this.#scan(work, this.#edits));
        changed ||= !work.probing;
        if (this.#backlog.hasChanges()) continue;
        await this.#context.afterScan(changed);
        changed = false;
      } catch (err) {
        if (signal.aborted) return;
        this.#context.log.warn({ err, folder: displayPath(this.#path) }, 'a scan failed and will be tried again');
        this.#tree = undefined;
        this.#backlog.addEverything(work.full);
        await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
      }
    }
  }

  async #loadTree(): Promise<FolderTree> {
    this.#tree ??= new FolderTree(await loadFolders(this.#context.database, this.#path));
    return this.#tree;
  }

  async #scan(work: Work, turns?: Turns): Promise<ScanPass> {
    const context = this.#context;
    const tree = await this.#loadTree();
    const doubted = this.#dropDoubtedSignatures(tree);
    const isSecondLook = work.probing || work.targets.keys().every((path) => doubted.has(path));
    let probes = PROBES_WHILE_LISTING;
    const scope: FolderScope = {
      context,
      signal: this.#stopping.signal,
      rules: context.rules(),
      queue: new WriteQueue(context),
      full: work.full,
      firstScan: tree.at(ROOT) === undefined,
      ownClock: this.#sharedFileSystem === undefined,
      mayHaveMoves: await knowsAnyFile(context.database),
      startedAt: new Date(),
      claimed: new Set(),
      count: ({ seen = 0, read = 0 }) => {
        this.#counts.read += read;
        context.filesRead.add(read);
        if (isSecondLook) return;
        this.#counts.seen += seen;
        context.filesSeen(seen);
      },
      allowProbes(unread) {
        // Each turn lists the folder again, so a large folder takes larger turns.
        if (work.probing) return Math.max(PROBES_A_TURN, Math.ceil(unread / 20));
        const allowed = unread <= probes ? unread : 0;
        probes -= allowed;
        return allowed;
      },
    };
    const pass = new ScanPass(scope, { path: this.#path, title: this.#title, tree, watcher: this.#watcher }, turns);
    await pass.run(work.targets);
    this.#backlog.finish(work, pass.results, Date.now());
    for (const path of this.#backlog.foldersBeingWritten()) this.#soon(path);
    await this.#takeStock(tree, pass.survey.away.get(ROOT));
    return pass;
  }

  /** Returns their folders' paths. */
  #dropDoubtedSignatures(tree: FolderTree): Set<BytePath> {
    const records = [...this.#doubted].flatMap((id) => tree.get(id) ?? []);
    this.#doubted.clear();
    for (const record of records) tree.set({ ...record, signature: null });
    return new Set(records.map(({ path }) => path));
  }

  async #takeStock(tree: FolderTree, awayBecause: string | undefined): Promise<void> {
    const online = tree.at(ROOT)?.state === 'present';
    const folder = displayPath(this.#path);
    if (!online && this.#state.state !== 'offline')
      this.#context.log.warn({ folder, cause: awayBecause }, 'a folder is offline');
    if (online && this.#state.state === 'offline') this.#context.log.info({ folder }, 'a folder is back online');
    this.#state = online ? { state: 'online' } : { state: 'offline', detail: awayBecause ?? this.#state.detail };

    const records = tree.all();
    this.#mounts = records.filter(({ mount, state }) => mount && state === 'present').map(({ path }) => path);
    const offlineBefore = new Set(this.#offline);
    this.#offline = records
      .filter(
        ({ state, path }) => state === 'offline' && (path === ROOT || tree.at(parentOf(path))?.state === 'present'),
      )
      .map(({ path }) => path);
    for (const path of this.#offline) if (!offlineBefore.has(path)) this.#newlyOffline.add(path);
    this.#sharedFileSystem = await sharedFileSystemOf(
      [ROOT, ...this.#mounts].map((path) => joinPath(this.#path, path)),
    );
  }

  /** Notices what no watch reports: drives that come and go, and the time for a periodic rescan. */
  async #patrol(): Promise<void> {
    const { signal } = this.#stopping;
    await this.#context.startDelay;
    let before = await mountStates(this.#path, []);
    while (await sleep(MOUNT_CHECK_MS, true, { signal }).catch(() => false)) {
      const states = await mountStates(this.#path, [...this.#mounts, ...this.#offline]);
      for (const [path, state] of states) {
        const isNewlyOffline = this.#newlyOffline.delete(path) && this.#offline.includes(path);
        if (isNewlyOffline || (before.get(path) ?? state) !== state) this.#backlog.add(path, true);
      }
      before = states;
      const interval = this.#whyNotWatched() ? this.#settings.rescanInterval * 1000 : WATCHED_RESCAN_MS;
      if (!this.#working && Date.now() - this.#lastRescan >= interval) this.refresh(false);
      this.#work();
    }
  }
}
