import { HearthError, WRITE_DEADLINE_MS } from '@hearth/contracts';
import type { Survey } from './folder-fates.ts';
import type { FolderTree } from './folder-tree.ts';
import type { Targets, Turns } from './scan-pass.ts';

/** Changes files, and their records to match, and returns the folders to scan. */
export type Edit = (tree: FolderTree) => Promise<Targets>;

interface Waiting {
  run(): Promise<Survey>;
  readonly done: PromiseWithResolvers<void>;
  readonly timer: NodeJS.Timeout;
}

/** An edit is dropped well before its asker gives up, so that none is made after it was reported as failed. */
const PATIENCE_MS = WRITE_DEADLINE_MS * 0.75;

/** The edits of one root that wait for their turn. */
export class EditQueue implements Turns {
  readonly #waiting = new Set<Waiting>();
  #closed = false;

  add(run: () => Promise<Survey>): Promise<void> {
    const timer = setTimeout(() => this.#drop(edit, 'The folder is busy being scanned; try again'), PATIENCE_MS);
    const edit: Waiting = { run, done: Promise.withResolvers(), timer };
    this.#waiting.add(edit);
    if (this.#closed) this.close();
    return edit.done.promise;
  }

  isWanted(): boolean {
    return this.#waiting.size > 0;
  }

  async take(): Promise<Survey[]> {
    const surveys: Survey[] = [];
    for (const edit of [...this.#waiting]) {
      if (!this.#waiting.delete(edit)) continue;
      clearTimeout(edit.timer);
      await edit.run().then((survey) => {
        surveys.push(survey);
        edit.done.resolve();
      }, edit.done.reject);
    }
    return surveys;
  }

  close(): void {
    this.#closed = true;
    for (const edit of this.#waiting) this.#drop(edit, 'The hub is stopping');
  }

  #drop(edit: Waiting, reason: string): void {
    this.#waiting.delete(edit);
    clearTimeout(edit.timer);
    edit.done.reject(new HearthError('unavailable', reason));
  }
}
