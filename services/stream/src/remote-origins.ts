import { hasCode, peers, type Remote, servers } from '@hearth/contracts';
import { type Bus, fetchRemote, type RemoteReply } from '@hearth/runtime';

export type FetchOrigin = (
  remote: Remote,
  headers: Record<string, string>,
  signal: AbortSignal,
) => Promise<RemoteReply>;

/** As `fetchRemote`, but a merged server is woken if need be, and may not redirect to another host. */
export function originFetcher(bus: Bus): FetchOrigin {
  /** Without discovery, a server that is awake still plays. */
  async function isAsleep(server: string): Promise<boolean> {
    const known = await bus.ask(peers.list, {}).catch(() => undefined);
    return known?.peers.some(({ id, asleep }) => id === server && asleep) ?? false;
  }

  return async (remote, headers, signal) => {
    const { server } = remote;
    if (!server) return fetchRemote(remote, headers, signal);
    const attempt = (): Promise<RemoteReply> => fetchRemote(remote, headers, signal, { sameHost: true });
    // Any question wakes a server, or else has discovery find that it has gone.
    const rouse = (): Promise<unknown> => bus.ask(servers.updateId, { server });
    if (await isAsleep(server)) await rouse();
    return attempt().catch((error: unknown) => {
      if (signal.aborted || !hasCode(error, 'unavailable')) throw error;
      return rouse().then(attempt, () => Promise.reject(error));
    });
  };
}
