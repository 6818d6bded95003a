import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Logger } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';

/** A file takes whole blocks, which matters for thumbnails. */
const BLOCK_BYTES = 4096;
const END_OF_JPEG = Buffer.from([0xff, 0xd9]);
const PARALLEL_STATS = 2;

const spaceFor = (size: number): number => Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES;
const ignore = (): undefined => undefined;

/**
 * JPEG files within a size limit. Their modification times record their last use, so the order outlasts a restart.
 * Nothing here fails: a picture that cannot be kept or read back is made again.
 */
export class ArtCache {
  readonly #folder: string;
  readonly #log: Logger;
  readonly #files: LRUCache<string, true>;
  readonly #evicted: string[] = [];
  #loaded: Promise<void> | undefined;
  #failing = false;

  constructor(folder: string, maxBytes: number, log: Logger) {
    this.#folder = folder;
    this.#log = log;
    this.#files = new LRUCache({
      maxSize: maxBytes,
      noDisposeOnSet: true,
      dispose: (_, name) => this.#evicted.push(name),
    });
  }

  async get(key: string): Promise<Buffer | undefined> {
    await this.#ready();
    const name = `${key}.jpg`;
    if (!this.#files.get(name)) return undefined;
    const path = join(this.#folder, name);
    const jpeg = await readFile(path).catch(ignore);
    // A power cut can leave a renamed file without its content.
    if (!jpeg?.subarray(-2).equals(END_OF_JPEG)) return undefined;
    await touch(path).catch(ignore);
    return jpeg;
  }

  async put(key: string, jpeg: Buffer): Promise<void> {
    await this.#ready();
    const name = `${key}.jpg`;
    const size = spaceFor(jpeg.length);
    if (size > this.#files.maxSize) return;
    this.#files.set(name, true, { size });
    await this.#removeEvicted();
    const draft = join(this.#folder, `${randomUUID()}.tmp`);
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(draft, jpeg);
      await touch(draft);
      await rename(draft, join(this.#folder, name));
      this.#failing = false;
    } catch (err) {
      if (!this.#failing) this.#log.warn({ err }, 'art cannot be cached, so it is made for each request');
      this.#failing = true;
      this.#files.delete(name);
      await rm(draft).catch(ignore);
    }
    // It may have been pushed out while it was being written.
    if (!this.#files.has(name)) this.#evicted.push(name);
    await this.#removeEvicted();
  }

  /** The folder is read on first use, so that a large cache does not slow the start. */
  #ready(): Promise<void> {
    this.#loaded ??= this.#load();
    return this.#loaded;
  }

  async #load(): Promise<void> {
    const names = await readdir(this.#folder).catch((): string[] => []);
    const found = await pLimit(PARALLEL_STATS).map(names, async (name) => {
      const stats = await stat(join(this.#folder, name)).catch(ignore);
      return { name, size: spaceFor(stats?.size ?? 0), usedAt: stats?.mtimeMs ?? 0 };
    });
    for (const { name, size } of found.sort((a, b) => a.usedAt - b.usedAt)) {
      if (name.endsWith('.jpg') && size <= this.#files.maxSize) this.#files.set(name, true, { size });
      else this.#evicted.push(name);
    }
    await this.#removeEvicted();
  }

  async #removeEvicted(): Promise<void> {
    for (const name of this.#evicted.splice(0)) await rm(join(this.#folder, name)).catch(ignore);
  }
}

/** The file system's own clock is too coarse to order uses that come close together. */
function touch(path: string): Promise<void> {
  const seconds = (performance.timeOrigin + performance.now()) / 1000;
  return utimes(path, seconds, seconds);
}
