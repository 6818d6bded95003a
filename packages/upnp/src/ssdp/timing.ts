import type { Search } from './search.ts';

/** UDP may be lost, so each announcement is sent again this much later. */
export const ANNOUNCEMENT_REPEAT_MS = 200;

/** Long enough for the copies of a search that arrive on several interfaces to merge. */
const MIN_REPLY_DELAY_MS = 10;

/**
 * Replies are spread so that devices do not all answer at once, but only over the first quarter of the wait, since many
 * askers stop listening early. `chance` runs from 0 to 1, or on to 2 for a reply that must come after the others.
 */
export function replyDelayMs({ waitSeconds }: Search, chance: number): number {
  return Math.max(MIN_REPLY_DELAY_MS, (waitSeconds * 1000 * chance) / 4);
}

/** Between a quarter and a third of an announcement's life, so that it outlasts the loss of a whole renewal. */
export function renewalDelayMs(maxAgeSeconds: number, chance: number): number {
  return (maxAgeSeconds * 1000 * (3 + chance)) / 12;
}
