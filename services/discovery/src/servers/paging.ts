import { isFault } from './faults.ts';

/** One reply to Browse or Search. */
export interface Stretch {
  /** The source of each object. They are counted here, since `NumberReturned` may be wrong. */
  readonly entries: readonly string[];
  readonly total: number | undefined;
}

/** A container's children, or the results of a search. */
export interface Listing {
  fetch(start: number, count: number): Promise<Stretch>;
  idOf(entry: string): string | undefined;
  /** Whether the server has been seen to heed an offset here. */
  pageable: boolean;
}

export interface Page {
  /** An entry that the server failed to give is empty. */
  readonly entries: readonly string[];
  readonly total: number | undefined;
  readonly isLast: boolean;
}

/** Short pages are added up for this long. After that the asker gets what there is. */
const FILLING_MS = 5000;
const MAX_FETCHES_A_PAGE = 60;
/** What servers answer for a start that they do not have. */
const RANGE_FAULTS = [402, 600, 601, 701];
/** These do not depend on the range that was asked for. */
const FINAL_FAULTS = [401, 602, 606, 708, 709, 710, 801];

/** A page of a listing. No total is believed: the end is where the server has nothing more to give. */
export async function readPage(listing: Listing, offset: number, limit: number): Promise<Page> {
  const reader = new PageReader(listing);
  const entries: string[] = [];
  const deadline = performance.now() + FILLING_MS;
  for (let fetches = 0; fetches < MAX_FETCHES_A_PAGE; fetches++) {
    // One more than is wanted shows whether another page follows.
    const wanted = limit + 1 - entries.length;
    const found = await reader.from(offset + entries.length, wanted);
    // Some servers move a start that is past the end back to where they have something.
    const isEcho =
      offset + entries.length >= (reader.total ?? 0) && found.every((entry) => entry && entries.includes(entry));
    if (found.length === 0 || isEcho) return { entries, total: reader.total, isLast: true };
    entries.push(...found.slice(0, wanted));
    if (entries.length > limit || performance.now() > deadline) break;
  }
  return { entries: entries.slice(0, limit), total: reader.total, isLast: false };
}

class PageReader {
  total: number | undefined;
  readonly #listing: Listing;
  #first: { readonly entry: string | undefined } | undefined;
  #hasAsked = false;
  #largestCount = Number.POSITIVE_INFINITY;

  constructor(listing: Listing) {
    this.#listing = listing;
  }

  async from(start: number, count: number): Promise<readonly string[]> {
    const found = await this.#despiteFaults(start, Math.min(count, this.#largestCount));
    const [entry] = found;
    // After a short reply may come the end, where even a server that heeds offsets may start again from the top.
    const isTrusted = this.#listing.pageable && !this.#hasAsked && start < (this.total ?? 0);
    this.#hasAsked = true;
    if (start === 0 || !entry || isTrusted) return found;
    if (!this.#first) await this.#attempt(0, 1);
    const first = this.#first?.entry ?? '';
    const id = this.#listing.idOf(entry);
    this.#listing.pageable = id ? id !== this.#listing.idOf(first) : entry !== first;
    // A server that ignores the offset can still be read from the top.
    return this.#listing.pageable ? found : (await this.#fetch(0, start + count)).slice(start);
  }

  async #fetch(start: number, count: number): Promise<readonly string[]> {
    const { entries, total } = await this.#listing.fetch(start, count);
    this.total = total ?? this.total;
    if (start === 0) this.#first = { entry: entries[0] };
    return entries;
  }

  /** Undefined for a fault. */
  #attempt(start: number, count: number): Promise<readonly string[] | undefined> {
    return this.#fetch(start, count).catch((error: unknown) => (isFault(error) ? undefined : Promise.reject(error)));
  }

  /** A fault may mean a range that runs past the end, one object that the server cannot describe, or a real failure. */
  async #despiteFaults(start: number, count: number): Promise<readonly string[]> {
    try {
      return await this.#fetch(start, count);
    } catch (fault) {
      if (!isFault(fault) || isFault(fault, ...FINAL_FAULTS)) throw fault;
      const one = await this.#attempt(start, 1);
      if (one) {
        this.#largestCount = Math.ceil(count / 2);
        return one;
      }
      const after = await this.#attempt(start + 1, 1);
      if (after?.length || (after && this.total === start + 1 && !isFault(fault, ...RANGE_FAULTS))) return [''];
      if (start === 0) throw fault;
      // The entry before shows that the listing is still there, and what its total is said to be.
      const isThere = (await this.#attempt(start - 1, 1)) ?? (await this.#attempt(0, 1));
      if (isThere && (start >= (this.total ?? 0) || isFault(fault, ...RANGE_FAULTS))) return [];
      throw fault;
    }
  }
}
