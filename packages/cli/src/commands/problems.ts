import { createHubClient } from '../client/hub-client.ts';
import { type HubOptions, locateHub } from '../client/locate-hub.ts';
import { printable } from '../terminal/screen.ts';

export async function problems(options: HubOptions & { json?: boolean }): Promise<void> {
  const all = await createHubClient(locateHub(options)).problems();
  const lines = all.map(({ path, line, cause }) => printable(`${path}${line ? `:${line}` : ''}: ${cause}`));
  console.log(options.json ? JSON.stringify({ problems: all }, null, 2) : lines.join('\n') || 'No problems');
}
