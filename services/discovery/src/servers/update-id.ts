import { createHash } from 'node:crypto';
import { hasCode, isItemKind, type RemoteObject } from '@hearth/contracts';
import { isFault, lacksAction } from './faults.ts';
import { browse } from './reading.ts';
import type { RemoteServer } from './remote-server.ts';

const MAX_SURVEYED_CONTAINERS = 8;
const MAX_SURVEYED_CHILDREN = 50;
const MAX_COUNT_LENGTH = 40;

export const countedUpdateId = ({ boot }: { boot: string }, count: string): string =>
  `${boot}:${count.trim().slice(0, MAX_COUNT_LENGTH)}`;

/** Gerbera 1.1 counts no change, and MiniDLNA starts from 0 each time, so a 0 is backed by a look at the tree's top. */
export async function updateIdOf(server: RemoteServer): Promise<string> {
  const reply = await server.call('GetSystemUpdateID').catch((error: unknown) => {
    if (!lacksAction(error)) throw error;
  });
  const count = reply?.get('Id')?.trim() || '0';
  return countedUpdateId(server.peer, count === '0' ? await survey(server) : count);
}

/** A digest of two levels, whose child counts cover the third: there servers keep their lists of everything. */
async function survey(server: RemoteServer): Promise<string> {
  const digest = createHash('sha1');
  async function look(id: string): Promise<readonly RemoteObject[]> {
    const { objects, total } = await browse(server, { id, offset: 0, limit: MAX_SURVEYED_CHILDREN, sort: '' });
    // Sorted, since a server may shuffle a list of suggestions.
    const marks = objects.map(({ id, title, childCount }) => JSON.stringify([id, title, childCount])).sort();
    digest.update(`${id} ${total} ${marks}`);
    return objects;
  }
  const containers = (await look('0')).filter(({ kind }) => kind !== 'other' && !isItemKind(kind));
  for (const { id } of containers.slice(0, MAX_SURVEYED_CONTAINERS)) {
    await look(id).catch((error: unknown) => isFault(error) || hasCode(error, 'not-found') || Promise.reject(error));
  }
  return digest.digest('base64url');
}
