import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { AnnouncedInterface } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import { SSDP_GROUP, SSDP_PORT, SSDP_TTL } from '@hearth/upnp/ssdp';

export interface Peer {
  readonly address: string;
  readonly port: number;
}

export interface Arrival {
  readonly datagram: Buffer;
  readonly sender: Peer;
  readonly delivery: 'multicast' | 'unicast';
  /** Linux gives every link a copy of a multicast datagram, whichever interface it came in on. */
  readonly link: Link;
}

/** SSDP on one address of one interface. */
export interface Link extends AnnouncedInterface {
  /** To the multicast group unless a peer is given. Resolves once the datagrams have left or been lost. */
  send(datagrams: readonly Buffer[], peer?: Peer): Promise<void>;
  /** True when the interface was replaced by another with the same address, which these sockets do not hear. */
  isStale(): boolean;
  close(): void;
}

const EVERYONE: Peer = { address: SSDP_GROUP, port: SSDP_PORT };

export async function openLink(
  where: AnnouncedInterface,
  receive: (arrival: Arrival) => void,
  log: Logger,
): Promise<Link> {
  // Node does not tell where a datagram was addressed, so each kind of delivery has a socket bound to its own address.
  const sockets = { multicast: sharedSocket(), unicast: sharedSocket() };
  const { multicast, unicast } = sockets;
  const noteLoss = (err: unknown): void => log.debug({ err, interface: where.name }, 'an SSDP datagram was lost');
  let closed = false;

  const link: Link = {
    ...where,
    async send(datagrams, { address, port } = EVERYONE) {
      if (closed) return;
      const sent = (datagram: Buffer): Promise<void> =>
        new Promise((resolve, reject) => {
          unicast.send(datagram, port, address, (error) => (error ? reject(error) : resolve()));
        });
      await Promise.all(datagrams.map((datagram) => sent(datagram).catch(noteLoss)));
    },
    isStale() {
      try {
        // Joining fails for as long as the first membership holds.
        multicast.addMembership(SSDP_GROUP, where.address);
        return true;
      } catch {
        return false;
      }
    },
    close() {
      if (closed) return;
      closed = true;
      multicast.close();
      unicast.close();
    },
  };

  try {
    await once(multicast.bind(SSDP_PORT, SSDP_GROUP), 'listening');
    await once(unicast.bind(SSDP_PORT, where.address), 'listening');
    multicast.addMembership(SSDP_GROUP, where.address);
    unicast.setMulticastInterface(where.address);
    unicast.setMulticastTTL(SSDP_TTL);
  } catch (error) {
    link.close();
    throw error;
  }
  for (const delivery of ['multicast', 'unicast'] as const) {
    sockets[delivery].on('message', (datagram, sender) => receive({ datagram, sender, delivery, link }));
    sockets[delivery].on('error', noteLoss);
  }
  return link;
}

/** The address that this machine would send from to reach a peer. Asking sends nothing. */
export async function sourceAddressFor({ address, port }: Peer): Promise<string | undefined> {
  const socket = createSocket('udp4');
  try {
    socket.connect(port, address);
    await once(socket, 'connect');
    return socket.address().address;
  } catch {
    return undefined;
  } finally {
    socket.close();
  }
}

/** Other hubs and servers on this machine use the port too. */
function sharedSocket(): Socket {
  return createSocket({ type: 'udp4', reuseAddr: true });
}
