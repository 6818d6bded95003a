import { type BytePath, ROOT } from './byte-path.ts';
import type { FolderResult } from './scan-folder.ts';
import type { Targets } from './scan-pass.ts';

export interface Work {
  readonly targets: Targets;
  readonly full: boolean;
  /** It is here to probe videos that are listed already. */
  readonly probing: boolean;
}

/** A turn at probing is short, so that a watched change never waits long behind it. */
export const PROBES_A_TURN = 16;
/** A file that is written for longer than this, such as a recording, no longer keeps the scan from being idle. */
const PATIENCE_MS = 10_000;

/** What is left to do in one root. */
export class Backlog {
  #changed = new Map<BytePath, boolean>();
  #full = false;
  readonly #unprobed = new Map<BytePath, number>();
  readonly #writing = new Map<BytePath, { files: number; since: number }>();

  add(path: BytePath, deep: boolean): void {
    this.#changed.set(path, deep || (this.#changed.get(path) ?? false));
  }

  addEverything(full: boolean): void {
    this.add(ROOT, true);
    this.#full ||= full;
  }

  hasChanges(): boolean {
    return this.#changed.size > 0;
  }

  isEmpty(): boolean {
    return this.#changed.size + this.#unprobed.size === 0;
  }

  /** Changes come before probing. */
  take(): Work | undefined {
    if (this.#changed.size > 0) {
      const work = { targets: this.#changed, full: this.#full, probing: false };
      [this.#changed, this.#full] = [new Map(), false];
      return work;
    }
    const targets = new Map<BytePath, boolean>();
    let videos = 0;
    for (const [path, count] of this.#unprobed) {
      if (videos >= PROBES_A_TURN) break;
      targets.set(path, false);
      videos += count;
    }
    return targets.size > 0 ? { targets, full: false, probing: true } : undefined;
  }

  finish({ targets, probing }: Work, results: readonly FolderResult[], now: number): void {
    const unprobedBefore = new Map(this.#unprobed);
    const writingBefore = new Map(this.#writing);
    for (const path of [...targets.keys(), ...results.map(({ record }) => record.path)]) {
      this.#unprobed.delete(path);
      this.#writing.delete(path);
    }
    for (const { record, unprobed, writing } of results) {
      const { path } = record;
      // Videos that keep failing for a passing reason would otherwise be tried in turns for ever.
      const stuck = probing && unprobed >= (unprobedBefore.get(path) ?? Number.POSITIVE_INFINITY);
      if (unprobed > 0 && !stuck) this.#unprobed.set(path, unprobed);
      if (writing > 0) this.#writing.set(path, { files: writing, since: writingBefore.get(path)?.since ?? now });
    }
  }

  foldersBeingWritten(): BytePath[] {
    return [...this.#writing.keys()];
  }

  filesBeingWritten(): number {
    return this.#writing.values().reduce((sum, { files }) => sum + files, 0);
  }

  expectsFiles(now: number): boolean {
    return this.#writing.values().some(({ since }) => now - since < PATIENCE_MS);
  }
}
