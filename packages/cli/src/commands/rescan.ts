import { connectHub, type HubOptions } from '../client/connect-hub.ts';
import { describeLibrary, describeScan } from '../terminal/describe.ts';
import { followScan } from '../terminal/follow-scan.ts';
import { printableJson } from '../terminal/json.ts';
import { createScreen } from '../terminal/screen.ts';

interface RescanOptions extends HubOptions {
  readonly full?: boolean;
  readonly wait: boolean;
  readonly json?: boolean;
}

export async function rescan({ full = false, wait, json, ...options }: RescanOptions): Promise<void> {
  const client = connectHub(options, { asAdmin: true });
  await client.rescanLibrary({ full });
  if (wait) await followScan(async () => (await client.getStatus()).scan, createScreen(process.stderr));
  const { scan, library } = await client.getStatus();
  if (json) console.log(printableJson({ scan, library }));
  else if (wait) console.log(`Scanned: ${describeScan(scan)}\nLibrary: ${describeLibrary(library)}`);
  else console.log('The scan has started');
}
