export { hostHeader, SSDP_GROUP, SSDP_LINK_GROUP, SSDP_PORT, SSDP_SITE_GROUP, SSDP_TTL, urlHost } from './multicast.ts';
export { type Alive, formatSearch, type Presence, peerIdOf, readPresence } from './presence.ts';
export { MAX_DATAGRAM_BYTES, readSearch, type Search, type SsdpHeaders, tidyDatagram } from './search.ts';
export { ANNOUNCEMENT_REPEAT_MS, renewalDelayMs, replyDelayMs } from './timing.ts';
export { readInterfaceInfo, readWakeupHeader, type WakeMethod, wakeByMac } from './wake.ts';
