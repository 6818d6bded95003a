import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatSearch, SSDP_GROUP, SSDP_PORT, SSDP_TTL } from '@hearth/upnp/ssdp';

const WAIT_SECONDS = 2;
/** UDP may be lost. */
const TRIES = 2;

/** Searches from one address, on a port of its own: of the programs that share port 1900, only one would get a reply. */
export async function searchFrom(
  address: string,
  target: string,
  receive: (datagram: Buffer, sender: string) => void,
  signal: AbortSignal,
): Promise<void> {
  await using socket = createSocket('udp4').on('error', () => {});
  socket.on('message', (datagram, sender) => receive(datagram, sender.address));
  await once(socket.bind(0, address), 'listening');
  socket.setMulticastInterface(address);
  socket.setMulticastTTL(SSDP_TTL);
  for (let tries = 0; tries < TRIES; tries++) {
    socket.send(formatSearch(target, WAIT_SECONDS), SSDP_PORT, SSDP_GROUP);
    await sleep((WAIT_SECONDS + 1) * 1000, undefined, { signal });
  }
}
