import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { AnnouncedInterface } from '@hearth/contracts';
import { SSDP_GROUP, SSDP_LINK_GROUP, SSDP_PORT, SSDP_SITE_GROUP, SSDP_TTL } from '@hearth/upnp/ssdp';
import { isIpv6 } from './addresses.ts';

/** Other hubs and servers on this machine use SSDP's port too. */
export function sharedSocket(address: string): Socket {
  return createSocket({ type: isIpv6(address) ? 'udp6' : 'udp4', reuseAddr: true });
}

export function groupsOn({ address }: AnnouncedInterface): string[] {
  return isIpv6(address) ? [SSDP_LINK_GROUP, SSDP_SITE_GROUP] : [SSDP_GROUP];
}

/** A link-scoped IPv6 address means something only with its interface. */
export function zoned(address: string, { name }: AnnouncedInterface): string {
  return /^(fe80|ff02):[^%]*$/.test(address) ? `${address}%${name}` : address;
}

/** IPv4's socket options know an interface by its address, and IPv6's by its name. */
export function multicastInterface({ name, address }: AnnouncedInterface): string {
  return isIpv6(address) ? `::%${name}` : address;
}

/** Makes a socket send from this address and interface, multicast included. */
export async function bindTo(socket: Socket, where: AnnouncedInterface, port: number): Promise<void> {
  await once(socket.bind(port, zoned(where.address, where)), 'listening');
  socket.setMulticastInterface(multicastInterface(where));
  socket.setMulticastTTL(SSDP_TTL);
}

export function sendDatagram(socket: Socket, datagram: Buffer | string, port: number, address: string): Promise<void> {
  return new Promise((resolve, reject) => {
    socket.send(datagram, port, address, (error) => (error ? reject(error) : resolve()));
  });
}

/** The address that this machine would send from to reach another. Asking sends nothing. */
export async function sourceAddressFor(address: string): Promise<string | undefined> {
  const socket = sharedSocket(address);
  try {
    socket.connect(SSDP_PORT, address);
    await once(socket, 'connect');
    return socket.address().address;
  } catch {
    return undefined;
  } finally {
    socket.close();
  }
}
