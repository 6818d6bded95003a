import { hostHeader, urlHost } from './multicast.ts';
import type { SsdpHeaders } from './search.ts';

const DEFAULT_MAX_AGE_SECONDS = 1800;
const LONGEST_MAX_AGE_SECONDS = 86_400;
const MAX_ID_LENGTH = 200;

export interface Alive {
  readonly kind: 'alive';
  readonly id: string;
  readonly target: string;
  readonly location: URL;
  readonly maxAgeSeconds: number;
  /** Changes when the device restarts. */
  readonly bootId: string | undefined;
  /** Changes with its description. */
  readonly configId: string | undefined;
}

/** What another device says of itself, in an announcement or in a reply to a search. */
export type Presence =
  | Alive
  | { readonly kind: 'byebye'; readonly id: string }
  /** It has gained an interface, and takes another boot id without restarting. */
  | { readonly kind: 'update'; readonly id: string; readonly nextBootId: string | undefined };

/** The id in a UDN or a USN, in whatever case, and with or without `uuid:`. */
export function peerIdOf(name: string): string | undefined {
  const [udn = ''] = name
    .toLowerCase()
    .replace(/^(\s*uuid:)+/, '')
    .split(/::|:(?=urn:|upnp:rootdevice)/);
  const id = udn.trim();
  return id && id.length <= MAX_ID_LENGTH && !/\p{Cc}/u.test(id) ? id.toWellFormed() : undefined;
}

/** Nothing for a message that is wrong, or whose description is not on the host that sent it. */
export function readPresence(headers: SsdpHeaders, sender: string): Presence | undefined {
  const id = peerIdOf(headers.USN ?? '');
  if (!id) return undefined;
  const kind = headers.NTS?.toLowerCase();
  if (kind === 'ssdp:byebye') return { kind: 'byebye', id };
  if (kind === 'ssdp:update') return { kind: 'update', id, nextBootId: headers['NEXTBOOTID.UPNP.ORG'] };
  const target = headers.NT ?? headers.ST;
  const location = URL.parse(headers.LOCATION ?? '');
  if (!target || location?.protocol !== 'http:') return undefined;
  if (location.hostname !== URL.parse(`http://${urlHost(sender)}`)?.hostname) return undefined;
  const maxAge = Number(/max-age\s*=\s*"?(\d+)/i.exec(headers['CACHE-CONTROL'] ?? '')?.[1]) || DEFAULT_MAX_AGE_SECONDS;
  return {
    kind: 'alive',
    id,
    target,
    location,
    maxAgeSeconds: Math.min(maxAge, LONGEST_MAX_AGE_SECONDS),
    // UPnP 1.0 has no boot id, but libupnp makes its network location signature anew at each start.
    bootId: headers['BOOTID.UPNP.ORG'] ?? headers['01-NLS'],
    configId: headers['CONFIGID.UPNP.ORG'],
  };
}

export function formatSearch(target: string, waitSeconds: number, group: string): string {
  return `M-SEARCH * HTTP/1.1\r\nHOST: ${hostHeader(group)}\r\nMAN: "ssdp:discover"\r\nMX: ${waitSeconds}\r\nST: ${target}\r\n\r\n`;
}
