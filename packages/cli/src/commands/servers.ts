import { HubError, type MediaServer } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { chooseServer } from '../client/choose-server.ts';
import { connectHub, type HubOptions } from '../client/connect-hub.ts';
import { describeServers } from '../terminal/describe-objects.ts';
import { printableJson } from '../terminal/json.ts';
import { printable } from '../terminal/screen.ts';

interface Options extends HubOptions {
  readonly json?: boolean;
  readonly all?: boolean;
}

const NONE = 'No other media servers have been found';

export async function listServers(options: Options): Promise<void> {
  const servers = await connectHub(options).getServers();
  if (options.json) console.log(printableJson({ servers }));
  else console.log(servers.length ? describeServers(servers).join('\n') : NONE);
}

export function merge(name: string | undefined, options: Options): Promise<void> {
  return change(name, options, { isAmongAll: ({ online }) => online, none: NONE }, async (server) => {
    if (server.merged) return `${server.friendlyName} is merged already`;
    await server.merge();
    return `Merged ${server.friendlyName}; its items appear as they are read`;
  });
}

export function unmerge(name: string | undefined, options: Options): Promise<void> {
  const isAmongAll = (server: MediaServer): boolean => server.toJSON().merged !== false;
  return change(name, options, { isAmongAll, none: 'No server is merged' }, async (server) => {
    if (!isAmongAll(server)) return `${server.friendlyName} is not merged`;
    await server.unmerge();
    return `Unmerged ${server.friendlyName}`;
  });
}

/** One server's refusal does not keep `--all` from the others. */
async function change(
  name: string | undefined,
  { all = false, json, ...options }: Options,
  { isAmongAll, none }: { isAmongAll(server: MediaServer): boolean; none: string },
  apply: (server: MediaServer) => Promise<string>,
): Promise<void> {
  if (all === (name !== undefined)) throw new HearthError('invalid', "Give either a server's name or --all");
  const known = await connectHub(options, { asAdmin: true }).getServers();
  const servers = name === undefined ? known.filter(isAmongAll) : [chooseServer(known, name)];
  for (const server of servers) {
    try {
      const outcome = await apply(server);
      if (!json) console.log(printable(outcome));
    } catch (error) {
      if (!all || !(error instanceof HubError) || ['unauthorized', 'unreachable'].includes(error.code)) throw error;
      console.error(printable(`hearth: ${server.friendlyName}: ${error.message}`));
      process.exitCode = 1;
    }
  }
  if (json) console.log(printableJson({ servers }));
  else if (!servers.length) console.log(none);
}
