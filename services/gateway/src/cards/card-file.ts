import type { MediaObject } from '@hearth/contracts';

/** About 300,000 tracks. Items beyond that are left to the catalog. */
const MAX_BYTES = 128 * 1024 * 1024;
/** No batch of lines is longer, as each was a bus message. */
const BATCH_SPAN = 2 ** 20;
/** Keeps a card's position a small integer, which costs the map no object. */
const MAX_BATCHES = 2000;
const [TAB, NEWLINE, ZERO] = [0x09, 0x0a, 0x30];

/** The cards, as the lines that the catalog sent. They lie outside the heap, and each is parsed only when it is shown. */
export class CardFile {
  readonly #batches: Buffer[] = [];
  /** Where the title of each begins. */
  readonly #positions = new Map<number, number>();
  #bytes = 0;
  #lineCount = 0;

  /** Replaced lines stay where they are, so a file that has many is best begun again. */
  get isWorn(): boolean {
    return this.#batches.length >= MAX_BATCHES / 2 || this.#lineCount > 1.25 * this.#positions.size + 10_000;
  }

  add(lines: string): void {
    if (lines === '') return;
    const batch = Buffer.allocUnsafeSlow(Buffer.byteLength(lines));
    batch.write(lines);
    const fits = this.#bytes + batch.length <= MAX_BYTES && this.#batches.length < MAX_BATCHES;
    for (let at = 0; at < batch.length; ) {
      let number = 0;
      for (; at < batch.length && batch[at] !== TAB; at++) number = number * 10 + (batch[at] ?? ZERO) - ZERO;
      const end = batch.indexOf(NEWLINE, at);
      if (end < 0) throw new Error('the catalog sent a card without its end');
      if (fits && batch[end - 1] !== TAB) this.#positions.set(number, this.#batches.length * BATCH_SPAN + at + 1);
      else this.#positions.delete(number);
      if (fits) this.#lineCount++;
      at = end + 1;
    }
    if (!fits) return;
    this.#batches.push(batch);
    this.#bytes += batch.length;
  }

  foldedTitle(number: number): string | undefined {
    const position = this.#positions.get(number);
    if (position === undefined) return undefined;
    const [batch, start] = [this.#batchAt(position), position % BATCH_SPAN];
    return batch.toString('utf8', start, batch.indexOf(TAB, start));
  }

  /** It is the catalog's own stored text, which the catalog does not validate again either. */
  card(number: number): MediaObject | undefined {
    const position = this.#positions.get(number);
    if (position === undefined) return undefined;
    const batch = this.#batchAt(position);
    const start = batch.indexOf(TAB, position % BATCH_SPAN) + 1;
    return JSON.parse(batch.toString('utf8', start, batch.indexOf(NEWLINE, start))) as MediaObject;
  }

  #batchAt(position: number): Buffer {
    return this.#batches[Math.floor(position / BATCH_SPAN)] as Buffer;
  }
}
