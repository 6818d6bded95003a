/**
 * The only file that knows node-ssdp. The library reads datagrams, matches search targets and writes the messages.
 * Its server is never started, because its sockets and timers are wrong on a machine with several interfaces: it
 * replies from all of them, sets no multicast interface, ignores MX, waits 3 s to announce, and closes before byebye has
 * left. So what it would send is collected here, for a `Link` to send. This reaches past its public API, which is why
 * its version is pinned.
 */
import { type } from 'node:os';
import type { HostedDevice } from '@hearth/contracts';
import { VERSION } from '@hearth/runtime';
import { hostHeader, type SsdpHeaders, tidyDatagram, urlHost } from '@hearth/upnp/ssdp';
import ssdp from 'node-ssdp';

const SIGNATURE = `${type()} UPnP/1.0 DLNADOC/1.50 Hearth/${VERSION}`;

interface Message {
  toBuffer(overrides: SsdpHeaders): Buffer;
}

interface Internals {
  sockets: object;
  _usns: Record<string, string>;
  addUSN(target: string): void;
  advertise(alive: boolean): void;
  _parseMessage(text: string, sender: object): void;
  _msearch(headers: SsdpHeaders): void;
  _notify(headers: SsdpHeaders): void;
  on(event: 'response', listener: (headers: SsdpHeaders) => void): void;
  _respondToSearch(target: string, asker: object): void;
  _send(message: Message): void;
}

function unstartedServer(options: ssdp.ServerOptions): Internals {
  const server = new ssdp.Server({ ...options, ssdpSig: SIGNATURE, location: 'set for each message' });
  // It writes nothing unless it seems to have sockets.
  return Object.assign(server as unknown as Internals, { sockets: {} });
}

const reader = unstartedServer({});

/** The headers of an M-SEARCH; nothing for any other datagram. */
export function searchHeaders(datagram: Uint8Array): SsdpHeaders | undefined {
  const text = tidyDatagram(datagram);
  let found: SsdpHeaders | undefined;
  // Its own handler would drop a unicast search without MX.
  reader._msearch = (headers) => {
    found = headers;
  };
  if (text) reader._parseMessage(text, {});
  return found;
}

const listener = unstartedServer({});
let heard: SsdpHeaders | undefined;
listener._msearch = () => {};
listener._notify = (headers) => {
  heard = headers;
};
listener.on('response', listener._notify);

/** The headers of a NOTIFY or of a reply to a search; nothing for any other datagram. */
export function presenceHeaders(datagram: Uint8Array): SsdpHeaders | undefined {
  const text = tidyDatagram(datagram);
  heard = undefined;
  // It knows a reply only by a status line with a reason.
  if (text) listener._parseMessage(text.replace(/^HTTP\/1\.\d +200\b.*/i, 'HTTP/1.1 200 OK'), {});
  return heard;
}

/** One device's datagrams, one for each target. `host` is where the receiver can reach the hub. */
export interface DeviceMessages {
  alive(host: string, group: string): Buffer[];
  byebye(group: string): Buffer[];
  replies(target: string, host: string): Buffer[];
}

export function deviceMessages(device: HostedDevice, maxAgeSeconds: number): DeviceMessages {
  const server = unstartedServer({ udn: device.udn });
  server.addUSN('upnp:rootdevice');
  server._usns[device.udn] = device.udn;
  for (const target of [device.deviceType, ...device.serviceTypes]) server.addUSN(target);

  function collect(write: () => void, overrides: SsdpHeaders): Buffer[] {
    const datagrams: Buffer[] = [];
    server._send = (message) => datagrams.push(message.toBuffer(overrides));
    write();
    return datagrams;
  }

  const presence = (host: string): SsdpHeaders => ({
    LOCATION: `http://${urlHost(host)}:${device.port}${device.descriptionPath}`,
    'CACHE-CONTROL': `max-age=${maxAgeSeconds}`,
  });

  return {
    alive: (host, group) => collect(() => server.advertise(true), { ...presence(host), HOST: hostHeader(group) }),
    byebye: (group) => collect(() => server.advertise(false), { HOST: hostHeader(group) }),
    replies: (target, host) => collect(() => server._respondToSearch(target, {}), presence(host)),
  };
}
