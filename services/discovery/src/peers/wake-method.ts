import { readFile } from 'node:fs/promises';
import type { Logger } from '@hearth/runtime';
import { callAction, findService } from '@hearth/runtime/control-point';
import type { DescribedDevice } from '@hearth/upnp';
import { readInterfaceInfo, type WakeMethod, wakeByMac } from '@hearth/upnp/ssdp';

/** How to wake the machine that these devices are on. It has to be learnt while the machine is awake. */
export async function learnWakeMethod(
  devices: readonly DescribedDevice[],
  address: string,
  signal: AbortSignal,
  log: Logger,
): Promise<WakeMethod | undefined> {
  for (const { summary, services } of devices) {
    const energy = findService(services, 'EnergyManagement');
    if (!energy) continue;
    try {
      const reply = await callAction(energy, 'GetInterfaceInfo', {}, signal);
      const method = readInterfaceInfo(reply.get('NetworkInterfaceInfo') ?? '', summary.id, address);
      if (method) return method;
    } catch (err) {
      log.debug({ err, name: summary.name }, 'a device does not say how to wake it');
    }
  }
  return devices.some(({ wakeable }) => wakeable) ? wakeByMac(await neighbourMac(address)) : undefined;
}

/** The description gives no hardware address, but fetching it has just put one in the system's ARP table. */
async function neighbourMac(address: string): Promise<string> {
  const table = await readFile('/proc/net/arp', 'latin1').catch(() => '');
  const rows = table.split('\n').map((line) => line.split(/\s+/));
  return rows.find(([ip, , flags]) => ip === address && flags !== '0x0')?.[3] ?? '';
}
