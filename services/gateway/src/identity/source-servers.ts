import { sources } from '@hearth/contracts';
import type { Connections, Unsubscribe } from '@hearth/runtime';
import type { Device } from './devices.ts';
import { loadUdn } from './udn.ts';

const RETRY_MS = 2000;
/** In case a hint was lost. */
const CATCH_UP_MS = 60_000;

/** Keeps `report` told of the sources that are media servers of their own. While the catalog is away, the last list stands. */
export function followSourceServers(connections: Connections, report: (devices: Device[]) => void): Unsubscribe {
  const { bus, log } = connections;
  const madeUdns = new Map<string, string>();
  let turn = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function load(): Promise<void> {
    const devices: Device[] = [];
    for (const { key, name, uuid, rootId } of (await bus.ask(sources.servers, {})).servers) {
      const udn = uuid ? `uuid:${uuid.toLowerCase()}` : (madeUdns.get(key) ?? (await loadUdn(key, connections)));
      if (!uuid) madeUdns.set(key, udn);
      devices.push({ key, name, udn, rootId });
    }
    if (!stopped) report(devices);
  }

  function update(): void {
    turn = turn.then(async () => {
      if (stopped) return;
      const delay = await load().then(
        () => CATCH_UP_MS,
        (err: unknown) => {
          log.debug({ err }, "the sources' servers cannot be listed yet");
          return RETRY_MS;
        },
      );
      clearTimeout(timer);
      if (!stopped) timer = setTimeout(update, delay);
    });
  }

  const unsubscribe = bus.on(sources.serversChanged, update);
  update();
  return () => {
    stopped = true;
    clearTimeout(timer);
    unsubscribe();
  };
}
