import { hash } from 'node:crypto';
import type { OpenFile } from '../files.ts';
import { fileChunks } from './file-chunks.ts';
import type { Representation } from './plan.ts';
import type { ByteRange } from './ranges.ts';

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

export function fileContent(file: OpenFile, mime: string): Content {
  const { size, modified } = file;
  return {
    mime,
    size,
    modified,
    etag: `"${size.toString(16)}-${modified.getTime().toString(16)}"`,
    chunks: (range) => fileChunks(file, range),
  };
}
