import { sources } from '@hearth/contracts';
import { type Connections, follow, type RunningService } from '@hearth/runtime';
import type { Device } from './devices.ts';
import { loadUdn } from './udn.ts';

/** Keeps `report` told of the sources that are media servers of their own. While the catalog is away, the last list stands. */
export function followSourceServers(connections: Connections, report: (devices: Device[]) => void): RunningService {
  const madeUdns = new Map<string, string>();
  return follow(connections, sources.serversChanged, async () => {
    const devices: Device[] = [];
    for (const { key, name, uuid, rootId } of (await connections.bus.ask(sources.servers, {})).servers) {
      const udn = uuid ? `uuid:${uuid.toLowerCase()}` : (madeUdns.get(key) ?? (await loadUdn(key, connections)));
      if (!uuid) madeUdns.set(key, udn);
      devices.push({ key, name, udn, rootId });
    }
    report(devices);
  });
}
