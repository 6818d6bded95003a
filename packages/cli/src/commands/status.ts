import { connectHub, type HubOptions } from '../client/connect-hub.ts';
import { describeHub } from '../terminal/describe.ts';
import { printableJson } from '../terminal/json.ts';
import { printable } from '../terminal/screen.ts';

export async function status(options: HubOptions & { json?: boolean }): Promise<void> {
  const hub = await connectHub(options).getStatus();
  console.log(options.json ? printableJson(hub) : describeHub(hub).map(printable).join('\n'));
}
