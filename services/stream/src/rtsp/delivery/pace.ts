import { setTimeout as delay } from 'node:timers/promises';
import type { Parcel } from '@hearth/rtsp';
import type { Cursor } from './cursor.ts';
import type { Sender } from './sender.ts';

/** A key frame sent all at once would overflow a receiver's socket. After this much, a millisecond passes. */
const MAX_BURST_BYTES = 16 * 1024;
const MAX_SLEEP_MS = 500;

export interface Run {
  /** The instant, by `performance.now()`, at which `startMs` is due. */
  readonly startsAt: number;
  readonly startMs: number;
  readonly endMs: number;
  readonly signal: AbortSignal;
  senderOf(parcel: Parcel): Sender | undefined;
}

/** Sends each parcel when it is due. Times are reckoned from the start, so that a late one does not delay the rest. */
export async function pace(cursor: Cursor, run: Run): Promise<'stopped' | 'end of range' | 'end of item'> {
  const { startsAt, startMs, endMs, signal } = run;
  let burstBytes = 0;
  while (!signal.aborted) {
    const parcel = cursor.next;
    if (!parcel) {
      if (!(await cursor.refill()) && !signal.aborted) return 'end of item';
      continue;
    }
    if (parcel.sendMs >= endMs) return 'end of range';
    const sender = run.senderOf(parcel);
    const earlyMs = startsAt + parcel.sendMs - startMs - performance.now();
    const congestion = sender?.link.congestion();
    if (congestion || earlyMs >= 1 || burstBytes >= MAX_BURST_BYTES) {
      // Whole milliseconds let Node keep the timers of all sessions in a few lists.
      await (congestion ?? delay(Math.min(Math.max(Math.round(earlyMs), 1), MAX_SLEEP_MS)));
      burstBytes = 0;
      continue;
    }
    sender?.send(sender.timestampAt(startsAt, parcel.showMs - startMs), parcel.marker, parcel.payload);
    burstBytes += parcel.payload.length;
    cursor.advance();
  }
  return 'stopped';
}
