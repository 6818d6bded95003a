import { HearthError } from '@hearth/contracts';
import { LRUCache } from 'lru-cache';

export interface Preferences {
  readonly protocolInfo?: string;
  readonly preferLocalAddresses?: boolean;
}

interface Outstanding {
  readonly client: string;
  readonly server: string;
  readonly controller: AbortController;
}

export const MAX_CLIENTS = 1000;
const MAX_STORED_CHARACTERS = 4 * 1024 * 1024;
export const CLIENT_IDLE_MS = 60 * 60 * 1000;

/** A client must not take unfiltered replies for filtered ones, so naming one that is gone is an error of its own. */
class UnknownClient extends Error {
  readonly statusCode = 412;
}

/** What the API's clients have asked to be remembered, and their requests to other servers that are under way. */
export class ApiClients {
  readonly #preferences: LRUCache<string, Preferences>;
  readonly #outstanding = new Set<Outstanding>();

  constructor(clock: { now(): number } = performance) {
    this.#preferences = new LRUCache({
      max: MAX_CLIENTS,
      maxSize: MAX_STORED_CHARACTERS,
      sizeCalculation: ({ protocolInfo = '' }) => protocolInfo.length + 1,
      ttl: CLIENT_IDLE_MS,
      ttlResolution: 0,
      updateAgeOnGet: true,
      perf: clock,
    });
  }

  set(client: string, preferences: Preferences): void {
    this.#preferences.set(client, preferences);
  }

  /** A request that names no client has no preferences. */
  preferencesOf(client: string | undefined): Preferences {
    const preferences = client === undefined ? {} : this.#preferences.get(client);
    if (preferences) return preferences;
    throw new UnknownClient(`The hub does not know the client ${client}, or no longer: PUT /api/v1/clients/${client}`);
  }

  /** Lets `cancel` abort a request, until the function that it returns is called. */
  track(client: string, server: string, controller: AbortController): () => void {
    const request = { client, server, controller };
    this.#outstanding.add(request);
    return () => this.#outstanding.delete(request);
  }

  /** Gives the number of requests that it ended. */
  cancel(client: string, server?: string): number {
    const requests = [...this.#outstanding].filter(
      (each) => each.client === client && each.server === (server ?? each.server),
    );
    for (const { controller } of requests) controller.abort(cancelled());
    return requests.length;
  }

  release(client: string): void {
    this.cancel(client);
    this.#preferences.delete(client);
  }
}

export const cancelled = (): HearthError => new HearthError('conflict', 'The request was cancelled');
