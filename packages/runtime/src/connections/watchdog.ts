import type { Socket } from 'node:net';

/** `new` has never been sent anything, `quiet` has taken all that it was sent, and `stalled` has not. */
export type ConnectionState = 'new' | 'quiet' | 'stalled';

/** How many milliseconds a connection may go without taking a byte. What it sends does not count: it could trickle. */
export type Patience = (socket: Socket, state: ConnectionState) => number;

export const SWEEP_MS = 5000;
/** What one address's stalled connections may keep in the hub's memory. */
export const MAX_UNREAD_BYTES = 128 * 1024 * 1024;

interface Progress {
  readonly sent: number;
  stillMs: number;
}

/** Closes connections that make no progress. It has one timer for them all, and none while there are none. */
export class Watchdog {
  readonly #byAddress: ReadonlyMap<string, ReadonlySet<Socket>>;
  readonly #patience: Patience;
  readonly #seen = new WeakMap<Socket, Progress>();
  #timer: NodeJS.Timeout | undefined;

  constructor(byAddress: ReadonlyMap<string, ReadonlySet<Socket>>, patience: Patience) {
    this.#byAddress = byAddress;
    this.#patience = patience;
  }

  start(): void {
    this.#timer ??= setInterval(() => this.#sweep(), SWEEP_MS).unref();
  }

  #sweep(): void {
    for (const sockets of this.#byAddress.values()) this.#sweepAddress(sockets);
    if (this.#byAddress.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #sweepAddress(sockets: ReadonlySet<Socket>): void {
    let unread = 0;
    for (const socket of sockets) {
      const sent = bytesTaken(socket);
      const progress = this.#seen.get(socket);
      const unsent = socket.writableLength;
      const patienceMs = this.#patience(socket, unsent > 0 ? 'stalled' : sent > 0 ? 'quiet' : 'new');
      if (progress?.sent !== sent || patienceMs === Infinity) {
        this.#seen.set(socket, { sent, stillMs: 0 });
        continue;
      }
      progress.stillMs += SWEEP_MS;
      if (progress.stillMs < patienceMs && unread + unsent <= MAX_UNREAD_BYTES) unread += unsent;
      // A plain close would leave the kernel holding what is unread, and could pass for the end of a reply.
      else if (unsent > 0 && !socket.writableEnded) socket.resetAndDestroy();
      else socket.destroy();
    }
  }
}

/** A socket's own count moves only when a whole write is done, so a slow reader of one long write would seem stalled. */
function bytesTaken(socket: Socket): number {
  const { _handle: handle } = socket as Socket & { _handle?: { bytesWritten: number; writeQueueSize: number } | null };
  return handle ? handle.bytesWritten - handle.writeQueueSize : 0;
}
