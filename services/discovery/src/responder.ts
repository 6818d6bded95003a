import { isTrustedCaller, type Logger } from '@hearth/runtime';
import { readSearch, replyDelayMs } from '@hearth/upnp/ssdp';
import { isIpv6 } from './addresses.ts';
import type { Announcer } from './announcer.ts';
import { interfaceFacing } from './facing.ts';
import type { Arrival, Link } from './link.ts';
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

  return {
    async receive({ datagram, sender, delivery, link }) {
      const headers = searchHeaders(datagram);
      const search = headers && readSearch(headers, delivery);
      if (!search || !isTrustedCaller(sender.address, allow)) return;
      if (delivery === 'multicast' && (await interfaceFacing(sender.address, links())) !== link) return;
      const { target } = search;
      if (!announcer.replies(target, link).length) return;
      // A client that asks on both versions keeps the first location, and IPv4's is one that every player can use.
      const turn = Math.random() + Number(isIpv6(link.address));
      pending.add(sender, target, replyDelayMs(search, turn), () => {
        log.debug({ asker: sender.address, target, interface: link.name }, 'answering a search');
        // Written afresh, since a device may have left in the meantime.
        void link.send(announcer.replies(target, link), sender);
      });
    },
    stop: () => pending.clear(),
  };
}
