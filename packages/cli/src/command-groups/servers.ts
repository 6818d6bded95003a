import type { Command } from 'commander';
import { addHubFlags, JSON_OUTPUT } from './flags.ts';

const NAME = ['[name]', "The server's name, a part of it that no other has, or its id"] as const;

export function addServerCommands(program: Command): void {
  const servers = program.command('servers').description("List the network's other media servers, and merge them");
  const load = (): Promise<typeof import('../commands/servers.ts')> => import('../commands/servers.ts');

  addHubFlags(servers.command('list', { isDefault: true }))
    .description('Show the servers on the network, and merged ones that are away')
    .option(...JSON_OUTPUT)
    .action(async (options) => (await load()).listServers(options));

  addHubFlags(servers.command('merge'))
    .description("Make a server's music, videos and photos part of the library")
    .argument(...NAME)
    .option('--all', 'Every server that is on the network now')
    .option(...JSON_OUTPUT)
    .action(async (name, options) => (await load()).merge(name, options));

  addHubFlags(servers.command('unmerge'))
    .description("Take a server's items out of the library")
    .argument(...NAME)
    .option('--all', 'Every merged server')
    .option(...JSON_OUTPUT)
    .action(async (name, options) => (await load()).unmerge(name, options));
}
