import { connectHub, type HubOptions } from '../client/connect-hub.ts';
import { printableJson } from '../terminal/json.ts';
import { printable } from '../terminal/screen.ts';

export async function problems(options: HubOptions & { json?: boolean }): Promise<void> {
  const all = await connectHub(options).problems().toArray();
  const lines = all.map(({ path, line, cause }) => printable(`${path}${line ? `:${line}` : ''}: ${cause}`));
  console.log(options.json ? printableJson({ problems: all }) : lines.join('\n') || 'No problems');
}
