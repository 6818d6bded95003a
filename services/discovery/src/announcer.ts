import type { HostedDevice } from '@hearth/contracts';
import type { Settings } from '@hearth/runtime';
import { ANNOUNCEMENT_REPEAT_MS, renewalDelayMs } from '@hearth/upnp/ssdp';
import type { Link } from './link.ts';
import { type DeviceMessages, deviceMessages } from './ssdp-adapter.ts';

export type AnnouncerSettings = Pick<Settings, 'announceMaxAge' | 'externalAddress'>;

/** Speaks for the hub's devices: that they are here, that they are still here, and that they have left. */
export class Announcer {
  readonly #settings: AnnouncerSettings;
  readonly #links: () => Link[];
  /** By everything that is said about the device, so that a changed one leaves and comes back. */
  #devices = new Map<string, DeviceMessages>();
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: AnnouncerSettings, links: () => Link[]) {
    this.#settings = settings;
    this.#links = links;
  }

  /** Resolves once the devices that are no longer listed have said byebye. */
  async setDevices(devices: readonly HostedDevice[]): Promise<void> {
    const before = this.#devices;
    this.#devices = new Map(
      devices.map((device) => [JSON.stringify(device), deviceMessages(device, this.#settings.announceMaxAge)]),
    );
    const gone = [...before].filter(([key]) => !this.#devices.has(key)).map(([, device]) => device);
    const farewells = this.#links().map((link) => this.leave(link, gone));
    if (!devices.length) clearTimeout(this.#timer);
    else if (this.#devices.keys().some((key) => !before.has(key))) this.#announce();
    await Promise.all(farewells);
  }

  /** After a move, byebye comes first: control points keep a known device's old location until they hear it. */
  greet(link: Link, moved: boolean): void {
    if (!this.#devices.size) return;
    if (moved) void link.send(this.#fromEach((device) => device.byebye(link.group)));
    this.#announce();
  }

  leave(link: Link, devices: readonly DeviceMessages[] = [...this.#devices.values()]): Promise<void> {
    const byebyes = devices.flatMap((device) => device.byebye(link.group));
    return link.send([...byebyes, ...byebyes]);
  }

  replies(target: string, link: Link): Buffer[] {
    return this.#fromEach((device) => device.replies(target, this.#hostOn(link)));
  }

  #announce(): void {
    this.#sendAlive();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#sendAlive();
      const renewal = renewalDelayMs(this.#settings.announceMaxAge, Math.random()) - ANNOUNCEMENT_REPEAT_MS;
      this.#timer = setTimeout(() => this.#announce(), renewal);
    }, ANNOUNCEMENT_REPEAT_MS);
  }

  #sendAlive(): void {
    for (const link of this.#links())
      void link.send(this.#fromEach((device) => device.alive(this.#hostOn(link), link.group)));
  }

  #fromEach(write: (device: DeviceMessages) => Buffer[]): Buffer[] {
    return [...this.#devices.values()].flatMap(write);
  }

  #hostOn(link: Link): string {
    return this.#settings.externalAddress ?? link.address;
  }
}
