import type { Hub, MediaServer } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { caseless } from '@hearth/runtime/fold';
import { printable } from '../terminal/screen.ts';

/** By id, else by name, else by a part of the name. */
export function chooseServer(servers: readonly MediaServer[], wanted: string): MediaServer {
  const text = caseless(wanted);
  const tests: ((server: MediaServer) => boolean)[] = [
    ({ id }) => id === text.replace(/^uuid:/, ''),
    ({ friendlyName }) => friendlyName === wanted,
    ({ friendlyName }) => caseless(friendlyName) === text,
    ({ friendlyName }) => text.trim() !== '' && caseless(friendlyName).includes(text),
  ];
  const matching = tests.map((test) => servers.filter(test)).find(({ length }) => length) ?? [];
  if (matching[0] && matching.length === 1) return matching[0];
  if (matching.length) {
    const choices = matching.map(({ id, friendlyName }) => `${friendlyName} (${id})`).join(', ');
    throw new HearthError('invalid', printable(`"${wanted}" could be any of these; give an id: ${choices}`));
  }
  const others = servers.map(({ friendlyName }) => friendlyName).join(', ') || 'none';
  throw new HearthError('not-found', printable(`No server is called "${wanted}". The hub knows of: ${others}`));
}

/** Without a name, the hub's own library. */
export async function serverOrLibrary(hub: Hub, name: string | undefined): Promise<MediaServer> {
  return name === undefined ? hub.library : chooseServer(await hub.getServers(), name);
}
