import { LRUCache } from 'lru-cache';
import type { FoundFile } from './list-folder.ts';
import { filesOpenForWriting } from './open-files.ts';

/** How long a file must go unwritten before it is read. */
export const QUIET_MS = 2000;
/** A file last written longer ago than this is complete, even if a program such as a torrent client keeps it open. */
const RECENT_MS = 10 * 60_000;
const LOOK_INTERVAL_MS = 1000;

/** Tells finished files from those that are still being copied. */
export class Settling {
  readonly #firstSeen = new LRUCache<string, number>({ max: 50_000 });
  #look: { at: number; open: Promise<Set<string>> } | undefined;

  /** `ownClock` is false on network shares, whose times come from another machine. */
  async isSettled(file: FoundFile, ownClock: boolean): Promise<boolean> {
    const now = Date.now();
    const age = now - file.modifiedMs;
    if (age > RECENT_MS) return true;
    if (!ownClock || age < QUIET_MS) {
      const version = `${file.node}:${file.stamp}`;
      const since = this.#firstSeen.get(version) ?? now;
      this.#firstSeen.set(version, since);
      if (now - since < QUIET_MS) return false;
    }
    return !(await this.#isOpen(file, now));
  }

  async #isOpen({ node, modifiedMs }: FoundFile, now: number): Promise<boolean> {
    const last = this.#look;
    // Closed at some moment after its last write is closed for good.
    if (last && last.at > modifiedMs && !(await last.open).has(node)) return false;
    if (!this.#look || now - this.#look.at >= LOOK_INTERVAL_MS) this.#look = { at: now, open: filesOpenForWriting() };
    return (await this.#look.open).has(node);
  }
}
