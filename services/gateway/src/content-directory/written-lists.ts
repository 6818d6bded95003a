import { setImmediate as nextTurn } from 'node:timers/promises';
import { leases, type MediaObject, type Page } from '@hearth/contracts';
import { type Bus, Leased } from '@hearth/runtime';
import { PageShelf, type WrittenPage } from './page-shelf.ts';
import type { WrittenObjects } from './written-objects.ts';

/** One list, as one kind of client sees it. */
export interface ListSource {
  /** Spells out all that the list's text depends on, but for the settings and the catalog's edition. */
  readonly key: string;
  /** Most clients look no further than the first page of what a search has found. */
  readonly isSearch?: boolean;
  fetch(edition: string, offset: number, limit: number): Promise<Page>;
  write(objects: readonly MediaObject[]): WrittenObjects;
}

/** About 25,000 tracks. */
const MAX_SHELF_BYTES = 32 * 1024 * 1024;
/** A list this short is read whole once a client has begun on it, as most then page through it or scroll about in it. */
const SHORT_LIST = 5000;
/** Nor may it fill the shelf, as one with long descriptions could, or each request would start it again. */
const SHORT_LIST_BYTES = MAX_SHELF_BYTES / 4;
const AHEAD_IN_A_LONG_LIST = 500;
/** Few enough that a request which comes meanwhile is not kept waiting. */
const READ_AHEAD_STEP = 100;
const KEPT_UNUSED_MS = 60 * 60_000;

/** Keeps lists as they were written for clients, for as long as the catalog's edition is the same. */
export class WrittenLists {
  readonly #edition: Leased<string>;
  #shelf: PageShelf | undefined;
  #lastUsedAt = 0;
  #expiry: NodeJS.Timeout | undefined;
  /** Only the list that was last asked for is read ahead. */
  #ahead: { readonly shelf: PageShelf; readonly source: ListSource; from: number; readonly to: number } | undefined;
  #readingAhead: Promise<void> | undefined;

  constructor(bus: Bus) {
    this.#edition = new Leased(bus, {
      read: async () => (await bus.ask(leases.edition, {})).edition,
      grant: async (holder) => (await bus.ask(leases.grant, { holder })).edition,
    });
  }

  /** The shelf of the current edition, for one request. */
  async open(): Promise<PageShelf> {
    const edition = await this.#edition.current();
    if (this.#shelf?.edition !== edition) this.#shelf = new PageShelf(edition, MAX_SHELF_BYTES);
    this.#lastUsedAt = performance.now();
    this.#expiry ??= setInterval(() => this.#dropIfUnused(), KEPT_UNUSED_MS / 4).unref();
    return this.#shelf;
  }

  page(shelf: PageShelf, source: ListSource, offset: number, limit: number): WrittenPage | Promise<WrittenPage> {
    const held = shelf.take(source.key, offset, limit);
    if (held) return held;
    return fetchOnto(shelf, source, offset, Math.min(limit, shelf.gapFrom(source.key, offset).end - offset));
  }

  /** Fetches, once the reply has gone, what the client that was sent this stretch is likely to ask for next. */
  readAhead(shelf: PageShelf, source: ListSource, sent: Record<'offset' | 'count' | 'bytes' | 'total', number>): void {
    const { offset, count, bytes, total } = sent;
    const fits = total <= SHORT_LIST && count > 0 && (bytes / count) * total <= SHORT_LIST_BYTES;
    const isShort = fits && !(source.isSearch && offset === 0);
    const followsOn = offset > 0 && shelf.gapFrom(source.key, offset - 1).start >= offset;
    if (!isShort && !followsOn) return;
    const to = isShort ? total : Math.min(total, offset + count + AHEAD_IN_A_LONG_LIST);
    const from = shelf.gapFrom(source.key, isShort ? 0 : offset + count).start;
    if (from >= to) return;
    this.#ahead = { shelf, source, from, to };
    this.#readingAhead ??= this.#keepReadingAhead().finally(() => {
      this.#readingAhead = undefined;
    });
  }

  async stop(): Promise<void> {
    clearInterval(this.#expiry);
    this.#ahead = undefined;
    await this.#edition.stop();
  }

  async #keepReadingAhead(): Promise<void> {
    for (let ahead = this.#ahead; ahead; ahead = this.#ahead) {
      await nextTurn();
      const { shelf, source, to } = ahead;
      const { start, end } = shelf.gapFrom(source.key, ahead.from);
      const count = Math.min(end, to, start + READ_AHEAD_STEP) - start;
      // A failure is left for the request that needs the page to meet.
      if (count > 0 && shelf === this.#shelf) await fetchOnto(shelf, source, start, count).catch(() => {});
      ahead.from = shelf.gapFrom(source.key, start).start;
      // Nothing was shelved if the edition has ended.
      if (ahead.from === start && this.#ahead === ahead) this.#ahead = undefined;
    }
  }

  #dropIfUnused(): void {
    if (performance.now() - this.#lastUsedAt < KEPT_UNUSED_MS) return;
    clearInterval(this.#expiry);
    this.#expiry = undefined;
    this.#shelf = undefined;
  }
}

async function fetchOnto(shelf: PageShelf, source: ListSource, offset: number, limit: number): Promise<WrittenPage> {
  const { objects, edition, total, revision, containerRevision } = await source.fetch(shelf.edition, offset, limit);
  const page = { objects: source.write(objects), total, revision, containerRevision };
  // While a change is being acknowledged, a replica may answer from the edition before the shelf's.
  if (edition === shelf.edition) shelf.put(source.key, offset, page);
  return page;
}
