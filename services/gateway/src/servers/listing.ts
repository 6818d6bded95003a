import {
  type ApiRenderer,
  type ApiServer,
  hasCode,
  merges,
  type Peer,
  peers,
  type SourceStatus,
} from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';

export interface Neighbours {
  readonly servers: ApiServer[];
  readonly renderers: ApiRenderer[];
}

/** Needs discovery. Without the catalog, the servers do not say whether they are merged. */
export async function listNeighbours(bus: Bus): Promise<Neighbours> {
  const [found, sources] = await Promise.all([bus.ask(peers.list, {}), mergedSources(bus)]);
  const present = found.peers
    .filter(({ type }) => type === 'server')
    .map((peer) => ({ ...presentServer(peer), merged: sources?.has(peer.id), source: sources?.get(peer.id) }));
  const away = [...(sources ?? [])]
    .filter(([id]) => !present.some((server) => server.id === id))
    .map(([id, source]) => awayServer(id, source));
  const renderers = found.peers.filter(({ type }) => type === 'renderer').map(described);
  return { servers: [...present, ...away].sort(byName), renderers: renderers.sort(byName) };
}

function presentServer(peer: Peer): ApiServer {
  return {
    ...described(peer),
    online: true,
    canUpload: peer.dlnaCaps.some((name) => /^(audio|av|image)-upload$/.test(name)),
    canCreateContainer: peer.dlnaCaps.includes('create-child-container'),
  };
}

function awayServer(id: string, source: SourceStatus): ApiServer {
  return { id, name: source.name, online: false, canUpload: false, canCreateContainer: false, merged: true, source };
}

async function mergedSources(bus: Bus): Promise<Map<string, SourceStatus> | undefined> {
  try {
    return new Map((await bus.ask(merges.list, {})).merged.map(({ id, source }) => [id, source]));
  } catch (error) {
    if (hasCode(error, 'unavailable', 'timeout')) return undefined;
    throw error;
  }
}

const described = ({ type: _type, boot: _boot, ...description }: Peer): ApiRenderer => description;

function byName(a: { id: string; name: string }, b: { id: string; name: string }): number {
  const [left, right] = [`${a.name.toLowerCase()}\0${a.id}`, `${b.name.toLowerCase()}\0${b.id}`];
  return left < right ? -1 : Number(left > right);
}
