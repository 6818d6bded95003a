export const SSDP_GROUP = '239.255.255.250';
export const SSDP_LINK_GROUP = 'ff02::c';
export const SSDP_SITE_GROUP = 'ff05::c';
export const SSDP_PORT = 1900;
export const SSDP_TTL = 4;

/** An address as the host of a URL. A zone means nothing to another machine, so it is left out. */
export function urlHost(address: string): string {
  return address.includes(':') ? `[${address.replace(/%.*/, '')}]` : address;
}

/** Other stacks compare this header with the standard's spelling, which is in upper case. */
export function hostHeader(group: string): string {
  return `${urlHost(group).toUpperCase()}:${SSDP_PORT}`;
}
