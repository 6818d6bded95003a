import { setTimeout as delay } from 'node:timers/promises';
import type { ScanStatus } from '@hearth/contracts';
import { describeScan } from './describe.ts';
import type { Screen } from './screen.ts';

const POLL_MS = 250;

/** Shows progress until the scan is idle. `ask` gives undefined while the catalog cannot be reached. */
export async function followScan(
  ask: () => Promise<ScanStatus | undefined>,
  screen: Screen,
  signal?: AbortSignal,
): Promise<void> {
  try {
    for (let scan = await ask(); scan?.state !== 'idle'; scan = await ask()) {
      if (scan?.seen) screen.progress(`Scanning: ${describeScan(scan)}`);
      await delay(POLL_MS, undefined, { signal });
    }
  } finally {
    screen.progress('');
  }
}
