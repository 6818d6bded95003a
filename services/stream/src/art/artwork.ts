import { hash } from 'node:crypto';
import { HearthError, hasCode, messageOf } from '@hearth/contracts';
import { type JpegSizeName, jpegSizes } from '@hearth/dlna';
import { inSpan, type Logger } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { fileName, readWhole } from '../files.ts';
import type { Location } from '../locator.ts';
import type { ArtCache } from './cache.ts';

type Source = NonNullable<Location['art']>;

/** sharp works on Node's four I/O threads, and streams need the rest. */
const PARALLEL_PICTURES = 2;
const MAX_PICTURE_MB = 128;
const REMEMBERED_TRACKS = 10_000;

const digestOf = (data: string | Buffer): string => hash('sha256', data).slice(0, 32);

/**
 * Covers and thumbnails, made on demand. A picture file is cached by its path and version, and a picture from tags by
 * its content, so that an album's tracks share one entry either way.
 */
export class Artwork {
  readonly #cache: ArtCache;
  readonly #log: Logger;
  readonly #inTurn = pLimit(PARALLEL_PICTURES);
  readonly #underWay = new Map<string, Promise<Buffer>>();
  /** Which picture each media file was found to hold. */
  readonly #embedded = new LRUCache<string, string>({ max: REMEMBERED_TRACKS });
  #stopped = false;

  constructor(cache: ArtCache, log: Logger) {
    this.#cache = cache;
    this.#log = log;
  }

  jpeg(source: Source, size: JpegSizeName): Promise<Buffer> {
    return this.#jpegOf(source, size).catch((error: unknown) => {
      if (!source.fallback || !hasCode(error, 'not-found')) throw error;
      return this.#jpegOf({ path: source.fallback, embedded: false, version: source.version }, size);
    });
  }

  #jpegOf(source: Source, size: JpegSizeName): Promise<Buffer> {
    const file = digestOf(`${source.path} ${source.version}`);
    return this.#shared(`${file}-${size}`, async () => {
      const picture = source.embedded ? this.#embedded.get(file) : file;
      const cached = picture && (await this.#cache.get(`${picture}-${size}`));
      return cached || this.#inTurn(() => this.#make(source, file, size));
    });
  }

  /** Drops the pictures that are waiting, and lets those that have begun finish. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.allSettled(this.#underWay.values());
  }

  async #make({ path, embedded }: Source, file: string, size: JpegSizeName): Promise<Buffer> {
    if (this.#stopped) throw new HearthError('unavailable', 'The hub is stopping');
    if (!embedded) return this.#render(await readWhole(path, MAX_PICTURE_MB), size, `${file}-${size}`, path);

    // Loaded on first use, like sharp: an idle hub should not pay for either.
    const { embeddedPicture } = await import('./embedded.ts');
    const picture = await embeddedPicture(path);
    const digest = digestOf(picture);
    this.#embedded.set(file, digest);
    const key = `${digest}-${size}`;
    return this.#shared(key, async () => (await this.#cache.get(key)) ?? this.#render(picture, size, key, path));
  }

  async #render(picture: Buffer, size: JpegSizeName, key: string, path: string): Promise<Buffer> {
    const { renderJpeg } = await import('./render.ts');
    const jpeg = await inSpan('render art', {}, () => renderJpeg(picture, jpegSizes[size])).catch((cause: unknown) => {
      const message = `No picture can be made from ${fileName(path)}: ${messageOf(cause).trim()}`;
      this.#log.warn(message);
      throw new HearthError(cause instanceof HearthError ? cause.code : 'not-found', message, { cause });
    });
    await this.#cache.put(key, jpeg);
    return jpeg;
  }

  #shared(key: string, work: () => Promise<Buffer>): Promise<Buffer> {
    const result = this.#underWay.get(key) ?? work().finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, result);
    return result;
  }
}
