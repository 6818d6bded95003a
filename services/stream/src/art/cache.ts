import { readFile } from 'node:fs/promises';
import type { Logger } from '@hearth/runtime';
import { FileCache } from '../file-cache.ts';

const END_OF_JPEG = Buffer.from([0xff, 0xd9]);

/** JPEG files within a size limit. Nothing here fails: a picture that cannot be kept or read back is made again. */
export class ArtCache {
  readonly #files: FileCache;
  readonly #log: Logger;
  #failing = false;

  constructor(folder: string, maxBytes: number, log: Logger) {
    this.#files = new FileCache(folder, maxBytes);
    this.#log = log;
  }

  async get(key: string): Promise<Buffer | undefined> {
    const path = await this.#files.find(`${key}.jpg`);
    const jpeg = path ? await readFile(path).catch(() => undefined) : undefined;
    // A power cut can leave a renamed file without its content.
    return jpeg?.subarray(-2).equals(END_OF_JPEG) ? jpeg : undefined;
  }

  async put(key: string, jpeg: Buffer): Promise<void> {
    if (!this.#files.canHold(jpeg.length)) return;
    try {
      await this.#files.store(`${key}.jpg`, jpeg.length, jpeg);
      this.#failing = false;
    } catch (err) {
      if (!this.#failing) this.#log.warn({ err }, 'art cannot be cached, so it is made for each request');
      this.#failing = true;
    }
  }
}
