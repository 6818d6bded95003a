import { HearthError, merges, peers, type SourceStatus, servers } from '@hearth/contracts';
import type { RunningService } from '@hearth/runtime';
import pLimit from 'p-limit';
import type { Source } from '../library/source.ts';
import { deleteMerge, loadMerges, saveMerge } from './merge-store.ts';
import { type MergeHost, withdrawMerged } from './merged-library.ts';
import { MergedSource, nameOf } from './merged-source.ts';
import { rootKeyOf } from './to-entry.ts';

export interface MergedSources extends RunningService {
  sources(): Source[];
}

const MAX_MERGES = 100;

/** Follows the servers that have been merged, and merges and unmerges them. */
export async function startMergedSources(host: MergeHost): Promise<MergedSources> {
  const { database, session, writer, bus } = host;
  const running = new Map<string, MergedSource>();
  const oneAtATime = pLimit(1);
  let stopped = false;

  async function add(server: string): Promise<SourceStatus> {
    const known = running.get(server);
    if (known) return known.status();
    // The list never has this hub, so it cannot merge itself.
    const peer = (await bus.ask(peers.list, {})).peers.find(({ id, type }) => id === server && type === 'server');
    if (!peer)
      throw new HearthError('not-found', `There is no other media server with the id ${server} on the network`);
    if (running.size >= MAX_MERGES) throw new HearthError('conflict', `A hub can merge at most ${MAX_MERGES} servers`);
    const merge = { server, name: nameOf(peer) };
    await saveMerge(session, merge);
    if (stopped) throw new HearthError('unavailable', 'The hub is stopping');
    const source = new MergedSource(merge, host, { isNew: true });
    running.set(server, source);
    return source.status();
  }

  /** The merge goes last, so that if this is cut short its items return, and none is left without a source. */
  async function remove(server: string): Promise<void> {
    const source = running.get(server);
    if (!source) throw new HearthError('not-found', `No server with the id ${server} is merged`);
    await source.stop();
    try {
      await withdrawMerged(host, server, 'gone');
      const problems = [{ owner: rootKeyOf(server), list: [] }];
      await writer.write({ problems }, (transaction) => deleteMerge(transaction, server));
      running.delete(server);
    } catch (error) {
      if (!stopped)
        running.set(server, new MergedSource({ server, name: source.status().name }, host, { isNew: false }));
      throw error;
    }
  }

  for (const merge of await loadMerges(database))
    running.set(merge.server, new MergedSource(merge, host, { isNew: false }));

  const subscriptions = [
    bus.answer(merges.list, () => ({ merged: [...running].map(([id, source]) => ({ id, source: source.status() })) })),
    bus.answer(merges.add, async ({ server }) => ({ id: server, source: await oneAtATime(() => add(server)) })),
    bus.answer(merges.remove, ({ server }) => oneAtATime(() => remove(server)).then(() => ({}))),
    bus.on(servers.changed, ({ server }) => running.get(server)?.changed()),
    bus.on(peers.changed, ({ change, peer }) => running.get(peer.id)?.peerChanged(change)),
    bus.on(peers.reset, () => {
      for (const source of running.values()) source.peerChanged('reset');
    }),
  ];
  return {
    sources: () => [...running.values()],
    async stop() {
      stopped = true;
      for (const unsubscribe of subscriptions) unsubscribe();
      await Promise.all(running.values().map((source) => source.stop()));
    },
  };
}
