import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AnnouncedInterface } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import { type DescribedDevice, MAX_DESCRIBED_DEVICES } from '@hearth/upnp';
import type { Alive, WakeMethod } from '@hearth/upnp/ssdp';
import { fetchDescription } from './describe.ts';
import { learnWakeMethod } from './wake-method.ts';

/** Many devices say byebye whenever they start or renew, and alive a moment later. */
const BYEBYE_GRACE_MS = 2500;
const DESCRIPTION_TIMEOUT_MS = 10_000;
const CHECK_TIMEOUT_MS = 4000;
/** A device may announce itself before its web server listens. */
const DESCRIPTION_TRIES = 5;
const RETRY_MS = 1000;

export interface SiteContext {
  readonly log: Logger;
  /** Its description has been read, or it is gone. */
  changed(site: Site): void;
}

/** One description URL, and the devices behind it for as long as they are there. */
export class Site {
  readonly location: URL;
  readonly address: string;
  readonly network: AnnouncedInterface;
  /** None until the description has been read. */
  devices: readonly DescribedDevice[] = [];
  wake: WakeMethod | undefined;
  boot = '';
  /** When it last showed that it is awake, by `performance.now`. */
  confirmedAt = 0;

  readonly #first: Alive;
  readonly #context: SiteContext;
  readonly #announced = new Map<string, Pick<Alive, 'bootId' | 'configId'>>();
  readonly #ended = new AbortController();
  #expiry: NodeJS.Timeout | undefined;
  #farewell: NodeJS.Timeout | undefined;
  #doubt: NodeJS.Timeout | undefined;
  #reading: AbortController | undefined;
  #restarted = true;
  #checking: Promise<void> | undefined;

  constructor(alive: Alive, address: string, network: AnnouncedInterface, context: SiteContext) {
    this.location = alive.location;
    this.address = address;
    this.network = network;
    this.#first = alive;
    this.#context = context;
    this.heard(alive);
  }

  get gone(): boolean {
    return this.#ended.signal.aborted;
  }

  /** It has said byebye or is starting, so a request would probably fail. */
  get unsettled(): boolean {
    return this.#farewell !== undefined || this.#restarted;
  }

  has(id: string): boolean {
    return this.#announced.has(id) || this.devices.some(({ summary }) => summary.id === id);
  }

  heard({ id, bootId, configId, maxAgeSeconds }: Alive): void {
    const before = this.#announced.get(id);
    // Some devices put these in only some of their messages. The first one that is heard may be a new one.
    const differs = (was?: string, is?: string): boolean => before !== undefined && is !== undefined && was !== is;
    const restarted = this.#farewell !== undefined || differs(before?.bootId, bootId);
    const isNew = !this.has(id);
    if (this.#announced.size > MAX_DESCRIBED_DEVICES * 2) this.#announced.clear();
    this.#announced.set(id, { bootId: bootId ?? before?.bootId, configId: configId ?? before?.configId });
    this.confirmedAt = performance.now();
    clearTimeout(this.#farewell);
    this.#farewell = undefined;
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => this.end(), maxAgeSeconds * 1000);
    if (restarted) this.#restarted = true;
    if (restarted || differs(before?.configId, configId) || (isNew && !this.#reading)) void this.#read();
  }

  expectBootId(id: string, bootId: string | undefined): void {
    const before = this.#announced.get(id);
    if (before) this.#announced.set(id, { ...before, bootId });
  }

  saidByebye(): void {
    this.#farewell ??= setTimeout(() => this.end(), BYEBYE_GRACE_MS);
  }

  /** Its device said byebye from another address, which may or may not have been meant for this one too. */
  doubt(): void {
    clearTimeout(this.#doubt);
    this.#doubt = setTimeout(() => void this.check(), BYEBYE_GRACE_MS);
  }

  /** Reads the description again, and ends the site if nobody is there. */
  check(): Promise<void> {
    if (this.#reading || this.gone) return Promise.resolve();
    this.#checking ??= this.#check().finally(() => {
      this.#checking = undefined;
    });
    return this.#checking;
  }

  end(): void {
    if (this.gone) return;
    this.#ended.abort();
    for (const timer of [this.#expiry, this.#farewell, this.#doubt]) clearTimeout(timer);
    this.#context.changed(this);
  }

  async #check(): Promise<void> {
    const [startedAt, devices] = [performance.now(), this.devices];
    const found = await this.#fetch(CHECK_TIMEOUT_MS, this.#ended.signal);
    if (this.gone || this.#reading || this.devices !== devices) return;
    if (found) this.#accept(found);
    else if (this.confirmedAt > startedAt) void this.#read();
    else this.end();
  }

  async #read(): Promise<void> {
    this.#reading?.abort();
    this.#reading = new AbortController();
    const signal = AbortSignal.any([this.#ended.signal, this.#reading.signal]);
    for (let tries = 0; tries < DESCRIPTION_TRIES; tries++) {
      if (tries) await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
      const found = signal.aborted ? undefined : await this.#fetch(DESCRIPTION_TIMEOUT_MS, signal);
      const asking = AbortSignal.any([signal, AbortSignal.timeout(CHECK_TIMEOUT_MS)]);
      const wake = found && (await learnWakeMethod(found, this.address, asking, this.#context.log));
      if (signal.aborted) return;
      if (!found) continue;
      this.#reading = undefined;
      this.wake = wake;
      this.#accept(found);
      return;
    }
    this.end();
  }

  #fetch(timeoutMs: number, cancel: AbortSignal): Promise<DescribedDevice[] | undefined> {
    const signal = AbortSignal.any([cancel, AbortSignal.timeout(timeoutMs)]);
    return fetchDescription(this.location, this.#first.id, signal, this.#first.target).catch((err: unknown) => {
      this.#context.log.debug({ err, location: this.location.href }, "a device's description cannot be read");
      return undefined;
    });
  }

  #accept(devices: readonly DescribedDevice[]): void {
    this.devices = devices;
    this.confirmedAt = performance.now();
    if (this.#restarted) this.boot = randomUUID();
    this.#restarted = false;
    this.#context.changed(this);
  }
}
