import { HearthError, servers } from '@hearth/contracts';
import type { Connections, RunningService } from '@hearth/runtime';
import type { PeerDirectory } from '../peers/directory.ts';
import { browse, readObject, search } from './reading.ts';
import { type RemoteServer, RemoteServers } from './remote-server.ts';
import { updateIdOf } from './update-id.ts';
import { Watches } from './watches.ts';
import { createFolder, createItem, destroy, rename } from './writing.ts';

interface Asked {
  readonly server: string;
  readonly call?: string;
  readonly preferLocal: boolean;
}

/** So that the asker hears which server was slow, before the bus gives up. */
const PATIENCE_MS = servers.browse.deadlineMs - 5000;

/** Answers the questions about other media servers. */
export async function startServerControl(
  directory: PeerDirectory,
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
): Promise<RunningService> {
  const remotes = new RemoteServers(directory);
  const watches = new Watches(remotes, { bus, log });
  const underWay = new Map<AbortController, string | undefined>();

  async function atServer<Request extends Asked, Reply>(
    request: Request,
    work: (server: RemoteServer, request: Request) => Promise<Reply>,
  ): Promise<Reply> {
    const ending = new AbortController();
    let name = 'The server';
    const giveUp = (): void => ending.abort(new HearthError('timeout', `${name} did not answer in time`));
    const timer = setTimeout(giveUp, PATIENCE_MS);
    underWay.set(ending, request.call);
    try {
      const server = await remotes.reach(request.server, request.preferLocal, ending.signal);
      name = server.peer.name;
      return await work(server, request).catch((error: unknown) => Promise.reject(server.explain(error)));
    } catch (error) {
      throw ending.signal.reason ?? error;
    } finally {
      clearTimeout(timer);
      underWay.delete(ending);
    }
  }

  const listeners = [
    bus.on(servers.cancel, ({ call }) => {
      for (const [ending, named] of underWay) {
        if (named === call) ending.abort(new HearthError('unavailable', 'The request was cancelled'));
      }
    }),
    directory.onChange((change, peer) => {
      if (change === 'lost') remotes.forget(peer.id);
      watches.noteChange(change, peer);
    }),
  ];
  const answers = [
    bus.answer(servers.capabilities, (asked) => atServer(asked, (server) => server.capabilities())),
    bus.answer(servers.updateId, async (asked) => ({ updateId: await atServer(asked, updateIdOf) })),
    bus.answer(servers.object, async (asked) => ({ object: await atServer(asked, readObject) })),
    bus.answer(servers.browse, (asked) => atServer(asked, browse)),
    bus.answer(servers.search, (asked) => atServer(asked, search)),
    bus.answer(servers.createFolder, (asked) => atServer(asked, createFolder)),
    bus.answer(servers.createItem, (asked) => atServer(asked, createItem)),
    bus.answer(servers.rename, (asked) => atServer(asked, rename)),
    bus.answer(servers.destroy, (asked) => atServer(asked, destroy)),
    bus.answer(servers.watch, ({ server }) => watches.keep(server).then(() => ({}))),
  ];

  return {
    async stop() {
      for (const unsubscribe of listeners) unsubscribe();
      for (const ending of underWay.keys()) ending.abort(new HearthError('unavailable', 'The hub is stopping'));
      await Promise.all([watches.stop(), ...answers.map((withdraw) => withdraw())]);
    },
  };
}
