import { hash } from 'node:crypto';
import type { OpenFile } from '../files.ts';
import type { Representation } from './plan.ts';
import type { ByteRange } from './ranges.ts';

/** Large enough to make the cost of each read negligible; it is also all that a paused client holds. */
const CHUNK_BYTES = 512 * 1024;
/** A player that is looking for a place reads little, and leaves. */
const FIRST_CHUNK_BYTES = 64 * 1024;

export interface Content extends Representation {
  /** A chunk is valid only until the next is asked for. */
  chunks(range: ByteRange): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function bufferContent(bytes: Buffer, mime: string): Content {
  return {
    mime,
    size: bytes.length,
    etag: `"${hash('sha256', bytes, 'base64url').slice(0, 22)}"`,
    chunks: ({ first, last }) => [bytes.subarray(first, last + 1)],
  };
}

export function fileContent({ handle, size, modified }: OpenFile, mime: string): Content {
  return {
    mime,
    size,
    modified,
    etag: `"${size.toString(16)}-${modified.getTime().toString(16)}"`,
    // One buffer serves a whole range, so that streaming leaves the garbage collector nothing to do.
    async *chunks({ first, last }) {
      const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, last - first + 1));
      for (let position = first; position <= last; ) {
        const length = Math.min(buffer.length, last - position + 1, Math.max(FIRST_CHUNK_BYTES, position - first));
        const { bytesRead } = await handle.read(buffer, 0, length, position);
        if (bytesRead === 0) throw new Error(`The file shrank from ${size} bytes while it was being sent`);
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
  };
}
