const MARK_BITS = 8;
const MARKS = 2 ** MARK_BITS;
const TEXTS_A_BLOCK = 4096;
const WORDS_A_ROW = TEXTS_A_BLOCK / 32;

/**
 * Rules out nearly all of many texts that do not contain another, 32 at a time. Each run of three characters gives a
 * text one of 256 marks, and a text can only contain one whose marks it has.
 */
export class TextSieve {
  /** Each has a row for every mark, with a bit for every text. */
  readonly #blocks: Int32Array[] = [];
  #count = 0;

  /** Returns the text's index. */
  add(text: string): number {
    const within = this.#count % TEXTS_A_BLOCK;
    if (within === 0) this.#blocks.push(new Int32Array(MARKS * WORDS_A_ROW));
    const block = this.#blocks.at(-1) as Int32Array;
    for (let end = 2; end < text.length; end++) {
      const word = rowOf(text, end) + (within >>> 5);
      block[word] = (block[word] ?? 0) | (1 << (within & 31));
    }
    return this.#count++;
  }

  /** The indexes of all texts that contain `part`, and of a few others, in order. */
  candidates(part: string): number[] {
    const rows = Int32Array.from({ length: part.length - 2 }, (_, start) => rowOf(part, start + 2));
    const found: number[] = [];
    this.#blocks.forEach((block, at) => void sift(block, rows, at * TEXTS_A_BLOCK, found));
    // With no mark to ask for, the unused end of the last block passes too.
    return rows.length > 0 ? found : found.slice(0, this.#count);
  }
}

function sift(block: Int32Array, rows: Int32Array, first: number, found: number[]): void {
  for (let word = 0; word < WORDS_A_ROW; word++) {
    let left = -1;
    for (let row = 0; row < rows.length && left !== 0; row++) left &= block[(rows[row] ?? 0) + word] ?? 0;
    for (; left !== 0; left &= left - 1) found.push(first + 32 * word + 31 - Math.clz32(left & -left));
  }
}

/** Where the row begins for the mark of the run that ends here. */
function rowOf(text: string, end: number): number {
  const run = (text.charCodeAt(end - 2) << 16) ^ (text.charCodeAt(end - 1) << 8) ^ text.charCodeAt(end);
  return (Math.imul(run, 0x9e3779b1) >>> (32 - MARK_BITS)) * WORDS_A_ROW;
}
