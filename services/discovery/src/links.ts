import { isDeepStrictEqual } from 'node:util';
import { type AllowList, type AnnouncedInterface, messageOf } from '@hearth/contracts';
import { type Logger, systemErrorCode, takingTurns } from '@hearth/runtime';
import { SSDP_PORT } from '@hearth/upnp/ssdp';
import { isIpv6 } from './addresses.ts';
import { chooseInterfaces, type InterfaceChoice, type InterfaceSettings, keyOf } from './interfaces.ts';
import { type Arrival, type Link, openLink } from './link.ts';
import { surveyMachine } from './machine.ts';

export interface LinkEvents {
  received(arrival: Arrival): void;
  /** `moved` when the link takes over from an address that its interface has lost. */
  opened(link: Link, moved: boolean): void;
  /** The link still works, and closes when this resolves. */
  barred(link: Link): Promise<void>;
  /** After every refresh. */
  watching(networks: readonly AnnouncedInterface[]): void;
}

const NOT_YET: InterfaceChoice = {
  interfaces: [],
  watched: [],
  barred: [],
  warnings: ['Nothing is announced until the allow-list has been read from the database'],
};

/** Keeps a link open on each chosen interface. */
export class Links {
  readonly #settings: InterfaceSettings;
  readonly #events: LinkEvents;
  readonly #log: Logger;
  readonly #open = new Map<string, Link>();
  /** By interface name and group. */
  readonly #lostAddresses = new Map<string, string>();
  #choice = NOT_YET;
  #chosen: { facts: unknown; choice: InterfaceChoice } | undefined;
  #warnings: string[] = [];
  readonly #inTurn = takingTurns();

  constructor(settings: InterfaceSettings, events: LinkEvents, log: Logger) {
    this.#settings = settings;
    this.#events = events;
    this.#log = log;
  }

  /** IPv4 first, since a client that has both versions keeps the first location that it hears. */
  all(): Link[] {
    return [...this.#open.values()].sort((a, b) => Number(isIpv6(a.address)) - Number(isIpv6(b.address)));
  }

  status(): Pick<InterfaceChoice, 'interfaces' | 'warnings'> {
    const interfaces = this.all().map(({ name, address, subnet }) => ({ name, address, subnet }));
    return { interfaces, warnings: this.#warnings };
  }

  /** The networks that only the allow-list keeps the hub off. */
  barred(): AnnouncedInterface[] {
    return this.#choice.barred;
  }

  /** Brings the links in line with the machine's interfaces and the allow-list, without which none opens. */
  refresh(list: AllowList | undefined): Promise<void> {
    return this.#inTurn(() => this.#refresh(list));
  }

  close(): void {
    for (const link of this.#open.values()) link.close();
    this.#open.clear();
  }

  async #refresh(list: AllowList | undefined): Promise<void> {
    this.#choice = list ? await this.#choose(list) : NOT_YET;
    const { interfaces, watched, barred } = this.#choice;
    const warnings = [...this.#choice.warnings];
    const wanted = new Set(interfaces.map(keyOf));
    for (const [key, link] of this.#open) {
      if (barred.map(keyOf).includes(key)) await this.#events.barred(link);
      if (!wanted.has(key) || link.isStale()) this.#drop(link);
    }
    for (const where of interfaces.filter((candidate) => !this.#open.has(keyOf(candidate)))) {
      await this.#add(where).catch((error: unknown) => warnings.push(explainFailure(where, error)));
    }
    for (const warning of warnings) {
      if (!this.#warnings.includes(warning)) this.#log.warn(warning);
    }
    this.#warnings = warnings;
    this.#events.watching(watched);
  }

  async #choose(list: AllowList): Promise<InterfaceChoice> {
    try {
      const machine = await surveyMachine(list);
      // This runs every few seconds, and choosing costs more than looking.
      const facts = [machine, list];
      if (!this.#chosen || !isDeepStrictEqual(this.#chosen.facts, facts)) {
        this.#chosen = { facts, choice: chooseInterfaces(machine, this.#settings, list) };
      }
      return this.#chosen.choice;
    } catch (error) {
      return { ...this.#choice, warnings: [`Cannot list the network interfaces: ${messageOf(error)}`] };
    }
  }

  async #add(where: AnnouncedInterface): Promise<void> {
    const link = await openLink(where, this.#events.received, this.#log);
    const lost = this.#lostAddresses.get(placeOf(link));
    this.#lostAddresses.delete(placeOf(link));
    this.#open.set(keyOf(link), link);
    this.#log.info({ interface: link.name, address: link.address }, 'announcing on an interface');
    this.#events.opened(link, lost !== undefined && lost !== link.address);
  }

  #drop(link: Link): void {
    link.close();
    this.#open.delete(keyOf(link));
    this.#lostAddresses.set(placeOf(link), link.address);
    this.#log.info({ interface: link.name, address: link.address }, 'no longer announcing on an interface');
  }
}

function placeOf({ name, group }: Link): string {
  return `${name} ${group}`;
}

function explainFailure({ name, address }: AnnouncedInterface, error: unknown): string {
  const taken = systemErrorCode(error) === 'EADDRINUSE';
  const reason = taken ? `another program has UDP port ${SSDP_PORT} and does not share it` : messageOf(error);
  return `Cannot announce on ${name} (${address}): ${reason}`;
}
