export interface Repeating {
  /** Runs the task now, or straight after the run that is under way. */
  wake(): void;
  /** Resolves once no run is under way. */
  stop(): Promise<void>;
}

/** Runs a task after `firstDelayMs`, then again after the delay that each run returns, never twice at once. */
export function repeat(firstDelayMs: number, task: () => Promise<number>): Repeating {
  let timer = setTimeout(wake, firstDelayMs);
  let last = Promise.resolve();
  let queued = false;
  let stopped = false;

  function wake(): void {
    if (queued) return;
    queued = true;
    last = last.then(async () => {
      queued = false;
      clearTimeout(timer);
      if (!stopped) timer = setTimeout(wake, await task());
    });
  }

  return {
    wake,
    async stop() {
      stopped = true;
      await last;
      clearTimeout(timer);
    },
  };
}
