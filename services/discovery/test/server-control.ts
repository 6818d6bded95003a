import { HearthError, servers } from '@hearth/contracts';
import { quietLog, startBus } from '../../../test/support/bus.ts';
import { atEnd } from '../../../test/support/scratch.ts';
import { fetchDescription } from '../src/peers/describe.ts';
import { startServerControl } from '../src/servers/index.ts';

/** The answers about other servers over a real NATS. The test says which servers there are, in place of SSDP. */
export async function startControl() {
  const { bus } = await startBus();
  const [known, listeners, suspected, reached, changes] = [new Map(), new Set(), [], [], []];
  const directory = {
    async reach(id) {
      reached.push(id);
      if (!known.has(id)) throw new HearthError('unavailable', `${id} is not there`);
      return known.get(id);
    },
    suspect: (id) => suspected.push(id),
    onChange: (listener) => listeners.add(listener) && (() => listeners.delete(listener)),
  };
  const control = await startServerControl(directory, { bus, log: quietLog });
  atEnd(control.stop);
  bus.on(servers.changed, (change) => void changes.push(change));

  /** Makes a server known, or known again, and gives its questions. */
  async function add({ id, location }, facts = {}) {
    const url = new URL(location);
    const [{ summary, services }] = await fetchDescription(url, id, AbortSignal.timeout(30_000));
    const address = url.hostname;
    const peer = { ...summary, address, addresses: [address], location, asleep: false, boot: 'first', ...facts };
    known.set(id, { peer, services, localAddress: address });
    for (const listener of listeners) listener('found', peer);

    const ask = (name, request) => bus.ask(servers[name], { server: id, ...request });
    const browse = (container = '0', more = {}) => ask('browse', { id: container, offset: 0, limit: 100, ...more });
    async function pages(container, limit) {
      const all = [await browse(container, { limit })];
      while (all.at(-1).next !== undefined && all.length < 100) {
        all.push(await browse(container, { limit, offset: all.at(-1).next }));
      }
      return all;
    }
    async function at(...titles) {
      let object = { id: '0' };
      for (const title of titles) object = (await browse(object.id)).objects.find((each) => each.title === title);
      return object;
    }
    const heard = () => changes.filter(({ server }) => server === id).map(({ containers }) => containers);
    return { ask, browse, pages, at, heard };
  }
  return { bus, add, suspected, reached, stop: control.stop };
}

export const titlesOf = (...pages) => pages.flatMap(({ objects }) => objects.map(({ title }) => title));
