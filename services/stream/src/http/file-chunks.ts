import type { OpenFile } from '../files.ts';
import type { ByteRange } from './ranges.ts';
import { readInTurn } from './read-turns.ts';

/** Large enough to make the cost of each read negligible; it is also all that a paused client holds. */
const CHUNK_BYTES = 512 * 1024;
/** A player that is looking for a place reads little, and leaves. */
const FIRST_CHUNK_BYTES = 64 * 1024;

/** At most one for each reader. The latest is used first, since it is still in the processor's cache. */
const spareBuffers: Buffer[] = [];
let readers = 0;

/** Once the next chunk is asked for, this one's memory may hold another file's bytes. */
export async function* fileChunks({ handle, size }: OpenFile, { first, last }: ByteRange): AsyncIterable<Uint8Array> {
  readers++;
  try {
    for (let position = first; position <= last; ) {
      const length = Math.min(CHUNK_BYTES, last - position + 1, Math.max(FIRST_CHUNK_BYTES, position - first));
      const { buffer, bytesRead } = await readInTurn(() =>
        handle.read(spareBuffers.pop() ?? Buffer.allocUnsafe(CHUNK_BYTES), 0, length, position),
      );
      if (bytesRead === 0) throw new Error(`The file shrank from ${size} bytes while it was being sent`);
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
      // Not reached by a reader that gives up, whose last write may still be under way.
      spareBuffers.push(buffer);
    }
  } finally {
    spareBuffers.splice(--readers);
  }
}
