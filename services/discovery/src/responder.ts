import { isTrustedCaller, type Logger } from '@hearth/runtime';
import { readSearch, replyDelayMs } from '@hearth/upnp/ssdp';
import type { Announcer } from './announcer.ts';
import { nearestInterface } from './interfaces.ts';
import { type Arrival, type Link, type Peer, sourceAddressFor } from './link.ts';
import { PendingReplies } from './pending-replies.ts';
import { searchHeaders } from './ssdp-adapter.ts';

export interface Responder {
  receive(arrival: Arrival): Promise<void>;
  stop(): void;
}

/** Answers each search once, from the link that faces the asker. */
export function createResponder(
  allow: readonly string[],
  announcer: Announcer,
  links: () => Link[],
  log: Logger,
): Responder {
  const pending = new PendingReplies();

  async function faces(link: Link, asker: Peer): Promise<boolean> {
    const neighbour = nearestInterface(asker.address, links());
    return neighbour ? neighbour === link : (await sourceAddressFor(asker)) === link.address;
  }

  return {
    async receive({ datagram, sender, delivery, link }) {
      const headers = searchHeaders(datagram);
      const search = headers && readSearch(headers, delivery);
      if (!search || !isTrustedCaller(sender.address, allow)) return;
      if (delivery === 'multicast' && !(await faces(link, sender))) return;
      const { target } = search;
      if (!announcer.replies(target, link).length) return;
      pending.add(sender, target, replyDelayMs(search, Math.random()), () => {
        log.debug({ asker: sender.address, target, interface: link.name }, 'answering a search');
        // Written afresh, since a device may have left in the meantime.
        void link.send(announcer.replies(target, link), sender);
      });
    },
    stop: () => pending.clear(),
  };
}
