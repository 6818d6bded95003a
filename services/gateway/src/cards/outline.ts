import { cards, type ListPlace, type MediaObject, type Page, placedIn, type Query, type Sort } from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';
import type { CardFile } from './card-file.ts';

export interface ListRequest {
  readonly id: string;
  readonly sort: Sort;
  /** With one it is a search. */
  readonly query?: Query;
}

/** A whole list, as the numbers of its cards. */
export class Outline {
  readonly #numbers: Int32Array;
  readonly #place: ListPlace | undefined;
  readonly #facts: Omit<Page, 'objects' | 'total'>;

  private constructor(numbers: Int32Array, place: ListPlace | undefined, facts: Omit<Page, 'objects' | 'total'>) {
    this.#numbers = numbers;
    this.#place = place;
    this.#facts = facts;
  }

  /** Nothing if the edition has ended. */
  static async fetch(bus: Bus, list: ListRequest, edition: string): Promise<Outline | undefined> {
    let numbers: Int32Array | undefined;
    for (let offset = 0; ; ) {
      const { numbers: part, total, place, ...facts } = await bus.ask(cards.outline, { ...list, offset });
      numbers ??= new Int32Array(total);
      if (facts.edition !== edition || total !== numbers.length) return undefined;
      numbers.set(part, offset);
      offset += part.length;
      if (offset >= total) return new Outline(numbers, place, facts);
    }
  }

  get length(): number {
    return this.#numbers.length;
  }

  /** Nothing if something on the page has no card. */
  page(file: CardFile, offset: number, limit: number): Page | undefined {
    return this.#pageOf(file, this.#numbers.subarray(offset, offset + limit), this.length);
  }

  /** A page of those whose folded title contains `part`. Nothing if something in the list has no card. */
  pageOfTitles(file: CardFile, part: string, offset: number, limit: number): Page | undefined {
    const found = file.withTitle(this.#numbers, part);
    return found && this.#pageOf(file, found.subarray(offset, offset + limit), found.length);
  }

  #pageOf(file: CardFile, numbers: Iterable<number>, total: number): Page | undefined {
    const objects: MediaObject[] = [];
    for (const number of numbers) {
      const card = file.card(number);
      if (!card) return undefined;
      objects.push(placedIn(this.#place, card));
    }
    return { objects, total, ...this.#facts };
  }
}
