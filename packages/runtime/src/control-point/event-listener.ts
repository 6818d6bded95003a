import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MAX_EVENT_BYTES, nextSequence, readPropertySet, type StateValues } from '@hearth/upnp';
import { limitHttpConnections } from '../http/connections.ts';
import { inSubnet } from '../http/trust.ts';
import { decodeDocument } from './decode.ts';

const LIMITS = { connections: 32, connectionsPerAddress: 16 };
const SILENCE_MS = 10_000;

export interface DeviceEvent {
  readonly values: StateValues;
  /** The first of a subscription, which tells the state and not a change. */
  readonly initial: boolean;
  /** Its number shows that events before it were lost. */
  readonly afterGap: boolean;
}

export interface EventListener {
  /** The URL for a new subscription. Events for any earlier one are refused from now on. */
  newCallback(): string;
  close(): void;
}

/**
 * Hears one device's events, on a port of the system's choosing. A subscription is known by its secret path and not by
 * its SID, so an event that overtakes the reply to SUBSCRIBE needs no waiting.
 */
export async function listenForEvents(
  localAddress: string,
  senders: readonly string[],
  receive: (event: DeviceEvent) => void,
): Promise<EventListener> {
  let current = { path: '', expected: 0 };

  async function statusFor(request: IncomingMessage): Promise<number> {
    const subscription = current;
    if (!senders.some((sender) => inSubnet(request.socket.remoteAddress ?? '', withoutZone(sender)))) return 403;
    if (request.method !== 'NOTIFY') return 405;
    if (request.url !== subscription.path) return 412;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > MAX_EVENT_BYTES) return 413;
      chunks.push(chunk);
    }
    const values = readPropertySet(decodeDocument(Buffer.concat(chunks)));
    const { expected } = subscription;
    const sequence = /^\d{1,10}$/.test(String(request.headers.seq)) ? Number(request.headers.seq) : expected;
    subscription.expected = nextSequence(sequence);
    if (subscription === current)
      receive({ values, initial: sequence + expected === 0, afterGap: sequence > expected });
    return 200;
  }

  // Each connection carries one request, so that leniency can smuggle nothing.
  const server = createServer({ requireHostHeader: false, insecureHTTPParser: true }, (request, response) => {
    void statusFor(request)
      .catch(() => 400)
      .then((status) => response.writeHead(status, { Connection: 'close', 'Content-Length': 0 }).end());
  });
  limitHttpConnections(server, LIMITS);
  await once(server.setTimeout(SILENCE_MS).listen(0, localAddress), 'listening');
  const host = localAddress.includes(':') ? `[${withoutZone(localAddress)}]` : localAddress;
  const { port } = server.address() as AddressInfo;

  return {
    newCallback() {
      current = { path: `/${randomUUID()}`, expected: 0 };
      return `http://${host}:${port}${current.path}`;
    },
    close: () => server.close().closeAllConnections(),
  };
}

const withoutZone = (address: string): string => address.replace(/%.*/, '');
