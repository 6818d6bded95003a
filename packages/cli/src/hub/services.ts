import { startCatalog } from '@hearth/catalog';
import { startDiscovery } from '@hearth/discovery';
import { startGateway } from '@hearth/gateway';
import {
  type Bus,
  type Connections,
  connectBus,
  type Logger,
  type RunningService,
  startTracing,
} from '@hearth/runtime';
import type { Settings } from '@hearth/runtime/settings';
import { startStream } from '@hearth/stream';
import { startTranscode } from '@hearth/transcode';
import { checkPostgres, checkRedis } from './check-servers.ts';
import type { ServerUrls } from './servers.ts';
import { startTogether } from './start-together.ts';
import { unlessAborted } from './unless-aborted.ts';

export type HubSettings = Settings & ServerUrls & { readonly adminToken: string };
type StartService = (settings: HubSettings, connections: Connections) => Promise<RunningService>;

/** One that hangs must not keep the servers behind it running. */
const PATIENCE_MS = 10_000;

export async function startServices(
  settings: HubSettings,
  log: Logger,
  started: AsyncDisposableStack,
  signal: AbortSignal,
): Promise<Bus> {
  const { postgresUrl, natsUrl, redisUrl } = settings;
  const connecting = Promise.all([connectBus(natsUrl, log), checkPostgres(postgresUrl, log), checkRedis(redisUrl)]);
  const [bus] = await unlessAborted(connecting, signal);
  started.defer(() => bus.close());
  started.defer((await startTracing('hearth', settings.otlpEndpoint)).stop);

  const run = async (service: string, start: StartService): Promise<RunningService> => {
    signal.throwIfAborted();
    const serviceLog = log.child({ service });
    const starting = start(settings, { bus, log: serviceLog, postgresUrl, redisUrl });
    const running = await unlessAborted(starting, signal).catch(() =>
      unlessAborted(starting, AbortSignal.timeout(PATIENCE_MS)),
    );
    return {
      stop: () =>
        unlessAborted(running.stop(), AbortSignal.timeout(PATIENCE_MS)).catch((err: unknown) =>
          serviceLog.error({ err }, 'did not stop cleanly'),
        ),
    };
  };
  // Any order works, but in this one a hub that says it is ready, or is announced, can already play.
  await startTogether(started, [
    run('catalog', startCatalog),
    run('stream', startStream),
    run('transcode', startTranscode),
  ]);
  await startTogether(started, [run('gateway', startGateway)]);
  await startTogether(started, [run('discovery', startDiscovery)]);
  return bus;
}
