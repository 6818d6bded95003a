import type { AnnouncedInterface } from '@hearth/contracts';
import type { WakeMethod } from '@hearth/upnp/ssdp';
import ipaddr from 'ipaddr.js';
import { isIpv6 } from '../addresses.ts';
import { bindTo, sendDatagram, sharedSocket, zoned } from '../sockets.ts';

/** The discard port. A network card looks only at the bytes. */
const WAKE_PORT = 9;
const ALL_NODES = 'ff02::1';

export async function sendWakePacket(method: WakeMethod, address: string, network: AnnouncedInterface): Promise<void> {
  await using socket = sharedSocket(address).on('error', () => {});
  await bindTo(socket, network, 0);
  socket.setBroadcast(true);
  const to = method.delivery === 'unicast' ? address : everyoneOn(network);
  await sendDatagram(socket, Buffer.from(method.pattern, 'hex'), WAKE_PORT, to);
}

function everyoneOn(network: AnnouncedInterface): string {
  if (isIpv6(network.address)) return zoned(ALL_NODES, network);
  return ipaddr.IPv4.broadcastAddressFromCIDR(network.subnet).toString();
}
