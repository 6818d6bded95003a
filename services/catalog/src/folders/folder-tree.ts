import { identityOf } from '../reading/file-version.ts';
import { type BytePath, joinPath } from './byte-path.ts';
import { statOf } from './list-folder.ts';
import type { FolderRecord } from './scan-records.ts';

/** The folders of one root, as last seen. */
export class FolderTree {
  readonly #byId = new Map<number, FolderRecord>();
  readonly #byPath = new Map<BytePath, number>();
  readonly #byIdentity = new Map<string, number>();

  /** Of two records with one path, the later one holds it. */
  constructor(records: readonly FolderRecord[]) {
    for (const record of records) this.set(record);
  }

  all(): FolderRecord[] {
    return [...this.#byId.values()];
  }

  get(id: number): FolderRecord | undefined {
    return this.#byId.get(id);
  }

  at(path: BytePath): FolderRecord | undefined {
    const record = this.#byId.get(this.#byPath.get(path) ?? 0);
    return record?.path === path ? record : undefined;
  }

  set(record: FolderRecord): void {
    this.#byId.set(record.id, record);
    if (record.state !== 'gone' || !this.at(record.path)) this.#byPath.set(record.path, record.id);
    if (record.identity) this.#byIdentity.set(record.identity, record.id);
  }

  /** The record of the folder now found at `path`: its own from before a rename, else the one of that path. */
  async recognise(path: BytePath, identity: string | undefined): Promise<FolderRecord | undefined> {
    const renamed = this.#byId.get(this.#byIdentity.get(identity ?? '') ?? 0);
    if (!renamed || renamed.identity !== identity || renamed.path === path || !path || !renamed.path) {
      return this.at(path);
    }
    const stillThere = await statOf(joinPath(renamed.root, renamed.path)).then(
      (stats) => identityOf(stats) === identity,
      () => false,
    );
    return stillThere ? this.at(path) : renamed;
  }
}
