import type { Parcel } from '@hearth/rtsp';
import type { Feed } from '../presentations/presentation.ts';

/** A place in a feed. It reads one batch ahead, so that waiting for the disk or for FFmpeg does not delay a packet. */
export class Cursor {
  readonly startMs: number;
  readonly #parcels: Feed['parcels'];
  #batch: readonly Parcel[] = [];
  #index = 0;
  #ahead: Promise<IteratorResult<Parcel[]>>;
  #refilling: Promise<boolean> | undefined;
  #lastMs: number;

  constructor({ parcels, startMs }: Feed) {
    this.#parcels = parcels;
    this.startMs = startMs;
    this.#lastMs = startMs;
    this.#ahead = this.#readAhead();
  }

  /** Undefined when it needs a refill. */
  get next(): Parcel | undefined {
    return this.#batch[this.#index];
  }

  get positionMs(): number {
    return Math.max(this.next?.sendMs ?? 0, this.#lastMs);
  }

  advance(): void {
    this.#lastMs = this.positionMs;
    this.#index += 1;
  }

  /** Makes sure of a next parcel, or gives false at the end. A run that was stopped may still be waiting for it. */
  refill(): Promise<boolean> {
    this.#refilling ??= this.#takeBatch().finally(() => {
      this.#refilling = undefined;
    });
    return this.#refilling;
  }

  async #takeBatch(): Promise<boolean> {
    while (!this.next) {
      const { done, value } = await this.#ahead;
      if (done) return false;
      [this.#batch, this.#index, this.#ahead] = [value, 0, this.#readAhead()];
    }
    return true;
  }

  #readAhead(): Promise<IteratorResult<Parcel[]>> {
    const reading = this.#parcels.next();
    // A failure is met when the batch is needed, if it ever is.
    reading.catch(() => {});
    return reading;
  }
}
