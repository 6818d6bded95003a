import { HearthError, type Peer, WATCH_MS } from '@hearth/contracts';
import type { Connections } from '@hearth/runtime';
import type { PeerChange } from '../peers/directory.ts';
import type { RemoteServers } from './remote-server.ts';
import { Watch } from './watch.ts';

const MAX_WATCHES = 256;

/** The servers whose changes somebody wants to hear of, whether they are there or not. */
export class Watches {
  readonly #remotes: RemoteServers;
  readonly #connections: Pick<Connections, 'bus' | 'log'>;
  readonly #watches = new Map<string, { readonly watch: Watch; readonly expiry: NodeJS.Timeout }>();
  /** Watching must wake no server. */
  readonly #asleep = new Set<string>();
  #stopped = false;

  constructor(remotes: RemoteServers, connections: Pick<Connections, 'bus' | 'log'>) {
    this.#remotes = remotes;
    this.#connections = connections;
  }

  async keep(id: string): Promise<void> {
    if (this.#stopped) throw new HearthError('unavailable', 'The hub is stopping');
    const known = this.#watches.get(id);
    known?.expiry.refresh();
    if (known) return known.watch.started;
    if (this.#watches.size >= MAX_WATCHES) {
      throw new HearthError('conflict', `No more than ${MAX_WATCHES} servers can be watched`);
    }
    const watch = new Watch(id, this.#remotes, () => this.#asleep.has(id), this.#connections);
    this.#watches.set(id, { watch, expiry: setTimeout(() => void this.#end(id), WATCH_MS) });
    return watch.started;
  }

  noteChange(change: PeerChange, { id, asleep }: Peer): void {
    if (asleep && change !== 'lost') this.#asleep.add(id);
    else this.#asleep.delete(id);
    this.#watches.get(id)?.watch.look();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#watches.keys()].map((id) => this.#end(id)));
  }

  async #end(id: string): Promise<void> {
    const known = this.#watches.get(id);
    this.#watches.delete(id);
    clearTimeout(known?.expiry);
    await known?.watch.stop();
  }
}
