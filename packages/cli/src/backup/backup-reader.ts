import { HearthError } from '@hearth/contracts';
import { END_OF_TABLE, type Manifest, readManifest } from './format.ts';

const NEWLINE = 0x0a;
const MAX_LINE_BYTES = 256 * 1024 * 1024;
const END_AFTER_A_ROW = Buffer.concat([Buffer.of(NEWLINE), END_OF_TABLE]);

/** Takes a backup apart as it is decompressed. */
export class BackupReader {
  readonly #chunks: AsyncIterator<Buffer>;
  /** Always starts at the start of a line. */
  #unread: Buffer = Buffer.alloc(0);

  constructor(content: AsyncIterable<Buffer>) {
    this.#chunks = content[Symbol.asyncIterator]();
  }

  async manifest(): Promise<Manifest> {
    await this.#awaitLine();
    return readManifest(this.#take(this.#unread.indexOf(NEWLINE) + 1).toString());
  }

  /** The rows of the next table. */
  async *rows(): AsyncIterable<Buffer> {
    for (
      await this.#awaitLine();
      !this.#unread.subarray(0, END_OF_TABLE.length).equals(END_OF_TABLE);
      await this.#awaitLine()
    ) {
      const end = this.#unread.indexOf(END_AFTER_A_ROW);
      yield this.#take((end < 0 ? this.#unread.lastIndexOf(NEWLINE) : end) + 1);
    }
    this.#take(END_OF_TABLE.length);
  }

  /** Only at the very end is the checksum checked. */
  async finish(): Promise<void> {
    if (this.#unread.length > 0 || !(await this.#chunks.next()).done)
      throw new HearthError('invalid', 'It has more than its manifest lists');
  }

  async #awaitLine(): Promise<void> {
    const parts = [this.#unread];
    for (let size = 0; !parts.at(-1)?.includes(NEWLINE); ) {
      const { value, done } = await this.#chunks.next();
      if (done) throw new HearthError('invalid', 'It is cut short, or is not a Hearth backup');
      size += value.length;
      if (size > MAX_LINE_BYTES) throw new HearthError('invalid', 'It is not a Hearth backup');
      parts.push(value);
    }
    if (parts.length > 1) this.#unread = Buffer.concat(parts);
  }

  #take(length: number): Buffer {
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return taken;
  }
}
