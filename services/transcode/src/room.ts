/** How much live work a worker has, in video encodes. */
export class Room {
  readonly #capacity: number;
  #used = 0;
  #tasks = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** From 0 when idle to 1 when full. */
  get load(): number {
    return Math.min(1, this.#used / this.#capacity);
  }

  get usage(): { tasks: number; used: number; capacity: number } {
    return { tasks: this.#tasks, used: this.#used, capacity: this.#capacity };
  }

  /** Half of the cost will do, or one song would keep a film off a whole core. */
  fits(cost: number): boolean {
    return this.#used + cost / 2 <= this.#capacity;
  }

  /** Holds the room until `done` is aborted. */
  take(cost: number, done: AbortSignal): void {
    if (done.aborted) return;
    this.#used += cost;
    this.#tasks += 1;
    done.addEventListener('abort', () => {
      this.#used -= cost;
      this.#tasks -= 1;
    });
  }
}
