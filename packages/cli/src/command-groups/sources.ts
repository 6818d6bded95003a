import type { Command } from 'commander';
import { addHubFlags, JSON_OUTPUT } from './flags.ts';

export function addSourceCommands(program: Command): void {
  const sources = program.command('sources').description('Add, list and remove feeds, radio lists and other sources');
  const load = (): Promise<typeof import('../commands/sources.ts')> => import('../commands/sources.ts');
  addHubFlags(sources.command('list', { isDefault: true }))
    .description('Show every source and its state')
    .option(...JSON_OUTPUT)
    .action(async (options) => (await load()).listSources(options));

  addHubFlags(sources.command('add'))
    .description('Add a source')
    .argument('<name>', 'The title of its container')
    .argument('[location]', 'A feed or a radio list; it is given to the backend as the option url')
    .option(
      '--backend <name>',
      'feed, radio, or a name from the backends setting (default: radio for a playlist, else feed)',
    )
    .option(
      '--option <name=value>',
      'An option of the backend; NAME:=JSON for other types than text',
      (value, earlier: string[] = []) => [...earlier, value],
    )
    .option('--refresh <seconds>', "Time between refreshes (default: the backend's own)")
    .option('--timeout <seconds>', 'Time that one refresh may take (default: 60)')
    .option('--server', 'Appear as a DLNA server of its own, not in the main tree')
    .option('--uuid <uuid>', "That server's UUID")
    .option('--icon <picture>', "A file or URL for that server's icon")
    .option(...JSON_OUTPUT)
    .action(async (name, location, options) => (await load()).addSource(name, location, options));

  addHubFlags(sources.command('remove'))
    .description('Remove a source that was added')
    .argument('<name>')
    .action(async (name, options) => (await load()).removeSource(name, options));
}
