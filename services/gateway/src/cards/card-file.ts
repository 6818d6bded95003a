import type { MediaObject } from '@hearth/contracts';
import { TextSieve } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';

/** About 300,000 tracks. Items beyond that are left to the catalog. */
const MAX_BYTES = 128 * 1024 * 1024;
/** No batch of lines is longer, as each was a bus message. */
const BATCH_SPAN = 2 ** 20;
/** Keeps a position a small integer. */
const MAX_BATCHES = 2000;
const MAX_FINDERS = 4;
const [TAB, NEWLINE, ZERO] = [0x09, 0x0a, 0x30];

/** Gives, in order, the indexes of the titles that contain a folded text. */
type TitleFinder = (part: string) => Int32Array;

/** The cards, as the lines that the catalog sent. They lie outside the heap, and each is parsed only when it is shown. */
export class CardFile {
  readonly #batches: Buffer[] = [];
  /** The latest line of each card. */
  readonly #lines = new Map<number, number>();
  /** Where the title of each line begins. */
  readonly #positions: number[] = [];
  readonly #titles = new TextSieve();
  /** Each takes memory by the size of the file, not of its list. */
  readonly #finders = new LRUCache<Int32Array, { find: TitleFinder | undefined }>({ max: MAX_FINDERS });
  #bytes = 0;

  /** Replaced lines stay where they are, so a file that has many is best begun again. */
  get isWorn(): boolean {
    return this.#batches.length >= MAX_BATCHES / 2 || this.#positions.length > 1.25 * this.#lines.size + 10_000;
  }

  add(lines: string): void {
    if (lines === '') return;
    this.#finders.clear();
    const batch = Buffer.allocUnsafeSlow(Buffer.byteLength(lines));
    batch.write(lines);
    const fits = this.#bytes + batch.length <= MAX_BYTES && this.#batches.length < MAX_BATCHES;
    for (let at = 0; at < batch.length; ) {
      let number = 0;
      for (; at < batch.length && batch[at] !== TAB; at++) number = number * 10 + (batch[at] ?? ZERO) - ZERO;
      const end = batch.indexOf(NEWLINE, at);
      if (end < 0) throw new Error('the catalog sent a card without its end');
      if (fits && batch[end - 1] !== TAB) {
        this.#lines.set(number, this.#titles.add(titleAt(batch, at + 1)));
        this.#positions.push(this.#batches.length * BATCH_SPAN + at + 1);
      } else this.#lines.delete(number);
      at = end + 1;
    }
    if (!fits) return;
    this.#batches.push(batch);
    this.#bytes += batch.length;
  }

  /** It is the catalog's own stored text, which the catalog does not validate again either. */
  card(number: number): MediaObject | undefined {
    const position = this.#positions[this.#lines.get(number) ?? -1];
    if (position === undefined) return undefined;
    const batch = this.#batchAt(position);
    const start = batch.indexOf(TAB, position % BATCH_SPAN) + 1;
    return JSON.parse(batch.toString('utf8', start, batch.indexOf(NEWLINE, start))) as MediaObject;
  }

  /** Those of a list whose folded title contains `part`. Nothing if one of the list has no card. */
  withTitle(numbers: Int32Array, part: string): Int32Array | undefined {
    const finder = this.#finders.get(numbers) ?? { find: this.#finderFor(numbers) };
    this.#finders.set(numbers, finder);
    return finder.find?.(part).map((index) => numbers[index] ?? 0);
  }

  #finderFor(numbers: Int32Array): TitleFinder | undefined {
    const indexOfLine = new Int32Array(this.#positions.length).fill(-1);
    for (let index = 0; index < numbers.length; index++) {
      const line = this.#lines.get(numbers[index] ?? 0);
      if (line === undefined) return undefined;
      indexOfLine[line] = index;
    }
    return (part) => {
      const found: number[] = [];
      for (const line of this.#titles.candidates(part)) {
        const [index = -1, position = 0] = [indexOfLine[line], this.#positions[line]];
        if (index >= 0 && titleAt(this.#batchAt(position), position % BATCH_SPAN).includes(part)) found.push(index);
      }
      return Int32Array.from(found).sort();
    };
  }

  #batchAt(position: number): Buffer {
    return this.#batches[Math.floor(position / BATCH_SPAN)] as Buffer;
  }
}

function titleAt(batch: Buffer, start: number): string {
  return batch.toString('utf8', start, batch.indexOf(TAB, start));
}
