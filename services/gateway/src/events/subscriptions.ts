import { HearthError } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import type { Service } from '../upnp/service.ts';
import { EVENT_TIMING, type EventTiming, type Subscriber, Subscription, type Topic } from './subscription.ts';

export const MAX_SUBSCRIPTIONS = 512;
export const MAX_SUBSCRIPTIONS_PER_ADDRESS = 32;

export class Subscriptions {
  readonly #bySid = new Map<string, Subscription>();
  readonly #log: Logger;
  readonly #timing: EventTiming;

  constructor(log: Logger, timing: EventTiming = EVENT_TIMING) {
    this.#log = log;
    this.#timing = timing;
  }

  add(subscriber: Subscriber, seconds: number): Subscription {
    // A device that restarts leaves its old subscriptions behind, so its oldest gives way.
    const own = [...this.#bySid.values()].filter((other) => other.subscriber.address === subscriber.address);
    if (own.length >= MAX_SUBSCRIPTIONS_PER_ADDRESS) own[0]?.end();
    if (this.#bySid.size >= MAX_SUBSCRIPTIONS) {
      throw new HearthError('unavailable', `The hub already has its limit of ${MAX_SUBSCRIPTIONS} subscriptions`);
    }
    const subscription: Subscription = new Subscription(subscriber, this.#timing, this.#log, () =>
      this.#bySid.delete(subscription.sid),
    );
    this.#bySid.set(subscription.sid, subscription);
    subscription.renew(seconds);
    return subscription;
  }

  /** A SID holds only for the service that gave it and the address that it was given to. */
  find(sid: string, topic: Topic, address: string): Subscription | undefined {
    const subscription = this.#bySid.get(sid);
    if (!subscription) return undefined;
    const { service, audience, address: owner } = subscription.subscriber;
    const same = owner === address && service === topic.service && audience.device.key === topic.audience.device.key;
    return same ? subscription : undefined;
  }

  hint(service: Service): void {
    for (const subscription of this.#bySid.values()) {
      if (subscription.subscriber.service === service) subscription.hint();
    }
  }

  endAll(): void {
    for (const subscription of this.#bySid.values()) subscription.end();
  }
}
