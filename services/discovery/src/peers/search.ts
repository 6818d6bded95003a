import { setTimeout as sleep } from 'node:timers/promises';
import type { AnnouncedInterface } from '@hearth/contracts';
import { type Logger, type Repeating, repeat } from '@hearth/runtime';
import { formatSearch, SSDP_PORT, SSDP_TTL } from '@hearth/upnp/ssdp';
import { isIpv6 } from '../addresses.ts';
import { bindTo, groupsOn, sendDatagram, sharedSocket, zoned } from '../sockets.ts';

const SERVERS = 'urn:schemas-upnp-org:device:MediaServer:1';
/** Later versions answer for these too. A TV says how to wake it only in its reply for DIAL. */
const TARGETS = [SERVERS, 'urn:schemas-upnp-org:device:MediaRenderer:1', 'urn:dial-multiscreen-org:service:dial:1'];
const WAIT_SECONDS = 1;
/** Busy devices answer later than they were asked to. */
const LISTEN_MS = 5000;
/** However often a search is asked for. */
const MIN_GAP_MS = 1000;
const FIRST_GAP_MS = 2000;
const LONGEST_GAP_MS = 5 * 60_000;

type Receive = (datagram: Buffer, sender: string) => void;

/** Searches at gaps that double, because UDP may be lost and so may a device's announcement. */
export class Searcher {
  readonly #networks: () => readonly AnnouncedInterface[];
  readonly #receive: Receive;
  readonly #signal: AbortSignal;
  readonly #log: Logger;
  readonly #rounds: Repeating;
  #gapMs = FIRST_GAP_MS;

  constructor(networks: () => readonly AnnouncedInterface[], receive: Receive, signal: AbortSignal, log: Logger) {
    this.#networks = networks;
    this.#receive = receive;
    this.#signal = signal;
    this.#log = log;
    this.#rounds = repeat(LONGEST_GAP_MS, async () => {
      for (const network of this.#networks()) void this.#searchFrom(network, TARGETS, SSDP_TTL);
      await sleep(MIN_GAP_MS, undefined, { signal }).catch(() => {});
      const gapMs = this.#gapMs;
      this.#gapMs = Math.min(gapMs * 2, LONGEST_GAP_MS);
      return gapMs - MIN_GAP_MS;
    });
    signal.addEventListener('abort', () => void this.#rounds.stop());
  }

  /** Searches now, and starts again from the shortest gap. */
  search(): void {
    this.#gapMs = FIRST_GAP_MS;
    this.#rounds.wake();
  }

  /** Asks the servers on this machine. With a time to live of 0, the search does not leave it. */
  searchOwnMachine(): void {
    for (const network of this.#networks()) {
      if (!isIpv6(network.address)) void this.#searchFrom(network, [SERVERS], 0);
    }
  }

  /** On a port of its own: of the programs that share port 1900, only one would get a reply. */
  async #searchFrom(network: AnnouncedInterface, targets: readonly string[], ttl: number): Promise<void> {
    try {
      await using socket = sharedSocket(network.address).on('error', () => {});
      socket.on('message', (datagram, sender) => this.#receive(datagram, sender.address));
      await bindTo(socket, network, 0);
      socket.setMulticastTTL(ttl);
      for (const group of groupsOn(network)) {
        for (const target of targets) {
          await sendDatagram(socket, formatSearch(target, WAIT_SECONDS, group), SSDP_PORT, zoned(group, network));
        }
      }
      await sleep(LISTEN_MS, undefined, { signal: this.#signal });
    } catch (err) {
      if (!this.#signal.aborted) this.#log.debug({ err, interface: network.name }, 'a search ended early');
    }
  }
}
