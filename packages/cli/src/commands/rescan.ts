import { createHubClient } from '../client/hub-client.ts';
import { type HubOptions, locateHub } from '../client/locate-hub.ts';
import { describeLibrary, describeScan } from '../terminal/describe.ts';
import { followScan } from '../terminal/follow-scan.ts';
import { createScreen } from '../terminal/screen.ts';

interface RescanOptions extends HubOptions {
  readonly full?: boolean;
  readonly wait: boolean;
  readonly json?: boolean;
}

export async function rescan({ full = false, wait, json, ...options }: RescanOptions): Promise<void> {
  const client = createHubClient(locateHub(options));
  await client.rescan({ full });
  if (wait) await followScan(async () => (await client.status()).scan, createScreen(process.stderr));
  const { scan, library } = await client.status();
  if (json) console.log(JSON.stringify({ scan, library }, null, 2));
  else if (wait) console.log(`Scanned: ${describeScan(scan)}\nLibrary: ${describeLibrary(library)}`);
  else console.log('The scan has started');
}
