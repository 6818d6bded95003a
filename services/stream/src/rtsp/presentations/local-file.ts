import { once } from 'node:events';
import type { ReadAt } from '@hearth/rtsp';
import { type OpenFile, withFile } from '../../files.ts';

/** Small enough that a chunk's packets are sent before the collector takes them for old, which would cause long pauses. */
const CHUNK_BYTES = 16 * 1024;

export function readerOf({ handle }: OpenFile): ReadAt {
  return async (position, length) => {
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  };
}

/** Keeps a file open until the signal, so that playing goes on if it is moved or replaced. */
export function holdFile(path: string, signal: AbortSignal): Promise<OpenFile> {
  return new Promise((resolve, reject) => {
    withFile(path, async (file) => {
      resolve(file);
      if (!signal.aborted) await once(signal, 'abort');
    }).catch(reject);
  });
}

export async function* chunksOf(file: OpenFile, start: number, end = file.size): AsyncGenerator<Buffer> {
  const read = readerOf(file);
  for (let at = start; at < end; ) {
    const chunk = await read(at, Math.min(CHUNK_BYTES, end - at));
    if (chunk.length === 0) return;
    at += chunk.length;
    yield chunk;
  }
}
