export interface Interruption {
  /** Aborted by the first signal. Later ones change nothing, since a wrapper often repeats what its group was sent. */
  readonly signal: AbortSignal;
  /** Lets signals end the process again, including one that was already caught. */
  release(): void;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function catchInterruption(): Interruption {
  const controller = new AbortController();
  const abort = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.on(name, abort);
  return {
    signal: controller.signal,
    release() {
      for (const name of STOP_SIGNALS) process.off(name, abort);
      if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
    },
  };
}
