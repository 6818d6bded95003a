import { hasCode } from '@hearth/contracts';
import type { Change } from '../library/entries.ts';
import { markPlaylists } from '../playlists/file-resolver.ts';
import { doubtFormerFolders, forgetCopies } from './moves.ts';
import type { ScanContext } from './scan-context.ts';
import { type FileRecord, type RecordChanges, saveRecords } from './scan-records.ts';

/** Part of what was found in one folder. */
export interface Findings extends Change, Partial<RecordChanges> {
  readonly folderId: number;
  readonly met?: readonly FileRecord[];
}

const BATCH_ROWS = 2500;
const MAX_DELAY_MS = 400;

/** Gathers findings into large transactions, written in order while the scan goes on. */
export class WriteQueue {
  readonly #context: ScanContext;
  readonly #rejectedFolders = new Set<number>();
  #batch: Findings[] = [];
  #rows = 0;
  #timer: NodeJS.Timeout | undefined;
  #written: Promise<void> = Promise.resolve();
  /** Resolves once the last batch that was sent has its turn. */
  #room: Promise<void> = this.#written;

  constructor(context: ScanContext) {
    this.#context = context;
  }

  /** Resolves when there is room for more. */
  async add(findings: Findings): Promise<void> {
    this.#batch.push(findings);
    this.#rows += 1 + (findings.put?.length ?? 0) + (findings.withdraw ? 2 : 0);
    if (this.#rows >= BATCH_ROWS) this.#send();
    else this.#timer ??= setTimeout(() => this.#send(), MAX_DELAY_MS);
    await this.#room;
  }

  flush(): Promise<void> {
    this.#send();
    return this.#written;
  }

  #send(): void {
    clearTimeout(this.#timer);
    const batch = this.#batch;
    [this.#timer, this.#batch, this.#rows] = [undefined, [], 0];
    if (batch.length === 0) return;
    this.#room = this.#written;
    this.#written = this.#written.then(() => this.#writeOrIsolate(batch));
    // A failure reaches the scan through its next `add` or `flush`.
    this.#written.catch(() => {});
  }

  /** If the database rejects something in a batch, only that part is lost, and its folder is tried again next time. */
  async #writeOrIsolate(batch: readonly Findings[]): Promise<void> {
    try {
      await this.#write(batch);
    } catch (err) {
      if (hasCode(err, 'unavailable')) throw err;
      if (batch.length > 1) for (const findings of batch) await this.#writeOrIsolate([findings]);
      else {
        for (const { folderId } of batch) this.#rejectedFolders.add(folderId);
        this.#context.log.error({ err, files: batch[0]?.files?.map(({ name }) => name) }, 'files could not be stored');
      }
    }
  }

  async #write(batch: readonly Findings[]): Promise<void> {
    const { writer, revisit } = this.#context;
    const all = <T>(pick: (findings: Findings) => readonly T[] | undefined): T[] =>
      batch.flatMap((findings) => pick(findings) ?? []);
    const change = {
      withdraw: all((f) => f.withdraw),
      put: all((f) => f.put),
      writable: all((f) => f.writable),
      problems: all((f) => f.problems),
    };
    const folders = all((f) => f.folders).map((folder) =>
      this.#rejectedFolders.has(folder.id) ? { ...folder, signature: null } : folder,
    );
    let doubted: number[] = [];
    await writer.write(change, async (transaction) => {
      const records = { folders, files: all((f) => f.files), remaining: all((f) => f.remaining) };
      const met = all((f) => f.met);
      const former = await doubtFormerFolders(transaction, met);
      const gone = await saveRecords(transaction, records);
      const withCopies = await forgetCopies(
        transaction,
        gone.map(({ id }) => id),
      );
      doubted = [...former, ...withCopies];
      await markPlaylists(transaction, [...met, ...gone]);
    });
    doubted.forEach(revisit);
  }
}
