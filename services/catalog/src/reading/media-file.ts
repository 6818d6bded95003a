import { createCipheriv, createSecretKey } from 'node:crypto';
import { type BigIntStats, closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { ReadProblem } from './problem.ts';

/** Part of the fingerprint's definition: with another value no moved file would be recognised. */
const EDGE_BYTES = 16 * 1024;
const FINGERPRINT_KEY = createSecretKey(Buffer.alloc(16));
const WINDOW_BYTES = 16 * 1024;
export const MAX_READ_BYTES = 32 * 1024 * 1024;
/** Ends a parser that goes round in circles, even in a worker whose parent is no longer there to stop it. */
const MAX_READS = 5_000_000;

/** Used by one file after another, because fresh memory for each costs more than reading into it does. */
const spareEdges: Buffer[] = [];

/** Random access to an open file. Its two ends, where nearly all tags lie, cost one system call each. */
export class MediaFile {
  readonly descriptor: number;
  readonly stats: BigIntStats;
  readonly size: number;
  readonly head: Buffer;
  readonly #tail: Buffer;
  readonly #edges = spareEdges.pop() ?? Buffer.allocUnsafeSlow(2 * EDGE_BYTES);
  #window: Buffer = Buffer.alloc(0);
  #windowStart = 0;
  #reads = 0;
  #failure: unknown;

  constructor(path: Buffer) {
    // Without O_NONBLOCK, opening a FIFO waits for a writer.
    this.descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    try {
      this.stats = fstatSync(this.descriptor, { bigint: true });
      this.size = Number(this.stats.size);
      if (!this.stats.isFile()) throw new ReadProblem('It is not a regular file.');
      if (this.size === 0) throw new ReadProblem('The file is empty.');
      this.head = this.#load(0, this.#edges.subarray(0, Math.min(this.size, EDGE_BYTES)));
      this.#tail =
        this.size > EDGE_BYTES ? this.#load(this.size - EDGE_BYTES, this.#edges.subarray(EDGE_BYTES)) : this.head;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Fewer bytes than asked for at the end of the file. The result is shared, and good until `close`. */
  read(position: number, length: number): Buffer {
    if (++this.#reads > MAX_READS) throw new RangeError('its structure never ends');
    const end = Math.min(position + length, this.size);
    if (position < 0 || !(end > position)) return Buffer.alloc(0);
    if (end <= this.head.length) return this.head.subarray(position, end);
    const tailStart = this.size - this.#tail.length;
    if (position >= tailStart) return this.#tail.subarray(position - tailStart, end - tailStart);
    if (end - position > MAX_READ_BYTES) throw new RangeError(`a part of it claims over ${MAX_READ_BYTES} bytes`);
    if (position < this.#windowStart || end > this.#windowStart + this.#window.length) {
      const wanted = Math.max(end - position, WINDOW_BYTES);
      this.#window = this.#load(position, Buffer.allocUnsafe(Math.min(wanted, this.size - position)));
      this.#windowStart = position;
    }
    return this.#window.subarray(position - this.#windowStart, end - this.#windowStart);
  }

  text(position: number, length: number): string {
    return this.read(position, length).toString('latin1');
  }

  /** Recognises the file after a move. It keeps no secret: GMAC is just Node's fastest checksum of 128 bits. */
  fingerprint(): string {
    const nonce = Buffer.alloc(12);
    nonce.writeBigUInt64BE(this.stats.size);
    const checksum = createCipheriv('aes-128-gcm', FINGERPRINT_KEY, nonce).setAAD(this.head).setAAD(this.#tail);
    checksum.final();
    return checksum.getAuthTag().toString('base64url');
  }

  /** Parsers forgive errors, and a failing drive must not pass for a damaged or untagged file. */
  throwIfReadFailed(): void {
    if (this.#failure) throw this.#failure;
  }

  close(): void {
    closeSync(this.descriptor);
    spareEdges.push(this.#edges);
  }

  #load(position: number, bytes: Buffer): Buffer {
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
