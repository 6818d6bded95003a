import { LRUCache } from 'lru-cache';
import type { Stretch } from '../paging.ts';
import type { WrittenObjects } from './written-objects.ts';

export interface WrittenPage extends Stretch {
  readonly objects: WrittenObjects;
}

interface Run {
  readonly key: string;
  readonly offset: number;
  readonly page: WrittenPage;
}

const RUN_OVERHEAD_BYTES = 600;

/** Stretches of lists, all of one edition, in bounded memory. Those of one list never overlap. */
export class PageShelf {
  readonly edition: string;
  /** The runs of each list, by their offsets. */
  readonly #lists = new Map<string, Run[]>();
  readonly #runs: LRUCache<Run, true>;

  constructor(edition: string, maxBytes: number) {
    this.edition = edition;
    this.#runs = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: (_, { key, page: { objects } }) =>
        RUN_OVERHEAD_BYTES + 2 * key.length + objects.sizeOfFirst(objects.length),
      dispose: (_, run) => this.#forget(run),
    });
  }

  /** What is held from `offset` on, which may be fewer than `limit` objects. */
  take(key: string, offset: number, limit: number): WrittenPage | undefined {
    const runs = this.#lists.get(key) ?? [];
    const run = runs[firstAfter(runs, offset) - 1];
    if (!run) return undefined;
    const { objects, total, revision, containerRevision } = run.page;
    const from = Math.min(offset - run.offset, objects.length);
    if (from === objects.length && offset < total) return undefined;
    this.#runs.get(run);
    return { objects: objects.slice(from, limit), total, revision, containerRevision };
  }

  /** The first stretch from `offset` on that is not held. Its end may be infinite. */
  gapFrom(key: string, offset: number): { start: number; end: number } {
    const runs = this.#lists.get(key) ?? [];
    let start = offset;
    for (let index = Math.max(0, firstAfter(runs, offset) - 1); index < runs.length; index++) {
      const run = runs[index] as Run;
      if (run.offset > start) return { start, end: run.offset };
      start = Math.max(start, run.offset + run.page.objects.length);
    }
    return { start, end: Number.POSITIVE_INFINITY };
  }

  put(key: string, offset: number, page: WrittenPage): void {
    const { start, end } = this.gapFrom(key, offset);
    const { length } = page.objects;
    // Another request may have fetched some of it meanwhile. Of empty pages, only an empty list's says anything.
    const isNew = length > 0 ? start < offset + length : page.total === 0 && !this.#lists.has(key);
    if (!isNew) return;
    const isWhole = start === offset && offset + length <= end;
    const objects = isWhole ? page.objects : page.objects.slice(start - offset, end - start).copy();
    const run = { key, offset: start, page: { ...page, objects } };
    this.#runs.set(run, true);
    if (!this.#runs.has(run)) return;
    const runs = this.#lists.get(key) ?? [];
    runs.splice(firstAfter(runs, start), 0, run);
    this.#lists.set(key, runs);
  }

  #forget(run: Run): void {
    const runs = this.#lists.get(run.key) ?? [];
    runs.splice(firstAfter(runs, run.offset) - 1, 1);
    if (runs.length === 0) this.#lists.delete(run.key);
  }
}

function firstAfter(runs: readonly Run[], offset: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((runs[middle]?.offset ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
