import type { NetworkInterfaceInfo } from 'node:os';
import type { AllowList, AnnouncedInterface } from '@hearth/contracts';
import { inSubnet, isAddressOrSubnet, isTrustedCaller, type Settings } from '@hearth/runtime';
import ipaddr from 'ipaddr.js';
import { isIpv6, isLinkLocal, isLoopback } from './addresses.ts';
import type { Ssids } from './allow-list/ssids.ts';

export type InterfaceSettings = Pick<Settings, 'interface' | 'allow' | 'externalAddress'>;

export interface Machine {
  readonly interfaces: NodeJS.Dict<NetworkInterfaceInfo[]>;
  readonly inContainer: boolean;
  readonly ssids?: Ssids;
}

export interface InterfaceChoice {
  /** Where the hub is announced. */
  readonly interfaces: AnnouncedInterface[];
  /** Where it looks for other devices. */
  readonly watched: AnnouncedInterface[];
  /** Up, and kept out only by the allow-list. */
  readonly barred: AnnouncedInterface[];
  readonly warnings: string[];
}

/** Made by container and VM tools. A bridge onto the LAN (`br0`, `br-lan`, `vmbr0`) is not among them. */
const GUEST_NETWORK =
  /^(docker|podman|cni|veth|virbr|lxcbr|lxdbr|incusbr|flannel|cali|cilium|kube-|weave|vmnet|vboxnet|hassio|br-[0-9a-f]{12}$)/;

/** Where Docker, Podman and slirp put containers unless told otherwise. */
const CONTAINER_SUBNETS = [
  ...['172.17.0.0/16', '172.18.0.0/15', '172.20.0.0/14', '172.24.0.0/13'],
  ...['10.88.0.0/15', '10.0.2.0/24'],
];

const isGuestNetwork = ({ name }: AnnouncedInterface): boolean => GUEST_NETWORK.test(name);
const prefixOf = ({ subnet }: AnnouncedInterface): number => Number(subnet.split('/')[1]);
const listingOf = (list: AnnouncedInterface[]): string =>
  list.map(({ name, address }) => `${name} (${address})`).join(', ') || 'none';

export function keyOf({ name, address, subnet }: AnnouncedInterface): string {
  return `${name} ${address} ${subnet}`;
}

/**
 * The addresses to use, one for each subnet of each interface, and what the owner should know about the choice.
 * The settings choose, and the allow-list can only narrow that.
 */
export function chooseInterfaces(machine: Machine, settings: InterfaceSettings, list: AllowList): InterfaceChoice {
  const present = addressesOf(machine).filter(({ address }) => isUsable(address, settings));
  const selectors = settings.interface;
  const wanted = selectors.length
    ? selectors.flatMap((selector) => selectedBy(selector, present))
    : homeNetworks(present, settings);
  const loopback = selectors.length ? [] : present.filter(({ address }) => isLoopback(address));
  const matches = (entry: string, { name, address }: AnnouncedInterface): boolean =>
    entry === name ||
    entry === machine.ssids?.joined.get(name) ||
    (isAddressOrSubnet(entry) && inSubnet(address, entry));
  const isAllowed = (one: AnnouncedInterface): boolean =>
    !list.enabled || list.entries.some((entry) => matches(entry, one));
  const interfaces = oneForEachSubnet(wanted.filter(isAllowed));
  // Link-local addresses are not fetched from, so no device is looked for from one.
  const watched = [...interfaces.filter(({ address }) => !isLinkLocal(address)), ...loopback.filter(isAllowed)];

  const warnings = selectors
    .filter((selector) => selectedBy(selector, present).length === 0)
    .map((each) => `No interface matches "${each}"; it will be used when it appears. Up now: ${listingOf(present)}`);
  if (!selectors.length && !wanted.length) {
    warnings.push(
      `No interface is on a home network, so devices cannot find the hub; choose one with the "interface" setting. Up now: ${listingOf(present)}`,
    );
  }
  if (wanted.length && !interfaces.length) {
    warnings.push(`The allow-list leaves no network, so devices cannot find the hub. It bars: ${listingOf(wanted)}`);
  }
  if (machine.ssids?.trouble) warnings.push(`The allow-list cannot match an SSID: ${machine.ssids.trouble}`);
  if (machine.inContainer && !settings.externalAddress && seemsBridged(interfaces, present)) {
    warnings.push(
      `The hub seems to be behind a container bridge, where devices cannot reach ${interfaces[0]?.address}; use the host's network, or set "external_address" to the host's address`,
    );
  }
  return { interfaces, watched, barred: wanted.filter((one) => !isAllowed(one)), warnings };
}

/** The interface that shares the narrowest subnet with an address. A zone names the interface outright. */
export function nearestInterface<T extends AnnouncedInterface>(address: string, among: readonly T[]): T | undefined {
  const [, zone] = address.split('%');
  return among
    .filter(({ name, subnet }) => inSubnet(address, subnet) && (!zone || zone === name))
    .sort((a, b) => prefixOf(b) - prefixOf(a))[0];
}

/** IPv4 comes first, and so is announced first. */
function addressesOf({ interfaces }: Machine): AnnouncedInterface[] {
  return Object.entries(interfaces)
    .flatMap(([label, addresses = []]) =>
      // `eth0:1` is another address of `eth0`.
      addresses.map(({ address, cidr }) => ({
        name: label.replace(/:.*/, ''),
        address,
        subnet: subnetOf(address, cidr),
      })),
    )
    .sort((a, b) => Number(isIpv6(a.address)) - Number(isIpv6(b.address)));
}

function subnetOf(address: string, cidr: string | null): string {
  if (!cidr) return `${address}/${isIpv6(address) ? 128 : 32}`;
  return `${(isIpv6(address) ? ipaddr.IPv6 : ipaddr.IPv4).networkAddressFromCIDR(cidr)}/${cidr.split('/')[1]}`;
}

/** IPv6 has no multicast on loopback, is not behind the NAT of an external address, and is often public. */
function isUsable(address: string, { allow, externalAddress }: InterfaceSettings): boolean {
  return !isIpv6(address) || (!isLoopback(address) && !externalAddress && isTrustedCaller(address, allow));
}

function homeNetworks(present: AnnouncedInterface[], { allow }: InterfaceSettings): AnnouncedInterface[] {
  const isHome = (candidate: AnnouncedInterface): boolean => {
    const { address } = candidate;
    // An IPv6 address that is alone in its subnet is usually a VPN's.
    if (isLoopback(address) || isLinkLocal(address) || prefixOf(candidate) === 128) return false;
    return !isGuestNetwork(candidate) && isTrustedCaller(address, allow);
  };
  // Every interface has a link-local IPv6 address, the one that faces the internet too.
  const names = new Set(present.filter(isHome).map(({ name }) => name));
  return present.filter(
    (one) => isHome(one) || (names.has(one.name) && isIpv6(one.address) && isLinkLocal(one.address)),
  );
}

function selectedBy(selector: string, present: AnnouncedInterface[]): AnnouncedInterface[] {
  if (isAddressOrSubnet(selector)) return present.filter(({ address }) => inSubnet(address, selector));
  const named = present.filter(({ name }) => name === selector);
  const hasProperIpv4 = named.some(({ address }) => !isIpv6(address) && !isLinkLocal(address));
  return named.filter(({ address }) => !hasProperIpv4 || isIpv6(address) || !isLinkLocal(address));
}

function oneForEachSubnet(list: AnnouncedInterface[]): AnnouncedInterface[] {
  return list.filter(
    (one, at) => list.findIndex(({ name, subnet }) => name === one.name && subnet === one.subnet) === at,
  );
}

function seemsBridged(chosen: AnnouncedInterface[], present: AnnouncedInterface[]): boolean {
  const ipv4 = chosen.filter(({ address }) => !isIpv6(address));
  // A container that can see the bridges themselves is on the host's network.
  if (!ipv4.length || present.some(isGuestNetwork)) return false;
  return ipv4.every(({ address }) => CONTAINER_SUBNETS.some((subnet) => inSubnet(address, subnet)));
}
