import { SSDP_GROUP, SSDP_PORT } from './multicast.ts';
import type { SsdpHeaders } from './search.ts';

const DEFAULT_MAX_AGE_SECONDS = 1800;
const LONGEST_MAX_AGE_SECONDS = 86_400;

/** What another device says of itself, in an announcement or in a reply to a search. */
export type Presence = { readonly udn: string; readonly target: string } & (
  | { readonly alive: false }
  | {
      readonly alive: true;
      readonly location: URL;
      readonly maxAgeSeconds: number;
      readonly bootId: string | undefined;
    }
);

/** Nothing for a message that is wrong, or whose description is not on the host that sent it. */
export function readPresence(headers: SsdpHeaders, sender: string): Presence | undefined {
  const udn = /^uuid:[^\s:]{1,100}/i.exec(headers.USN ?? '')?.[0].toLowerCase();
  const target = headers.NT ?? headers.ST;
  if (!udn || !target) return undefined;
  if (headers.NTS?.toLowerCase() === 'ssdp:byebye') return { udn, target, alive: false };
  const location = URL.parse(headers.LOCATION ?? '');
  if (location?.protocol !== 'http:' || location.hostname !== sender) return undefined;
  const maxAge = Number(/max-age\s*=\s*"?(\d+)/i.exec(headers['CACHE-CONTROL'] ?? '')?.[1]) || DEFAULT_MAX_AGE_SECONDS;
  return {
    udn,
    target,
    alive: true,
    location,
    maxAgeSeconds: Math.min(maxAge, LONGEST_MAX_AGE_SECONDS),
    bootId: headers['BOOTID.UPNP.ORG'],
  };
}

export function formatSearch(target: string, waitSeconds: number): string {
  return `M-SEARCH * HTTP/1.1\r\nHOST: ${SSDP_GROUP}:${SSDP_PORT}\r\nMAN: "ssdp:discover"\r\nMX: ${waitSeconds}\r\nST: ${target}\r\n\r\n`;
}
