import { views } from '@hearth/contracts';
import { type Queryable, releaseMemory } from '@hearth/runtime';
import type { Snapshot } from '../browse/snapshot.ts';
import { parseOwnId } from '../library/object-ids.ts';
import { evaluate, sql } from '../store/sql.ts';
import type { SongNode } from './model.ts';
import type { Naming } from './names.ts';
import { type FolderRow, folderRows, itemRows, NodeMaker } from './rows.ts';
import { type Contents, SOURCES, SongTree } from './tree.ts';

const KEPT_UNUSED_MS = 60 * 60_000;
/** Reading this many leaves tens of megabytes of garbage. */
const MANY_SONGS = 50_000;

/**
 * Holds the tree of songs while it is in use. Each use first reads again the folders that the change log names, so
 * the tree is never older than the revision that was current when the question came.
 */
export class SongKeeper {
  readonly #naming: Naming;
  #held: { tree: SongTree; revision: number } | undefined;
  #reading: Promise<unknown> | undefined;
  #expiry: NodeJS.Timeout | undefined;

  constructor(naming: Naming) {
    this.#naming = naming;
  }

  async treeAt({ database, revision }: Snapshot): Promise<SongTree> {
    while (!this.#held || this.#held.revision < revision) {
      this.#reading ??= this.#catchUp(database, revision).finally(() => {
        this.#reading = undefined;
      });
      await this.#reading;
    }
    this.#expiry ??= setTimeout(() => this.release(), KEPT_UNUSED_MS).unref();
    this.#expiry.refresh();
    return this.#held.tree;
  }

  /** Undefined for one that is gone. What the tree leaves out, such as a video, is read for the occasion. */
  async items(snapshot: Snapshot, ids: readonly number[]): Promise<(SongNode | undefined)[]> {
    const tree = await this.treeAt(snapshot);
    const missing = ids.filter((id) => !tree.songs.has(id));
    const others = new Map<number, SongNode>();
    if (missing.length > 0) {
      const maker = new NodeMaker(this.#naming.legacyEncoding);
      for await (const rows of itemRows(snapshot.database, sql`kind > 'folder' and id = any(${missing})`))
        for (const row of rows) others.set(row.id, maker.song(row, tree.folder(row.parent_id)));
    }
    return ids.map((id) => tree.songs.get(id) ?? others.get(id));
  }

  release(): void {
    clearTimeout(this.#expiry);
    this.#expiry = undefined;
    this.#held = undefined;
  }

  async #catchUp(database: Queryable, revision: number): Promise<void> {
    const { folders, legacyEncoding } = this.#naming;
    const tree = this.#held?.tree ?? new SongTree(folders.length <= 1);
    const changed = this.#held && (await changedSince(database, this.#held.revision));
    if (changed?.length === 0) {
      this.#held = { tree, revision };
      return;
    }
    const contents = new Map<number, Contents>();
    const contentsOf = (id: number): Contents => {
      const found = contents.get(id) ?? { songs: [], playlists: [], folders: [] };
      contents.set(id, found);
      return found;
    };
    for (const id of changed ?? [SOURCES]) contentsOf(id);
    const within = changed ? sql`parent_id = any(${changed})` : sql`true`;
    const maker = new NodeMaker(legacyEncoding);

    const found: FolderRow[] = [];
    for await (const rows of folderRows(database, sql`(parent_id is null or ${within})`)) found.push(...rows);
    const audible = sql`(kind in ('track', 'radio') or (kind = 'playlist' and state = 'present')) and shelf < 2`;
    for await (const rows of itemRows(database, sql`${audible} and ${within}`)) {
      for (const row of rows) {
        const [folder, { songs, playlists }] = [tree.folder(row.parent_id), contentsOf(row.parent_id)];
        if (row.kind === 'playlist') playlists.push(maker.playlist(row, folder));
        else songs.push(maker.song(row, folder));
      }
    }

    // Nothing waits from here on, so no question sees the tree half changed.
    for (const row of found) {
      const facts = { name: maker.folderName(row), modified: row.modified, onDisk: row.on_disk };
      contentsOf(row.parent_id ?? SOURCES).folders.push(Object.assign(tree.folder(row.id), facts));
    }
    tree.replace(contents);
    this.#held = { tree, revision };
    if (!changed && tree.songs.size >= MANY_SONGS) setImmediate(releaseMemory);
  }
}

/** The containers that changed, or none if no item did, as when a stored playlist is edited. */
async function changedSince(database: Queryable, revision: number): Promise<number[]> {
  const logged = sql`array(select id from container_revisions where revision > ${revision})`;
  const ids = await evaluate<string[]>(database, logged);
  return ids.includes(views.folders) ? [SOURCES, ...ids.flatMap((id) => parseOwnId(id) ?? [])] : [];
}
