import { digestOf } from '../store/digest.ts';
import { factsOf, type Home, type ListedItem, stemOfTitle } from './listed-item.ts';

/** What a sighting adds to what is known of an item. It has both parts the first time. */
export interface News {
  readonly slot: number;
  readonly item?: ListedItem;
  readonly home?: Home;
}

interface Slot {
  readonly slot: number;
  /** How poor its best title and home so far are. */
  titleRank: number;
  homeRank: number;
}

type Naming = 'title' | 'file';
const UNSEEN = 99;

/**
 * Tells which of the entries in a server's views are one item, and which of them has its best title and place. It
 * keeps a few digests for each item, never the item.
 */
export class Sightings {
  #count = 0;
  readonly #known = new Map<string, Slot>();
  /** By their facts, the items seen only under a title, or only under a file's name. */
  readonly #unpaired: Record<Naming, Map<string, Slot[]>> = { title: new Map(), file: new Map() };

  get count(): number {
    return this.#count;
  }

  /** Nothing if the entry is no better than an earlier one of the same item. */
  note(item: ListedItem, home: Home, isReference: boolean): News | undefined {
    const title = withoutCredits(item);
    const naming = stemOfTitle(title) ? 'file' : 'title';
    const facts = factsOf(item);
    const url = digestOf(item.url);
    const [asOriginal, asReference] = [`o${item.remoteId}`, `r${item.remoteId}`];
    // Some views give each entry a URL of its own and no refID. Only a size makes it safe to go by the facts then.
    const named = item.media.size === undefined ? undefined : digestOf([facts, title]);
    // Ids alone do not make two originals one, since a server may repeat them.
    const seen = [url, asReference, isReference && asOriginal, named]
      .map((key) => (key ? this.#known.get(key) : undefined))
      .find(Boolean);
    const slot = seen ?? (named ? this.#pair(facts, naming) : this.#add());
    if (!seen) {
      for (const key of [url, isReference ? asReference : asOriginal, named]) if (key) this.#known.set(key, slot);
    }

    const titleRank = (naming === 'file' ? 2 : 0) + (title === item.title ? 0 : 1);
    const homeRank = (home.onDisk ? 0 : 2) + (isReference ? 1 : 0);
    const better = { ...(titleRank < slot.titleRank && { item }), ...(homeRank < slot.homeRank && { home }) };
    slot.titleRank = Math.min(slot.titleRank, titleRank);
    slot.homeRank = Math.min(slot.homeRank, homeRank);
    return better.item || better.home ? { slot: slot.slot, ...better } : undefined;
  }

  /** Gerbera's folders show a file by its name, and its other views by its title. */
  #pair(facts: string, naming: Naming): Slot {
    const partner = this.#unpaired[naming === 'file' ? 'title' : 'file'].get(facts)?.shift();
    if (partner) return partner;
    const slot = this.#add();
    const waiting = this.#unpaired[naming].get(facts);
    if (waiting) waiting.push(slot);
    else this.#unpaired[naming].set(facts, [slot]);
    return slot;
  }

  #add(): Slot {
    return { slot: this.#count++, titleRank: UNSEEN, homeRank: UNSEEN };
  }
}

/** Views of full names have "Artist - Album - Title", or "- Title" for want of both. */
function withoutCredits({ kind, title, tags }: ListedItem): string {
  const credits = `${[...(tags.artist ?? []), ...(tags.album ?? [])].join(' - ')} - `.trimStart();
  return kind === 'track' && title.startsWith(credits) ? title.slice(credits.length) : title;
}
