import { hash } from 'node:crypto';
import { HearthError, hasCode, type Location, messageOf } from '@hearth/contracts';
import { type JpegSizeName, jpegSizes } from '@hearth/dlna';
import { fetchRemote, inSpan, type Logger, readRemote } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { fileName, readWhole } from '../files.ts';
import type { FetchOrigin } from '../remote-origins.ts';
import type { ArtCache } from './cache.ts';

type Source = NonNullable<Location['art']>;

/** sharp works on Node's four I/O threads, and streams need the rest. */
const PARALLEL_PICTURES = 2;
const MAX_PICTURE_MB = 128;
const PARALLEL_DOWNLOADS = 4;
const MAX_DOWNLOAD_BYTES = 32 * 2 ** 20;
const DOWNLOAD_TIMEOUT_MS = 30_000;
const REMEMBERED_TRACKS = 10_000;

const digestOf = (data: string | Buffer): string => hash('sha256', data).slice(0, 32);

/**
 * Covers and thumbnails, made on demand. A picture file is cached by its path and version, and a picture from tags by
 * its content, so that an album's tracks share one entry either way.
 */
export class Artwork {
  readonly #cache: ArtCache;
  readonly #log: Logger;
  readonly #fetchOrigin: FetchOrigin;
  readonly #inTurn = pLimit(PARALLEL_PICTURES);
  readonly #downloadInTurn = pLimit(PARALLEL_DOWNLOADS);
  readonly #underWay = new Map<string, Promise<Buffer>>();
  /** Which picture each media file was found to hold. */
  readonly #embedded = new LRUCache<string, string>({ max: REMEMBERED_TRACKS });
  #stopped = false;

  constructor(cache: ArtCache, log: Logger, fetchOrigin: FetchOrigin = fetchRemote) {
    this.#cache = cache;
    this.#log = log;
    this.#fetchOrigin = fetchOrigin;
  }

  jpeg(source: Source, size: JpegSizeName): Promise<Buffer> {
    return this.#jpegOf(source, size).catch((error: unknown) => {
      if (!source.fallback || !hasCode(error, 'not-found')) throw error;
      return this.#jpegOf({ origin: { path: source.fallback }, embedded: false, version: source.version }, size);
    });
  }

  /** For a video with no picture but its own frames. `frame` is asked only when this size has not been made. */
  jpegOfFrame(source: Source, size: JpegSizeName, frame: () => Promise<Buffer>): Promise<Buffer> {
    const key = `${digestOf(JSON.stringify([source.origin, source.version]))}-${size}`;
    return this.#shared(key, async () => {
      const cached = await this.#cache.get(key);
      if (cached) return cached;
      const picture = await frame();
      return this.#inTurn(() => this.#render(picture, size, key, 'a frame of the video'));
    });
  }

  #jpegOf(source: Source, size: JpegSizeName): Promise<Buffer> {
    const file = digestOf(JSON.stringify([source.origin, source.version]));
    return this.#shared(`${file}-${size}`, async () => {
      const picture = source.embedded ? this.#embedded.get(file) : file;
      const cached = picture && (await this.#cache.get(`${picture}-${size}`));
      if (cached) return cached;
      const { origin, embedded } = source;
      if ('path' in origin) return this.#inTurn(() => this.#make(origin.path, embedded, file, size));
      // A slow web server must not hold up the covers of local music.
      return this.#downloadInTurn(async () => {
        const reply = await this.#fetchOrigin(origin, {}, AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS));
        const picture = await readRemote(reply, MAX_DOWNLOAD_BYTES);
        return this.#inTurn(() =>
          this.#render(picture, size, `${file}-${size}`, `what ${new URL(origin.url).host} sent`),
        );
      });
    });
  }

  /** Drops the pictures that are waiting, and lets those that have begun finish. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.allSettled(this.#underWay.values());
  }

  async #make(path: string, embedded: boolean, file: string, size: JpegSizeName): Promise<Buffer> {
    if (this.#stopped) throw new HearthError('unavailable', 'The hub is stopping');
    if (!embedded) return this.#render(await readWhole(path, MAX_PICTURE_MB), size, `${file}-${size}`, fileName(path));

    // Loaded on first use, like sharp: an idle hub should not pay for either.
    const { embeddedPicture } = await import('./embedded.ts');
    const picture = await embeddedPicture(path);
    const digest = digestOf(picture);
    this.#embedded.set(file, digest);
    const key = `${digest}-${size}`;
    return this.#shared(
      key,
      async () => (await this.#cache.get(key)) ?? this.#render(picture, size, key, fileName(path)),
    );
  }

  async #render(picture: Buffer, size: JpegSizeName, key: string, name: string): Promise<Buffer> {
    const { renderJpeg } = await import('./render.ts');
    const jpeg = await inSpan('render art', {}, () => renderJpeg(picture, jpegSizes[size])).catch((cause: unknown) => {
      const message = `No picture can be made from ${name}: ${messageOf(cause).trim()}`;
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
