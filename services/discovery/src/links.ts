import { existsSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { type AnnouncedInterface, messageOf } from '@hearth/contracts';
import { type Logger, systemErrorCode } from '@hearth/runtime';
import { SSDP_PORT } from '@hearth/upnp/ssdp';
import { chooseInterfaces, type InterfaceChoice, type InterfaceSettings } from './interfaces.ts';
import { type Arrival, type Link, openLink } from './link.ts';

export interface LinkEvents {
  received(arrival: Arrival): void;
  /** `moved` when the link takes over from an address that its interface has lost. */
  opened(link: Link, moved: boolean): void;
}

const keyOf = ({ name, address, subnet }: AnnouncedInterface): string => `${name} ${address} ${subnet}`;

/** Keeps a link open on each chosen interface. */
export class Links {
  readonly #settings: InterfaceSettings;
  readonly #events: LinkEvents;
  readonly #log: Logger;
  readonly #inContainer = Boolean(process.env.container) || ['/.dockerenv', '/run/.containerenv'].some(existsSync);
  readonly #open = new Map<string, Link>();
  /** By interface name. */
  readonly #lostAddresses = new Map<string, string>();
  #warnings: string[] = [];

  constructor(settings: InterfaceSettings, events: LinkEvents, log: Logger) {
    this.#settings = settings;
    this.#events = events;
    this.#log = log;
  }

  all(): Link[] {
    return [...this.#open.values()];
  }

  status(): InterfaceChoice {
    const interfaces = this.all().map(({ name, address, subnet }) => ({ name, address, subnet }));
    return { interfaces, warnings: this.#warnings };
  }

  /** Brings the links in line with the machine's interfaces. Calls must not overlap. */
  async refresh(): Promise<void> {
    const { interfaces, warnings } = this.#choose();
    const wanted = new Set(interfaces.map(keyOf));
    for (const [key, link] of this.#open) {
      if (!wanted.has(key) || link.isStale()) this.#drop(link);
    }
    for (const where of interfaces.filter((candidate) => !this.#open.has(keyOf(candidate)))) {
      await this.#add(where).catch((error: unknown) => warnings.push(explainFailure(where, error)));
    }
    for (const warning of warnings) {
      if (!this.#warnings.includes(warning)) this.#log.warn(warning);
    }
    this.#warnings = warnings;
  }

  close(): void {
    for (const link of this.#open.values()) link.close();
    this.#open.clear();
  }

  #choose(): InterfaceChoice {
    try {
      return chooseInterfaces({ interfaces: networkInterfaces(), inContainer: this.#inContainer }, this.#settings);
    } catch (error) {
      return { ...this.status(), warnings: [`Cannot list the network interfaces: ${messageOf(error)}`] };
    }
  }

  async #add(where: AnnouncedInterface): Promise<void> {
    const link = await openLink(where, this.#events.received, this.#log);
    const lost = this.#lostAddresses.get(where.name);
    this.#lostAddresses.delete(where.name);
    this.#open.set(keyOf(link), link);
    this.#log.info({ interface: link.name, address: link.address }, 'announcing on an interface');
    this.#events.opened(link, lost !== undefined && lost !== link.address);
  }

  #drop(link: Link): void {
    link.close();
    this.#open.delete(keyOf(link));
    this.#lostAddresses.set(link.name, link.address);
    this.#log.info({ interface: link.name, address: link.address }, 'an interface went away');
  }
}

function explainFailure({ name, address }: AnnouncedInterface, error: unknown): string {
  const taken = systemErrorCode(error) === 'EADDRINUSE';
  const reason = taken ? `another program has UDP port ${SSDP_PORT} and does not share it` : messageOf(error);
  return `Cannot announce on ${name} (${address}): ${reason}`;
}
