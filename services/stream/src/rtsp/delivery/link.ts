import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { type Pair, RtspError } from '@hearth/rtsp';

/** How one track's packets reach its client. */
export interface Link {
  sendRtp(packet: Buffer): void;
  sendRtcp(packet: Buffer): void;
  /** Defined while the client is not taking more. */
  congestion(): Promise<void> | undefined;
  onRtcp?: (packet: Buffer) => void;
  close(): void;
}

const MAX_BIND_TRIES = 20;
const MAX_QUEUED_PACKETS = 2000;

/** Sends from the address that the client reached, on an even port and the next. */
export async function openUdpLink(
  localAddress: string,
  client: string,
  [rtpPort, rtcpPort]: Pair,
): Promise<Link & { readonly ports: Pair }> {
  const [rtp, rtcp] = await bindPair(localAddress);
  const close = (): void => {
    rtp.close();
    rtcp.close();
  };
  rtp.connect(rtpPort, client);
  await once(rtp, 'connect').catch((error: unknown) => {
    close();
    throw error;
  });
  const link: Link & { ports: Pair } = {
    ports: [rtp.address().port, rtcp.address().port],
    sendRtp(packet) {
      if (rtp.getSendQueueCount() < MAX_QUEUED_PACKETS) rtp.send(packet);
    },
    sendRtcp: (packet) => rtcp.send(packet, rtcpPort, client),
    congestion: () => undefined,
    // A packet to an address is sent a tick after it is handed over, and the last one is a BYE.
    close: () => void setImmediate(close),
  };
  rtcp.on('message', (packet, { address }) => {
    if (address === client) link.onRtcp?.(packet);
  });
  return link;
}

async function bindPair(address: string): Promise<[UdpSocket, UdpSocket]> {
  for (let tries = 0; tries < MAX_BIND_TRIES; tries++) {
    const first = await bind(address, 0);
    if (!first) break;
    const { port } = first.address();
    const second = await bind(address, port ^ 1);
    if (second) return port % 2 === 0 ? [first, second] : [second, first];
    first.close();
  }
  throw new RtspError(453, 'No pair of UDP ports is free');
}

async function bind(address: string, port: number): Promise<UdpSocket | undefined> {
  // A client's closed port comes back as an error. If it has gone, its session times out.
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4').on('error', () => {});
  const listening = once(socket, 'listening');
  socket.bind(port, address);
  return listening.then(
    () => socket,
    () => void socket.close(),
  );
}
