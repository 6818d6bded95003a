import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { hasCode } from '@hearth/contracts';
import { connectBus, type Logger } from '@hearth/runtime';
import { type HubSettings, type ServiceName, serviceTable } from './service-table.ts';
import { serviceRunner, startTelemetry } from './services.ts';

const RETRY_MS = 500;

/** Runs one service until `signal` aborts. It waits for its servers, which may start later than it does. */
export async function runService(
  name: ServiceName,
  settings: HubSettings,
  log: Logger,
  signal: AbortSignal,
): Promise<void> {
  async function patiently<T>(work: () => Promise<T>): Promise<T> {
    for (let said = ''; ; await delay(RETRY_MS, undefined, { signal })) {
      try {
        return await work();
      } catch (error) {
        if (!hasCode(error, 'unavailable')) throw error;
        if (error.message !== said) log.warn({ service: name }, `waiting: ${error.message}`);
        said = error.message;
      }
    }
  }

  await using started = new AsyncDisposableStack();
  const [bus, start] = await Promise.all([
    patiently(() => connectBus(settings.natsUrl, log)),
    serviceTable[name].load(),
  ]);
  started.defer(() => bus.close());
  const { markStarted } = await startTelemetry(`hearth-${name}`, settings, bus, started);
  const run = serviceRunner(settings, bus, log, signal);
  started.defer((await patiently(() => run(name, start))).stop);
  markStarted();
  log.info({ service: name }, 'started');
  if (!signal.aborted) await once(signal, 'abort');
  log.info({ service: name }, 'stopping');
}
