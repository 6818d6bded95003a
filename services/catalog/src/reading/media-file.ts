import { createHash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { ReadProblem } from './problem.ts';

/** Part of the fingerprint's definition: with another value no moved file would be recognised. */
const EDGE_BYTES = 16 * 1024;
const WINDOW_BYTES = 16 * 1024;
export const MAX_READ_BYTES = 32 * 1024 * 1024;
/** Ends a parser that goes round in circles, even in a worker whose parent is no longer there to stop it. */
const MAX_READS = 5_000_000;

/** Random access to an open file. Its two ends, where nearly all tags lie, cost one system call each. */
export class MediaFile {
  readonly descriptor: number;
  readonly size: number;
  readonly head: Buffer;
  readonly #tail: Buffer;
  #window: Buffer = Buffer.alloc(0);
  #windowStart = 0;
  #reads = 0;
  #failure: unknown;

  constructor(path: Buffer) {
    // Without O_NONBLOCK, opening a FIFO waits for a writer.
    this.descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    try {
      const stats = fstatSync(this.descriptor);
      if (!stats.isFile()) throw new ReadProblem('It is not a regular file.');
      if (stats.size === 0) throw new ReadProblem('The file is empty.');
      this.size = stats.size;
      this.head = this.#load(0, EDGE_BYTES);
      this.#tail = this.size > EDGE_BYTES ? this.#load(this.size - EDGE_BYTES, EDGE_BYTES) : this.head;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Fewer bytes than asked for at the end of the file. The result is shared, and must not be changed. */
  read(position: number, length: number): Buffer {
    if (++this.#reads > MAX_READS) throw new RangeError('its structure never ends');
    const end = Math.min(position + length, this.size);
    if (position < 0 || !(end > position)) return Buffer.alloc(0);
    if (end <= this.head.length) return this.head.subarray(position, end);
    const tailStart = this.size - this.#tail.length;
    if (position >= tailStart) return this.#tail.subarray(position - tailStart, end - tailStart);
    if (end - position > MAX_READ_BYTES) throw new RangeError(`a part of it claims over ${MAX_READ_BYTES} bytes`);
    if (position < this.#windowStart || end > this.#windowStart + this.#window.length) {
      this.#window = this.#load(position, Math.max(end - position, WINDOW_BYTES));
      this.#windowStart = position;
    }
    return this.#window.subarray(position - this.#windowStart, end - this.#windowStart);
  }

  text(position: number, length: number): string {
    return this.read(position, length).toString('latin1');
  }

  /** Recognises the file after a move. */
  fingerprint(): string {
    const hash = createHash('sha1').update(`${this.size}:`).update(this.head).update(this.#tail);
    return hash.digest('base64url').slice(0, 22);
  }

  /** Parsers forgive errors, and a failing drive must not pass for a damaged or untagged file. */
  throwIfReadFailed(): void {
    if (this.#failure) throw this.#failure;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #load(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(Math.min(length, this.size - position));
    try {
      for (let filled = 0; filled < bytes.length; ) {
        const count = readSync(this.descriptor, bytes, filled, bytes.length - filled, position + filled);
        if (count === 0) throw new ReadProblem('The file shrank while it was being read.', { transient: true });
        filled += count;
      }
    } catch (error) {
      this.#failure = error;
      throw error;
    }
    return bytes;
  }
}
