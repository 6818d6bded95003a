import { HearthError, messageOf } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';

/** Runs `work` with a signal that an interruption or a crash aborts, so that even a crash stops everything in order. */
export async function untilStopped(
  interruption: AbortSignal,
  log: Logger,
  work: (stop: AbortSignal) => Promise<void>,
): Promise<void> {
  const crash = new AbortController();
  process.on('uncaughtException', (err) => {
    log.error({ err }, 'an error was not handled');
    crash.abort(err);
  });
  const stop = AbortSignal.any([interruption, crash.signal]);
  try {
    await work(stop);
  } catch (error) {
    if (!stop.aborted) throw error;
  }
  if (crash.signal.aborted)
    throw new HearthError('internal', `Stopped by a fault in Hearth: ${messageOf(crash.signal.reason)}`);
}
