import { randomUUID } from 'node:crypto';
import type { Logger } from '@hearth/runtime';
import { nextSequence } from '@hearth/upnp';
import type { Audience, Service } from '../upnp/service.ts';
import { notify } from './notify.ts';

export interface Topic {
  readonly service: Service;
  readonly audience: Audience;
}

export interface Subscriber extends Topic {
  readonly address: string;
  readonly callbacks: readonly URL[];
}

export interface EventTiming {
  /** The least time between two events to one subscriber. */
  readonly moderationMs: number;
  /** How often the state is read without a hint, in case one was lost or a delivery failed. */
  readonly catchUpMs: number;
}

/** ContentDirectory:1 allows one event in two seconds. */
export const EVENT_TIMING: EventTiming = { moderationMs: 2000, catchUpMs: 15_000 };

/**
 * Keeps no queue of events, only the version that the subscriber has. So bursts merge, a slow subscriber builds no
 * backlog, and what it missed while away is in the next event that reaches it.
 */
export class Subscription {
  readonly sid: string = `uuid:${randomUUID()}`;
  readonly subscriber: Subscriber;
  readonly #timing: EventTiming;
  readonly #log: Logger;
  readonly #ending = new AbortController();
  #version: number | undefined;
  #sequence = 0;
  /** Whether an event may be sent now: not before `start`, while one is under way, or too soon after it. */
  #idle = false;
  #hinted = false;
  #timer: NodeJS.Timeout | undefined;
  #expiry: NodeJS.Timeout | undefined;

  constructor(subscriber: Subscriber, timing: EventTiming, log: Logger, onEnd: () => void) {
    this.subscriber = subscriber;
    this.#timing = timing;
    this.#log = log;
    this.#ending.signal.addEventListener('abort', onEnd);
  }

  /** Sends the initial event. */
  start(): void {
    void this.#update();
  }

  /** Says that the state may have changed. */
  hint(): void {
    if (this.#idle) void this.#update();
    else this.#hinted = true;
  }

  renew(seconds: number): void {
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => this.end(), seconds * 1000);
  }

  end(): void {
    clearTimeout(this.#expiry);
    clearTimeout(this.#timer);
    this.#ending.abort();
  }

  async #update(): Promise<void> {
    clearTimeout(this.#timer);
    this.#idle = false;
    this.#hinted = false;
    const sent = await this.#sendChanges().catch((err: unknown) => {
      this.#log.debug({ err, sid: this.sid }, 'an event is put off');
      this.#hinted = true;
      return true;
    });
    if (this.#ending.signal.aborted) return;
    this.#timer = setTimeout(() => this.#rest(), sent ? this.#timing.moderationMs : 0);
  }

  #rest(): void {
    this.#idle = true;
    this.#timer = setTimeout(() => this.hint(), this.#hinted ? 0 : this.#timing.catchUpMs);
  }

  async #sendChanges(): Promise<boolean> {
    const { service, audience, address, callbacks } = this.subscriber;
    const { signal } = this.#ending;
    const { version, values } = await service.state(audience, this.#version);
    if (version === this.#version || signal.aborted) return false;
    const sequence = this.#sequence;
    this.#sequence = nextSequence(sequence);
    const status = await notify({ address, callbacks, sid: this.sid, sequence, values }, signal);
    // Any answer means that it arrived. Sending it again would only be refused again.
    if (status !== undefined) this.#version = version;
    if (status !== 200) this.#log.debug({ sid: this.sid, address, status }, 'a subscriber did not accept an event');
    return true;
  }
}
