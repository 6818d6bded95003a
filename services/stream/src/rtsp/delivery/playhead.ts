import type { Presentation } from '../presentations/presentation.ts';
import { Cursor } from './cursor.ts';

/** Where a session is in its item, and the file or conversion that is open there. */
export class Playhead {
  readonly #presentation: Presentation;
  readonly #player: string;
  readonly #closed: AbortSignal;
  #open: { readonly cursor: Cursor; readonly release: AbortController } | undefined;
  #restingMs = 0;
  #isAtEnd = false;
  #lingering: NodeJS.Timeout | undefined;

  constructor(presentation: Presentation, player: string, closed: AbortSignal) {
    this.#presentation = presentation;
    this.#player = player;
    this.#closed = closed;
    closed.addEventListener('abort', () => this.release());
  }

  get positionMs(): number {
    return this.#open?.cursor.positionMs ?? this.#restingMs;
  }

  /** Without a target, it goes on from where it is. */
  async cursorAt(targetMs: number | undefined): Promise<Cursor> {
    clearTimeout(this.#lingering);
    if (this.#open && targetMs === undefined) return this.#open.cursor;
    const { durationMs, isLive } = this.#presentation.description;
    const startMs = targetMs ?? this.positionMs;
    const isPastEnd = (targetMs === undefined && this.#isAtEnd) || startMs >= (durationMs ?? Number.POSITIVE_INFINITY);
    const release = new AbortController();
    try {
      // The old conversion is kept until now, so that the converter can give its place to the new one.
      const feed = isPastEnd
        ? { startMs, parcels: (async function* () {})() }
        : await this.#presentation.open(
            isLive ? 0 : startMs,
            AbortSignal.any([release.signal, this.#closed]),
            this.#player,
          );
      this.release();
      this.#isAtEnd = false;
      this.#open = { cursor: new Cursor(feed), release };
      await this.#open.cursor.refill();
      this.#closed.throwIfAborted();
      return this.#open.cursor;
    } catch (error) {
      release.abort();
      this.release();
      throw error;
    }
  }

  releaseAfter(delayMs: number): void {
    clearTimeout(this.#lingering);
    this.#lingering = setTimeout(() => this.release(), delayMs);
  }

  release({ isAtEnd = this.#isAtEnd } = {}): void {
    clearTimeout(this.#lingering);
    this.#restingMs = this.positionMs;
    this.#isAtEnd = isAtEnd;
    this.#open?.release.abort();
    this.#open = undefined;
  }
}
