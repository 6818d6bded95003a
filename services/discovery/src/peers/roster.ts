import { isDeepStrictEqual } from 'node:util';
import type { Peer, PeerService } from '@hearth/contracts';
import type { WakeMethod } from '@hearth/upnp/ssdp';
import { isIpv6, isLoopback } from '../addresses.ts';
import type { PeerChange } from './directory.ts';
import type { Site } from './site.ts';

const MAX_SLEEPERS = 64;

/** One way to a device. */
export interface Route {
  readonly site: Site;
  readonly peer: Peer;
  readonly services: readonly PeerService[];
}

export interface Listing {
  readonly peer: Peer;
  /** The one in use first. None while it sleeps. */
  readonly routes: readonly Route[];
  /** With the site that it was learnt at. */
  readonly wake?: { readonly method: WakeMethod; readonly site: Site };
}

type Listener = (change: PeerChange, peer: Peer) => void;

/** Makes one list of devices out of the sites that describe them, and tells of each difference. */
export class Roster {
  readonly #listings = new Map<string, Listing>();
  readonly #tell: Listener;

  constructor(tell: Listener) {
    this.#tell = tell;
  }

  all(): Listing[] {
    return [...this.#listings.values()];
  }

  get(id: string): Listing | undefined {
    return this.#listings.get(id);
  }

  /** `sites` are in the order in which they appeared. `wakeAt` knows how to wake the device at one. */
  update(id: string, sites: readonly Site[], wakeAt: (site: Site) => WakeMethod | undefined): void {
    const before = this.#listings.get(id);
    const routes = routesTo(id, sites);
    const [first] = routes;
    if (first) {
      const [learnt] = routes.flatMap(({ site }) => {
        const method = wakeAt(site);
        return method ? [{ method, site }] : [];
      });
      // Its addresses go one by one as it falls asleep, and the way to wake it must outlast them.
      const kept = routes.some(({ site }) => before?.routes.some((old) => old.site === site));
      this.#list({
        peer: first.peer,
        routes,
        wake: learnt ?? (kept || before?.peer.address === first.peer.address ? before?.wake : undefined),
      });
    } else if (before?.wake && (before.peer.asleep || this.#sleepers() < MAX_SLEEPERS)) {
      this.#list({ ...before, peer: { ...before.peer, asleep: true }, routes });
    } else this.remove(id);
  }

  remove(id: string): void {
    const listing = this.#listings.get(id);
    this.#listings.delete(id);
    if (listing) this.#tell('lost', { ...listing.peer, asleep: false });
  }

  #list(listing: Listing): void {
    const { peer, routes } = listing;
    const before = this.#listings.get(peer.id);
    this.#listings.set(peer.id, listing);
    if (!before) this.#tell('found', peer);
    else if (!isDeepStrictEqual([before.peer, before.routes[0]?.services], [peer, routes[0]?.services])) {
      this.#tell('changed', peer);
    }
  }

  #sleepers(): number {
    return this.all().filter(({ peer }) => peer.asleep).length;
  }
}

/** URLs are passed on to other devices, and every one of those can use IPv4, while none can use our loopback. */
function rankOf({ address }: Site): number {
  return isLoopback(address) ? 2 : Number(isIpv6(address));
}

function routesTo(id: string, sites: readonly Site[]): Route[] {
  const described = sites.flatMap((site) => {
    const device = site.devices.find(({ summary }) => summary.id === id);
    return device ? [{ site, device }] : [];
  });
  // At one address the newest location holds. Between addresses the oldest does, so that the choice is steady.
  const current = [...new Map(described.map((each) => [each.site.address, each])).values()];
  const ranked = current.sort((a, b) => rankOf(a.site) - rankOf(b.site));
  const addresses = ranked.map(({ site }) => site.address);
  return ranked.map(({ site, device: { summary, services } }) => {
    const { address, location, boot } = site;
    return { site, services, peer: { ...summary, address, location: location.href, addresses, asleep: false, boot } };
  });
}
