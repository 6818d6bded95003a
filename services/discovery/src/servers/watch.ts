import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_REMOTE_ID_LENGTH, servers } from '@hearth/contracts';
import { type Connections, type Repeating, type RunningService, repeat } from '@hearth/runtime';
import { type DeviceEvent, subscribeToEvents } from '@hearth/runtime/control-point';
import { readChangedContainers } from '@hearth/upnp';
import type { RemoteServer, RemoteServers } from './remote-server.ts';
import { countedUpdateId, updateIdOf } from './update-id.ts';

/** MiniDLNA 1.3.0 and Gerbera 1.1 grant a subscription and then report nothing, so only an event earns the slow pace. */
const POLL_MS = 5000;
const POLL_WITH_EVENTS_MS = 60_000;
const START_PATIENCE_MS = 3000;
const MAX_NAMED_CONTAINERS = 100;

/** Reports one server's changes, from its events and from asking for its update id. */
export class Watch {
  /** Resolves once the state that changes are measured from is known, or the server has taken too long over it. */
  readonly started: Promise<void>;
  readonly #id: string;
  readonly #connections: Pick<Connections, 'bus' | 'log'>;
  readonly #polling: Repeating;
  readonly #stopping = new AbortController();
  #subscription: (RunningService & { readonly key: string }) | undefined;
  #sendsEvents = false;
  #hasStarted = false;
  #updateId: string | undefined;

  constructor(
    id: string,
    remotes: RemoteServers,
    isAsleep: () => boolean,
    connections: Pick<Connections, 'bus' | 'log'>,
  ) {
    this.#id = id;
    this.#connections = connections;
    const polled = Promise.withResolvers<void>();
    this.started = Promise.race([polled.promise, sleep(START_PATIENCE_MS, undefined, { ref: false })]).then(() => {
      this.#hasStarted = true;
    });
    this.#polling = repeat(0, async () => {
      try {
        if (isAsleep()) await this.#unsubscribe();
        else await this.#poll(await remotes.reach(id, false, this.#stopping.signal));
      } catch (err) {
        connections.log.debug({ err, server: id }, 'a watched server does not answer');
        this.#sendsEvents = false;
      }
      polled.resolve();
      return this.#sendsEvents ? POLL_WITH_EVENTS_MS : POLL_MS;
    });
  }

  look(): void {
    this.#polling.wake();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#polling.stop();
    await this.#unsubscribe();
  }

  async #poll(server: RemoteServer): Promise<void> {
    await this.#subscribe(server);
    const updateId = await updateIdOf(server);
    if (updateId !== this.#updateId && this.#hasStarted) this.#report([]);
    this.#updateId = updateId;
  }

  async #subscribe({ peer, service: { eventUrl }, localAddress }: RemoteServer): Promise<void> {
    const key = JSON.stringify([peer.boot, eventUrl, localAddress, peer.addresses]);
    if (this.#subscription?.key === key) return;
    await this.#unsubscribe();
    if (!eventUrl) return;
    const onEvent = (event: DeviceEvent): void => this.#hear(event, peer);
    const onSilence = (): void => {
      this.#sendsEvents = false;
      this.look();
    };
    const wanted = { eventUrl, localAddress, senders: peer.addresses, onEvent, onSilence };
    this.#subscription = { key, ...subscribeToEvents(wanted, this.#connections.log) };
  }

  async #unsubscribe(): Promise<void> {
    const subscription = this.#subscription;
    this.#subscription = undefined;
    this.#sendsEvents = false;
    await subscription?.stop();
  }

  #hear({ values, initial, afterGap }: DeviceEvent, peer: { boot: string }): void {
    const count = values.get('SystemUpdateID')?.trim();
    const updateId = count && count !== '0' ? countedUpdateId(peer, count) : undefined;
    const containers = initial ? [] : readChangedContainers(values.get('ContainerUpdateIDs') ?? '');
    if (containers.length === 0 && (initial || !updateId)) {
      if (updateId !== this.#updateId) this.look();
      return;
    }
    this.#sendsEvents = true;
    if (containers.length === 0 && updateId === this.#updateId) return;
    this.#updateId = updateId ?? this.#updateId;
    this.#report(afterGap ? [] : containers);
  }

  #report(containers: string[]): void {
    const fits =
      containers.length <= MAX_NAMED_CONTAINERS && containers.every((id) => id.length <= MAX_REMOTE_ID_LENGTH);
    this.#connections.bus.publish(servers.changed, { server: this.#id, containers: fits ? containers : [] });
  }
}
