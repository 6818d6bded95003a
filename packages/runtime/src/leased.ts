import { randomUUID } from 'node:crypto';
import { LEASE_MS, leases } from '@hearth/contracts';
import type { Bus, Withdraw } from './bus.ts';

export interface LeaseSource<T> {
  /** The value, as of some moment after the call. */
  read(): Promise<T>;
  /** The same, once the holder's lease is on record. */
  grant(holder: string): Promise<T>;
}

/** A lease costs a write, so it is taken only for reads that follow each other, and not while the value keeps changing. */
const BUSY_MS = LEASE_MS / 2;
const REST_MS = LEASE_MS / 2;

/** Both clocks, as the steady one stands still while the machine sleeps and the other can be set back. */
type Moment = readonly [steady: number, wall: number];
const now = (): Moment => [performance.now(), Date.now()];
const since = ([steady, wall]: Moment): number => Math.max(performance.now() - steady, Date.now() - wall);

/** A value of the catalog's that is never older than the last acknowledged change, and under load costs no question. */
export class Leased<T> {
  readonly stop: Withdraw;
  readonly #source: LeaseSource<T>;
  readonly #holder = randomUUID();
  #lease: { readonly value: T; readonly from: Moment } | undefined;
  /** Stands for the grant that is awaited. A recall drops it, as its answer may be from before the change. */
  #application: object | undefined;
  #restsUntil = 0;
  #lastReadAt = Number.NEGATIVE_INFINITY;
  #reading: Promise<unknown> = Promise.resolve();
  #nextReading: Promise<T> | undefined;

  constructor(bus: Pick<Bus, 'answer'>, source: LeaseSource<T>) {
    this.#source = source;
    this.stop = bus.answer(leases.recall(this.#holder), () => {
      this.#lease = undefined;
      this.#application = undefined;
      this.#restsUntil = performance.now() + REST_MS;
      return {};
    });
  }

  current(): T | Promise<T> {
    const lease = this.#lease;
    const age = lease ? since(lease.from) : LEASE_MS;
    const at = performance.now();
    if (age > LEASE_MS / 2 && at - this.#lastReadAt < BUSY_MS && at >= this.#restsUntil) this.#apply();
    this.#lastReadAt = at;
    return lease && age < LEASE_MS ? lease.value : this.latest();
  }

  /** Also knows of a change that is not acknowledged yet. Calls made during one reading share the next. */
  latest(): Promise<T> {
    if (!this.#nextReading) {
      this.#nextReading = this.#reading.then(() => {
        this.#nextReading = undefined;
        return this.#source.read();
      });
      this.#reading = this.#nextReading.catch(() => {});
    }
    return this.#nextReading;
  }

  async #apply(): Promise<void> {
    if (this.#application) return;
    const [application, from] = [{}, now()];
    this.#application = application;
    try {
      const value = await this.#source.grant(this.#holder);
      if (this.#application === application) this.#lease = { value, from };
    } catch {
      // Reads go on without a lease, as they must on a full disk, and report any outage themselves.
      this.#restsUntil = performance.now() + REST_MS;
    }
    if (this.#application === application) this.#application = undefined;
  }
}
