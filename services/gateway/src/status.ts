import { catalog, discovery, type HubStatus, messageOf } from '@hearth/contracts';
import { type Bus, VERSION } from '@hearth/runtime';
import type { Device } from './identity/devices.ts';

/** Needs the catalog. Discovery being away is itself something to report. */
export async function hubStatus(bus: Bus, { name, udn }: Device): Promise<HubStatus> {
  const [library, network] = await Promise.all([
    bus.ask(catalog.status, {}),
    bus.ask(discovery.status, {}).catch((error: unknown) => ({
      interfaces: [],
      warnings: [`${messageOf(error)}, so devices may not find the hub`],
    })),
  ]);
  return { name, version: VERSION, udn, ...library, network };
}
