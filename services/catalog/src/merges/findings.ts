import { isItemKind, type RemoteObject } from '@hearth/contracts';
import { homeAt, listedItemOf } from './listed-item.ts';
import { type News, Sightings } from './sightings.ts';

/** `path` is the titles of the containers below the server's root. */
export interface Entry {
  readonly object: RemoteObject;
  readonly path: readonly string[];
}

export const MAX_MERGED_ITEMS = 500_000;
const MAX_PROBLEMS = 100;

/** What one reading of a server has found. Items are handed on a page at a time. */
export class Findings {
  /** Whether an item that was not found can be taken to have gone. */
  complete = true;
  readonly #sightings = new Sightings();
  readonly #problems = new Set<string>();
  readonly #keep: (news: readonly News[]) => Promise<void>;

  constructor(keep: (news: readonly News[]) => Promise<void>) {
    this.#keep = keep;
  }

  get count(): number {
    return this.#sightings.count;
  }

  get isFull(): boolean {
    return this.count >= MAX_MERGED_ITEMS;
  }

  get problems(): string[] {
    return [...this.#problems];
  }

  /** Whether any of them was a new item, or gave a known one a better title or place. */
  async add(entries: readonly Entry[]): Promise<boolean> {
    const bySlot = new Map<number, News>();
    for (const { object, path } of entries) {
      if (object.relayed || object.kind === 'other' || !isItemKind(object.kind)) continue;
      const item = listedItemOf(object, object.kind);
      if (!item && !object.refId) this.report(`"${object.title}" is not offered in a format that Hearth can fetch`);
      const news = item && this.#sightings.note(item, homeAt(path), object.refId !== undefined);
      if (news) bySlot.set(news.slot, { ...bySlot.get(news.slot), ...news });
    }
    if (this.isFull) this.missed(`It lists more than ${MAX_MERGED_ITEMS} items, and the rest are left out`);
    await this.#keep([...bySlot.values()]);
    return bySlot.size > 0;
  }

  report(cause: string): void {
    if (this.#problems.size < MAX_PROBLEMS) this.#problems.add(cause);
  }

  /** Reports a part of the server that could not be read. */
  missed(cause: string): void {
    if (this.complete) this.#problems.add(cause);
    this.complete = false;
    this.report(cause);
  }
}

export function isContainer({ kind }: RemoteObject): boolean {
  return kind !== 'other' && !isItemKind(kind);
}
