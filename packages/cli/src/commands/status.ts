import { createHubClient } from '../client/hub-client.ts';
import { type HubOptions, locateHub } from '../client/locate-hub.ts';
import { describeHub } from '../terminal/describe.ts';
import { printable } from '../terminal/screen.ts';

export async function status(options: HubOptions & { json?: boolean }): Promise<void> {
  const hub = await createHubClient(locateHub(options)).status();
  console.log(options.json ? JSON.stringify(hub, null, 2) : describeHub(hub).map(printable).join('\n'));
}
