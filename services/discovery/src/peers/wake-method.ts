import { readFile } from 'node:fs/promises';
import type { Logger } from '@hearth/runtime';
import type { DescribedDevice } from '@hearth/upnp';
import { type WakeMethod, wakeByMac } from '@hearth/upnp/ssdp';

export async function learnWakeMethod(
  devices: readonly DescribedDevice[],
  address: string,
  _signal: AbortSignal,
  _log: Logger,
): Promise<WakeMethod | undefined> {
  return devices.some(({ wakeable }) => wakeable) ? wakeByMac(await neighbourMac(address)) : undefined;
}

/** The description gives no hardware address, but fetching it has just put one in the system's ARP table. */
async function neighbourMac(address: string): Promise<string> {
  const table = await readFile('/proc/net/arp', 'latin1').catch(() => '');
  const rows = table.split('\n').map((line) => line.split(/\s+/));
  return rows.find(([ip, , flags]) => ip === address && flags !== '0x0')?.[3] ?? '';
}
