import { randomUUID } from 'node:crypto';
import { type Question, type RemoteObject, type RemotePage, servers } from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';
import type { z } from 'zod';

export type Capabilities = z.output<typeof servers.capabilities.reply>;

export interface Stretch {
  readonly offset: number;
  readonly limit: number;
}

/** Another server, for the length of one request. `sort` and `criteria` are UPnP's. */
export interface RemoteServer {
  capabilities(): Promise<Capabilities>;
  object(id: string): Promise<RemoteObject>;
  browse(id: string, stretch: Stretch, sort?: string): Promise<RemotePage>;
  search(id: string, criteria: string, stretch: Stretch, sort?: string): Promise<RemotePage>;
}

/** Once `signal` is aborted, the question under way ends here and at the server, and no other is asked. */
export function remoteServer(bus: Bus, server: string, preferLocal: boolean, signal: AbortSignal): RemoteServer {
  function ask<Q extends z.ZodType, R extends z.ZodType>(
    question: Question<Q, R>,
    request: (call: { server: string; preferLocal: boolean; call: string }) => z.input<Q>,
  ): Promise<z.output<R>> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const call = randomUUID();
      const cancel = (): void => {
        bus.publish(servers.cancel, { call });
        reject(signal.reason);
      };
      signal.addEventListener('abort', cancel);
      bus
        .ask(question, request({ server, preferLocal, call }))
        .finally(() => signal.removeEventListener('abort', cancel))
        .then(resolve, reject);
    });
  }

  return {
    capabilities: () => ask(servers.capabilities, (call) => call),
    object: async (id) => (await ask(servers.object, (call) => ({ ...call, id }))).object,
    browse: (id, stretch, sort) => ask(servers.browse, (call) => ({ ...call, id, ...stretch, sort })),
    search: (id, criteria, stretch, sort) =>
      ask(servers.search, (call) => ({ ...call, id, criteria, ...stretch, sort })),
  };
}
