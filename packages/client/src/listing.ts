import { HubError } from './errors.ts';
import type { ListOptions } from './object-types.ts';

const DEFAULT_PAGE_SIZE = 200;
export const MAX_PAGE_SIZE = 500;

export interface Page<T> {
  readonly entries: T[];
  /** The length of the whole list. Another server's may be wrong, or missing. */
  readonly total: number | undefined;
  /** The offset of the next page, if there is one. */
  readonly next: number | undefined;
}

/** A list that is fetched as it is iterated, a page at a time. Each iteration starts afresh. */
export interface Listing<T> extends AsyncIterable<T> {
  pages(): AsyncIterable<Page<T>>;
  toArray(): Promise<T[]>;
}

type FetchPage<T> = (offset: number, limit: number) => Promise<Page<T>>;

/** `start` is called as each iteration begins. */
export function listing<T>(options: ListOptions, start: () => FetchPage<T>): Listing<T> {
  const { offset = 0, count = 0, pageSize = DEFAULT_PAGE_SIZE, signal } = options;

  async function* pages(): AsyncGenerator<Page<T>> {
    if (!Number.isInteger(count) || count < 0)
      throw new HubError('invalid', 'count: must be a whole number, 0 or more');
    if (!(pageSize >= 1)) throw new HubError('invalid', 'pageSize: must be 1 or more');
    const fetchPage = start();
    let left = count || Number.POSITIVE_INFINITY;
    for (let from: number | undefined = offset; from !== undefined && left > 0; ) {
      const page: Page<T> = await fetchPage(from, Math.min(left, pageSize));
      const entries = page.entries.slice(0, left);
      left -= entries.length;
      from = page.next !== undefined && page.next > from ? page.next : undefined;
      yield { ...page, entries };
    }
  }

  async function* entries(): AsyncGenerator<T> {
    for await (const page of pages()) {
      for (const entry of page.entries) {
        signal?.throwIfAborted();
        yield entry;
      }
    }
  }

  return {
    pages,
    [Symbol.asyncIterator]: entries,
    async toArray() {
      const all: T[] = [];
      for await (const entry of entries()) all.push(entry);
      return all;
    },
  };
}

/** For the hub's own lists, whose totals are true. */
export function countedPage<T>(entries: T[], offset: number, total: number): Page<T> {
  const end = offset + entries.length;
  return { entries, total, next: end < total ? end : undefined };
}
