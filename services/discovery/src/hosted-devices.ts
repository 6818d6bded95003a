import { gateway, type HostedDevice } from '@hearth/contracts';
import type { Connections, RunningService } from '@hearth/runtime';
import { repeat } from './repeat.ts';

const RETRY_MS = 1000;
/** In case a hint was lost. */
const RECHECK_MS = 60_000;

/** Reports the gateway's devices whenever they may have changed, and nothing while the gateway is away. */
export function followHostedDevices(
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
  report: (devices: HostedDevice[]) => Promise<void>,
): RunningService {
  const asking = repeat(0, async () => {
    try {
      await report((await bus.ask(gateway.devices, {})).devices);
      return RECHECK_MS;
    } catch (err) {
      log.debug({ err }, 'the list of devices is not available');
      return RETRY_MS;
    }
  });
  const unsubscribe = bus.on(gateway.devicesChanged, asking.wake);
  return {
    stop() {
      unsubscribe();
      return asking.stop();
    },
  };
}
