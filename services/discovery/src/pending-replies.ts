import type { Endpoint } from './link.ts';

export const MAX_PENDING = 512;
/** So that one chatty device cannot crowd out the others. */
export const MAX_PENDING_PER_ADDRESS = 32;

/** Searches that are waiting for their turn to be answered. */
export class PendingReplies {
  readonly #waiting = new Map<string, { address: string; timer: NodeJS.Timeout }>();

  /** Does nothing when the same search is already waiting, or too many are. */
  add({ address, port }: Endpoint, target: string, delayMs: number, reply: () => void): void {
    const key = `${address}:${port} ${target}`;
    if (this.#waiting.has(key) || this.#waiting.size >= MAX_PENDING) return;
    const fromAsker = [...this.#waiting.values()].filter((other) => other.address === address);
    if (fromAsker.length >= MAX_PENDING_PER_ADDRESS) return;
    const timer = setTimeout(() => {
      this.#waiting.delete(key);
      reply();
    }, delayMs);
    this.#waiting.set(key, { address, timer });
  }

  clear(): void {
    for (const { timer } of this.#waiting.values()) clearTimeout(timer);
    this.#waiting.clear();
  }
}
