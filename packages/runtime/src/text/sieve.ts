/**
 * Rules out, at a few nanoseconds each, nearly all of many texts that do not contain another. Each run of three
 * characters in a text sets one of its 96 bits, and a text can only contain one whose bits it has.
 */
export class TextSieve {
  readonly #bits: Int32Array;

  constructor(count: number) {
    this.#bits = new Int32Array(3 * count);
  }

  set(index: number, text: string): void {
    mark(this.#bits, 3 * index, text);
  }

  /** The indexes of all texts that contain `part`, and of a few others, in order. */
  candidates(part: string): number[] {
    const wanted = new Int32Array(3);
    mark(wanted, 0, part);
    const [first = 0, second = 0, third = 0] = wanted;
    const bits = this.#bits;
    const found: number[] = [];
    for (let at = 0; at < bits.length; at += 3) {
      const lacking = (first & ~(bits[at] ?? 0)) | (second & ~(bits[at + 1] ?? 0)) | (third & ~(bits[at + 2] ?? 0));
      if (lacking === 0) found.push(at / 3);
    }
    return found;
  }
}

function mark(bits: Int32Array, start: number, text: string): void {
  for (let end = 2; end < text.length; end++) {
    const run = (text.charCodeAt(end - 2) << 16) ^ (text.charCodeAt(end - 1) << 8) ^ text.charCodeAt(end);
    const bit = ((Math.imul(run, 0x9e3779b1) >>> 16) * 96) >>> 16;
    const word = start + (bit >>> 5);
    bits[word] = (bits[word] ?? 0) | (1 << (bit & 31));
  }
}
