import { explainDatabaseOutages } from '@hearth/runtime/database-outage';
import type { Settings } from '@hearth/runtime/settings';
import { isFull, keepReserve, spendReserveIfFull } from '../data-folder/reserve.ts';
import type { Supervision } from '../supervisor/child.ts';
import { stopOrphans } from '../supervisor/child-records.ts';
import { startNats } from '../supervisor/nats.ts';
import { privatePort } from '../supervisor/ports.ts';
import { startPostgres } from '../supervisor/postgres.ts';
import { startRedis } from '../supervisor/redis.ts';
import type { Server } from '../supervisor/supervise.ts';
import { urlWithCredential } from './credentials.ts';
import { startTogether } from './start-together.ts';

export type ServerUrls = Required<Pick<Settings, 'postgresUrl' | 'natsUrl' | 'redisUrl'>>;

async function startPostgresWithReserve(port: number, supervision: Supervision): Promise<Server> {
  const { data } = supervision;
  let reserve: ReturnType<typeof keepReserve> | undefined;
  explainDatabaseOutages(() => (isFull(data) ? 'the drive of the data folder is full' : undefined));
  const { url, stop } = await startPostgres(port, supervision, () => {
    spendReserveIfFull(data);
    reserve?.wake();
  });
  reserve = keepReserve(data);
  return { url, stop: () => reserve.stop().then(stop) };
}

/** Private servers, where no external one is set. `meanwhile` is called once they are launched and busy starting. */
export async function startServers(
  settings: Settings,
  supervision: Supervision,
  started: AsyncDisposableStack,
  meanwhile: () => void,
): Promise<ServerUrls> {
  await stopOrphans(supervision);
  const taken = [settings.port, settings.port + 1, settings.rtspPort, settings.mpdPort];
  const prepare = async (url: string | undefined, start: typeof startNats): Promise<() => Promise<Server>> => {
    if (url) return async () => ({ url, stop: async () => {} });
    const port = await privatePort(taken);
    taken.push(port);
    return () => start(port, supervision);
  };
  const launchPostgres = await prepare(urlWithCredential(settings, 'postgresUrl'), startPostgresWithReserve);
  const launchNats = await prepare(urlWithCredential(settings, 'natsUrl'), startNats);
  const launchRedis = await prepare(urlWithCredential(settings, 'redisUrl'), startRedis);

  const starting = startTogether(started, [launchPostgres(), launchNats(), launchRedis()]);
  meanwhile();
  const [postgres, nats, redis] = await starting;
  return { postgresUrl: postgres.url, natsUrl: nats.url, redisUrl: redis.url };
}
