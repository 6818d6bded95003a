import { once } from 'node:events';
import type { AnnouncedInterface } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import { SSDP_GROUP, SSDP_LINK_GROUP, SSDP_PORT, SSDP_SITE_GROUP } from '@hearth/upnp/ssdp';
import { isIpv6, isLinkLocal } from './addresses.ts';
import { bindTo, groupsOn, multicastInterface, sendDatagram, sharedSocket, zoned } from './sockets.ts';

export interface Endpoint {
  /** With its zone, if it is a link-local IPv6 one. */
  readonly address: string;
  readonly port: number;
}

export interface Arrival {
  readonly datagram: Buffer;
  readonly sender: Endpoint;
  readonly delivery: 'multicast' | 'unicast';
  /** Linux gives every link a copy of a multicast datagram, whichever interface it came in on. */
  readonly link: Link;
}

/** SSDP on one address of one interface. */
export interface Link extends AnnouncedInterface {
  /** Where it announces: the group that reaches as far as its address does. */
  readonly group: string;
  /** To the group unless a receiver is given. Resolves once the datagrams have left or been lost. */
  send(datagrams: readonly Buffer[], receiver?: Endpoint): Promise<void>;
  /** True when the interface was replaced by another with the same address, which these sockets do not hear. */
  isStale(): boolean;
  close(): void;
}

export async function openLink(
  where: AnnouncedInterface,
  receive: (arrival: Arrival) => void,
  log: Logger,
): Promise<Link> {
  // Node does not tell where a datagram was addressed, so each kind of delivery has a socket bound to its own address.
  const listeners = groupsOn(where).map((group) => ({ group, socket: sharedSocket(group) }));
  const unicast = sharedSocket(where.address);
  const sockets = [unicast, ...listeners.map(({ socket }) => socket)];
  const noteLoss = (err: unknown): void => log.debug({ err, interface: where.name }, 'an SSDP datagram was lost');
  const join = (): void => {
    for (const { group, socket } of listeners) socket.addMembership(group, multicastInterface(where));
  };
  let closed = false;

  const link: Link = {
    ...where,
    group: announcingGroup(where.address),
    async send(datagrams, receiver) {
      if (closed) return;
      const { address, port } = receiver ?? { address: zoned(link.group, where), port: SSDP_PORT };
      await Promise.all(datagrams.map((datagram) => sendDatagram(unicast, datagram, port, address).catch(noteLoss)));
    },
    isStale() {
      try {
        // Joining fails for as long as the first membership holds.
        join();
        return true;
      } catch {
        return false;
      }
    },
    close() {
      if (closed) return;
      closed = true;
      for (const socket of sockets) socket.close();
    },
  };

  try {
    for (const { group, socket } of listeners) await once(socket.bind(SSDP_PORT, zoned(group, where)), 'listening');
    await bindTo(unicast, where, SSDP_PORT);
    join();
  } catch (error) {
    link.close();
    throw error;
  }
  for (const socket of sockets) {
    const delivery = socket === unicast ? 'unicast' : 'multicast';
    socket.on('message', (datagram, sender) => receive({ datagram, sender, delivery, link })).on('error', noteLoss);
  }
  return link;
}

function announcingGroup(address: string): string {
  if (!isIpv6(address)) return SSDP_GROUP;
  return isLinkLocal(address) ? SSDP_LINK_GROUP : SSDP_SITE_GROUP;
}
