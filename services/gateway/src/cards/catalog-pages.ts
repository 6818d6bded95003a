import { catalog, isItemKind, type Page } from '@hearth/contracts';
import type { Bus, Connections } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import { CardKeeper } from './card-keeper.ts';
import { type ListRequest, Outline } from './outline.ts';
import { splitTitleSearch } from './title-search.ts';

/** An outline takes 4 bytes for each. */
const MAX_OUTLINED_ITEMS = 2_000_000;
const OUTLINE_OVERHEAD_ITEMS = 500;
/** Each costs the catalog a whole list. */
const MAX_OUTLINES_UNDER_WAY = 2;

/**
 * The catalog's pages. One of items is made here, from their cards and the list's outline, as the bus and Postgres
 * would take several times as long. Whatever is not at hand is asked for, and no request waits for an outline.
 */
export class CatalogPages {
  readonly #bus: Bus;
  readonly #cards: CardKeeper;
  readonly #outlines = new LRUCache<string, Outline>({
    maxSize: MAX_OUTLINED_ITEMS,
    sizeCalculation: ({ length }, key) => length + key.length + OUTLINE_OVERHEAD_ITEMS,
  });
  readonly #underWay = new Set<string>();
  #edition = '';

  constructor(connections: Pick<Connections, 'bus' | 'log'>) {
    this.#bus = connections.bus;
    this.#cards = new CardKeeper(connections);
  }

  /** `edition` must have been the current one since the client asked. */
  async page(edition: string, list: ListRequest, offset: number, limit: number): Promise<Page> {
    if (edition !== this.#edition) this.#outlines.clear();
    this.#edition = edition;
    const file = this.#cards.at(edition);
    if (!file) return this.#ask(list, offset, limit);

    const titles = list.query && splitTitleSearch(list.query);
    const whole = titles ? { ...list, query: titles.rest } : list;
    const key = JSON.stringify([whole.id, whole.sort, whole.query]);
    const outline = this.#outlines.get(key);
    const made = titles ? outline?.pageOfTitles(file, titles.part, offset, limit) : outline?.page(file, offset, limit);
    if (made) return made;

    const page = await this.#ask(list, offset, limit);
    const hasMoreItems = page.total > page.objects.length && page.objects.some(({ kind }) => isItemKind(kind));
    if (!outline && (titles || hasMoreItems)) void this.#prepare(key, whole, edition);
    return page;
  }

  stop(): void {
    this.#cards.stop();
  }

  #ask({ id, sort, query }: ListRequest, offset: number, limit: number): Promise<Page> {
    const request = { id, sort, offset, limit };
    return query ? this.#bus.ask(catalog.search, { ...request, query }) : this.#bus.ask(catalog.browse, request);
  }

  async #prepare(key: string, list: ListRequest, edition: string): Promise<void> {
    if (edition !== this.#edition || this.#underWay.has(key) || this.#underWay.size >= MAX_OUTLINES_UNDER_WAY) return;
    this.#underWay.add(key);
    // A failure is left for the request that needs the page to meet.
    const outline = await Outline.fetch(this.#bus, list, edition).catch(() => undefined);
    this.#underWay.delete(key);
    if (outline && edition === this.#edition) this.#outlines.set(key, outline);
  }
}
