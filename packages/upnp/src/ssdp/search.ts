/** Real messages are a few hundred bytes, and must fit one packet. */
export const MAX_DATAGRAM_BYTES = 2048;
const MAX_WAIT_SECONDS = 5;

/** By name, in upper case. */
export type SsdpHeaders = Readonly<Record<string, string | undefined>>;

export interface Search {
  readonly target: string;
  /** How long the asker listens for replies. Zero means that it wants them at once. */
  readonly waitSeconds: number;
}

/** A datagram's text with CRLF line ends and no stray white space, or nothing when it is too long to be SSDP. */
export function tidyDatagram(datagram: Uint8Array): string | undefined {
  if (datagram.length > MAX_DATAGRAM_BYTES) return undefined;
  const tidyLine = (line: string): string => line.trim().replace(/^([\w.-]+)\s+:/, '$1:');
  const lines = new TextDecoder().decode(datagram).replaceAll('\0', '').trimStart().split('\n').map(tidyLine);
  // An empty header must not hide another of its name.
  return lines.filter((line) => !/^[\w.-]+:$/.test(line)).join('\r\n');
}

/** What an M-SEARCH asks for, or nothing when it must be ignored. Only a multicast search needs MX. */
export function readSearch(headers: SsdpHeaders, delivery: 'multicast' | 'unicast'): Search | undefined {
  const target = unquoted(headers.ST);
  if (!target || unquoted(headers.MAN).toLowerCase() !== 'ssdp:discover') return undefined;
  if (delivery === 'unicast') return { target, waitSeconds: 0 };
  const wait = unquoted(headers.MX);
  if (!/^\d+(\.\d+)?$/.test(wait)) return undefined;
  return { target, waitSeconds: Math.min(Number(wait), MAX_WAIT_SECONDS) };
}

function unquoted(value = ''): string {
  return value.replace(/^"(.*)"$/, '$1');
}
