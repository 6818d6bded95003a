import type { NetworkInterfaceInfo } from 'node:os';
import type { AnnouncedInterface } from '@hearth/contracts';
import { inSubnet, isAddressOrSubnet, isTrustedCaller, type Settings } from '@hearth/runtime';
import ipaddr from 'ipaddr.js';

export type InterfaceSettings = Pick<Settings, 'interface' | 'allow' | 'externalAddress'>;

export interface Machine {
  readonly interfaces: NodeJS.Dict<NetworkInterfaceInfo[]>;
  readonly inContainer: boolean;
}

export interface InterfaceChoice {
  readonly interfaces: AnnouncedInterface[];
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

const isLoopback = ({ address }: AnnouncedInterface): boolean => inSubnet(address, '127.0.0.0/8');
const isLinkLocal = ({ address }: AnnouncedInterface): boolean => inSubnet(address, '169.254.0.0/16');
const isGuestNetwork = ({ name }: AnnouncedInterface): boolean => GUEST_NETWORK.test(name);

/** The addresses to announce, one for each subnet of each interface, and what the owner should know about the choice. */
export function chooseInterfaces(machine: Machine, settings: InterfaceSettings): InterfaceChoice {
  const present = addressesOf(machine);
  const selectors = settings.interface;
  const wanted = selectors.length
    ? selectors.flatMap((selector) => selectedBy(selector, present))
    : present.filter((candidate) => isHomeNetwork(candidate, settings));
  const interfaces = wanted.filter(
    (one, at) => wanted.findIndex(({ name, subnet }) => name === one.name && subnet === one.subnet) === at,
  );

  const listing = present.map(({ name, address }) => `${name} (${address})`).join(', ') || 'none';
  const warnings = selectors
    .filter((selector) => selectedBy(selector, present).length === 0)
    .map((selector) => `No interface matches "${selector}"; it will be used when it appears. Up now: ${listing}`);
  if (!selectors.length && !interfaces.length) {
    warnings.push(
      `No interface is on a home network, so devices cannot find the hub; choose one with the "interface" setting. Up now: ${listing}`,
    );
  }
  if (machine.inContainer && !settings.externalAddress && seemsBridged(interfaces, present)) {
    warnings.push(
      `The hub seems to be behind a container bridge, where devices cannot reach ${interfaces[0]?.address}; use the host's network, or set "external_address" to the host's address`,
    );
  }
  return { interfaces, warnings };
}

/** The interface that shares the narrowest subnet with an address. */
export function nearestInterface<T extends AnnouncedInterface>(address: string, among: readonly T[]): T | undefined {
  const prefixOf = ({ subnet }: T): number => Number(subnet.split('/')[1]);
  return among.filter(({ subnet }) => inSubnet(address, subnet)).sort((a, b) => prefixOf(b) - prefixOf(a))[0];
}

function addressesOf({ interfaces }: Machine): AnnouncedInterface[] {
  return Object.entries(interfaces).flatMap(([label, addresses = []]) =>
    addresses
      .filter(({ family }) => family === 'IPv4')
      .map(({ address, cidr }) => ({
        // `eth0:1` is another address of `eth0`.
        name: label.replace(/:.*/, ''),
        address,
        subnet: cidr ? `${ipaddr.IPv4.networkAddressFromCIDR(cidr)}/${cidr.split('/')[1]}` : `${address}/32`,
      })),
  );
}

function isHomeNetwork(candidate: AnnouncedInterface, { allow }: InterfaceSettings): boolean {
  if (isLoopback(candidate) || isLinkLocal(candidate) || isGuestNetwork(candidate)) return false;
  return isTrustedCaller(candidate.address, allow);
}

function selectedBy(selector: string, present: AnnouncedInterface[]): AnnouncedInterface[] {
  if (isAddressOrSubnet(selector)) return present.filter(({ address }) => inSubnet(address, selector));
  const named = present.filter(({ name }) => name === selector);
  return named.every(isLinkLocal) ? named : named.filter((candidate) => !isLinkLocal(candidate));
}

function seemsBridged(chosen: AnnouncedInterface[], present: AnnouncedInterface[]): boolean {
  // A container that can see the bridges themselves is on the host's network.
  if (!chosen.length || present.some(isGuestNetwork)) return false;
  return chosen.every(({ address }) => CONTAINER_SUBNETS.some((subnet) => inSubnet(address, subnet)));
}
