const MARKS = 128;
const TEXTS_A_BLOCK = 4096;
const WORDS_A_ROW = TEXTS_A_BLOCK / 32;

/**
 * Rules out nearly all of many texts that do not contain another, 32 at a time. Each run of three characters gives a
 * text one of 128 marks, and a text can only contain one whose marks it has.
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
    const rows = [...new Set(Array.from({ length: part.length - 2 }, (_, start) => rowOf(part, start + 2)))];
    const found: number[] = [];
    for (let first = 0; first < this.#count; first += 32) {
      const block = this.#blocks[Math.floor(first / TEXTS_A_BLOCK)] as Int32Array;
      const word = (first % TEXTS_A_BLOCK) >>> 5;
      let left = -1;
      for (let row = 0; row < rows.length && left !== 0; row++) left &= block[(rows[row] ?? 0) + word] ?? 0;
      for (; left !== 0; left &= left - 1) {
        const index = first + 31 - Math.clz32(left & -left);
        if (index < this.#count) found.push(index);
      }
    }
    return found;
  }
}

/** Where the row begins for the mark of the run that ends here. */
function rowOf(text: string, end: number): number {
  const run = (text.charCodeAt(end - 2) << 16) ^ (text.charCodeAt(end - 1) << 8) ^ text.charCodeAt(end);
  return (Math.imul(run, 0x9e3779b1) >>> 25) * WORDS_A_ROW;
}
