import { inSubnet } from '@hearth/runtime';

export function isIpv6(address: string): boolean {
  return address.includes(':');
}

export function isLoopback(address: string): boolean {
  return inSubnet(address, '127.0.0.0/8') || address === '::1';
}

export function isLinkLocal(address: string): boolean {
  return inSubnet(address, '169.254.0.0/16') || inSubnet(address, 'fe80::/10');
}
