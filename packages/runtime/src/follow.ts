import type { BusEvent } from '@hearth/contracts';
import type { z } from 'zod';
import { repeat } from './repeat.ts';
import type { Connections, RunningService } from './service.ts';

const RETRY_MS = 1000;
/** In case a hint was lost. */
const RECHECK_MS = 60_000;

/** Keeps a copy of another service's state current: `catchUp` runs now, at each hint, and again soon after it fails. */
export function follow(
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
  hint: BusEvent<z.ZodType> | readonly BusEvent<z.ZodType>[],
  catchUp: () => Promise<void>,
): RunningService {
  const hints = [hint].flat();
  const asking = repeat(0, () =>
    catchUp().then(
      () => RECHECK_MS,
      (err: unknown) => {
        log.debug({ err, subject: hints[0]?.subject }, 'could not catch up');
        return RETRY_MS;
      },
    ),
  );
  const listeners = hints.map((each) => bus.on(each, asking.wake));
  return {
    stop() {
      for (const unsubscribe of listeners) unsubscribe();
      return asking.stop();
    },
  };
}
