import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { systemErrorCode } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';

/** A file takes whole blocks, which matters for thumbnails. */
const BLOCK_BYTES = 4096;
const DRAFT_SUFFIX = '.tmp';
const PARALLEL_STATS = 2;

const spaceFor = (size: number): number => Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES;
const ignore = (): undefined => undefined;

/** Files within a size limit. Their modification times record their last use, so the order outlasts a restart. */
export class FileCache {
  readonly #folder: string;
  readonly #files: LRUCache<string, true>;
  readonly #evicted: string[] = [];
  #loaded: Promise<void> | undefined;

  constructor(folder: string, maxBytes: number) {
    this.#folder = folder;
    this.#files = new LRUCache({
      maxSize: maxBytes,
      noDisposeOnSet: true,
      dispose: (_, name) => this.#evicted.push(name),
    });
  }

  canHold(size: number): boolean {
    return spaceFor(size) <= this.#files.maxSize;
  }

  /** The file's path, if it is there. */
  async find(name: string): Promise<string | undefined> {
    await this.#ready();
    if (!this.#files.get(name)) return undefined;
    const path = join(this.#folder, name);
    return touch(path).then(
      () => path,
      (error: unknown) => (systemErrorCode(error) === 'ENOENT' ? undefined : path),
    );
  }

  /** Room is made first. Content that is streamed is too long to check when it is read, so it is flushed to the disk. */
  async store(name: string, size: number, content: Buffer | AsyncIterable<Buffer>): Promise<void> {
    await this.#ready();
    this.#files.set(name, true, { size: spaceFor(size) });
    await this.#removeEvicted();
    const draft = join(this.#folder, randomUUID() + DRAFT_SUFFIX);
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(draft, content, { flush: !Buffer.isBuffer(content) });
      await touch(draft);
      await rename(draft, join(this.#folder, name));
    } catch (error) {
      this.#files.delete(name);
      await rm(draft).catch(ignore);
      throw error;
    } finally {
      // It may have been pushed out while it was being written.
      if (!this.#files.has(name)) this.#evicted.push(name);
      await this.#removeEvicted();
    }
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
      if (!name.endsWith(DRAFT_SUFFIX) && size <= this.#files.maxSize) this.#files.set(name, true, { size });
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
