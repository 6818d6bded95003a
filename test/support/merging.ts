import { expect } from 'vitest';
import { libraryOf } from './library.ts';

/** `libraryOf`, with what tests of merges need. A server is anything with the `id` that the hub knows it by. */
export function mergingOn(hub) {
  const library = libraryOf(hub);
  const listed = async ({ id }) => (await library.get('servers')).servers.find((each) => each.id === id);
  const ask = (method, { id }) => hub.api(`servers/${encodeURIComponent(id)}/merge`, { method });
  const stateOf = async (server) => (await listed(server))?.source?.state;
  const tracks = () => library.children('tracks');
  return {
    ...library,
    tracks,
    stateOf,
    trackTitles: async () => (await tracks()).map(({ title }) => title),
    revision: async () => (await hub.status()).library.revision,
    found: (server) => expect.poll(() => listed(server)).toBeDefined(),
    /** Resolves once the server has been read. */
    async merge(server) {
      await expect.poll(async () => (await ask('PUT', server)).status).toBe(200);
      await expect.poll(() => stateOf(server)).toBe('online');
    },
    unmerge: async (server) => (await ask('DELETE', server)).status,
  };
}
