import type { AnnouncedInterface } from '@hearth/contracts';
import { nearestInterface } from './interfaces.ts';
import { sourceAddressFor } from './sockets.ts';

/** The interface that shares a subnet with an address, or else the one that its route leaves by. */
export async function interfaceFacing<T extends AnnouncedInterface>(
  address: string,
  among: readonly T[],
): Promise<T | undefined> {
  const neighbour = nearestInterface(address, among);
  if (neighbour) return neighbour;
  const source = await sourceAddressFor(address);
  return among.find((candidate) => candidate.address === source);
}
