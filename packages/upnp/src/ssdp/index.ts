export { SSDP_GROUP, SSDP_PORT, SSDP_TTL } from './multicast.ts';
export { formatSearch, type Presence, readPresence } from './presence.ts';
export { MAX_DATAGRAM_BYTES, readSearch, type Search, type SsdpHeaders, tidyDatagram } from './search.ts';
export { ANNOUNCEMENT_REPEAT_MS, renewalDelayMs, replyDelayMs } from './timing.ts';
