import { existsSync, readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import type { AllowList } from '@hearth/contracts';
import { isAddressOrSubnet } from '@hearth/runtime';
import ipaddr from 'ipaddr.js';
import { findSsids } from './allow-list/ssids.ts';
import type { Machine } from './interfaces.ts';

/** Linux's flags for an IPv6 address that is temporary, a duplicate, deprecated or still being tried. */
const UNSETTLED = 0x01 | 0x08 | 0x20 | 0x40;

const inContainer = Boolean(process.env.container) || ['/.dockerenv', '/run/.containerenv'].some(existsSync);

/** The machine's networks as they are now. SSIDs are looked up only when the allow-list may name one. */
export async function surveyMachine({ enabled, entries }: AllowList): Promise<Machine> {
  const unsettled = unsettledAddresses();
  const interfaces = Object.fromEntries(
    Object.entries(networkInterfaces()).map(([name, addresses]) => [
      name,
      addresses?.filter(({ address }) => !unsettled.has(`${name} ${hexOf(address)}`)),
    ]),
  );
  const mayNameSsid = enabled && entries.some((entry) => !isAddressOrSubnet(entry) && !(entry in interfaces));
  return { interfaces, inContainer, ssids: mayNameSsid ? await findSsids() : undefined };
}

function hexOf(address: string): string {
  return Buffer.from(ipaddr.parse(address).toByteArray()).toString('hex');
}

function unsettledAddresses(): Set<string> {
  const table = '/proc/net/if_inet6';
  const rows = (existsSync(table) ? readFileSync(table, 'latin1') : '').split('\n').map((line) => line.split(/\s+/));
  return new Set(rows.filter((row) => Number(`0x${row[4]}`) & UNSETTLED).map((row) => `${row[5]} ${row[0]}`));
}
