import type { Logger } from '@hearth/runtime';

const INTERVAL_MS = 60_000;
/** Less processor time than this in an interval is idling, which is not logged. */
const ACTIVITY_SECONDS = 0.5;

export interface ResourceLog {
  filesSeen(count: number): void;
  stop(): void;
}

/** Logs what this process uses, after each `everyFiles` files of a scan and each minute of activity. 0 is off. */
export function startResourceLog(everyFiles: number, log: Logger): ResourceLog {
  if (everyFiles === 0) return { filesSeen() {}, stop() {} };
  let files = 0;
  let lastCpuSeconds = 0;

  function cpuSeconds(): number {
    const { user, system } = process.cpuUsage();
    return Math.round((user + system) / 10_000) / 100;
  }

  function report(): void {
    const { rss, heapUsed } = process.memoryUsage();
    const megabytes = (bytes: number): number => Math.round(bytes / 2 ** 20);
    log.info(
      { files, memoryMb: megabytes(rss), heapMb: megabytes(heapUsed), cpuSeconds: cpuSeconds() },
      'resource use',
    );
  }

  const timer = setInterval(() => {
    if (cpuSeconds() - lastCpuSeconds >= ACTIVITY_SECONDS) report();
    lastCpuSeconds = cpuSeconds();
  }, INTERVAL_MS);
  return {
    filesSeen(count) {
      const due = Math.floor((files + count) / everyFiles) > Math.floor(files / everyFiles);
      files += count;
      if (due) report();
    },
    stop: () => clearInterval(timer),
  };
}
