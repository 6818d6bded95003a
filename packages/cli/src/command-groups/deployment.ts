import { Argument, type Command } from 'commander';
import { serviceNames } from '../hub/service-table.ts';
import type { Interruption } from '../interruption.ts';
import { addSettingFlags } from '../setting-flags.ts';
import { DATA } from './flags.ts';

export function addDeploymentCommands(program: Command, interruption: Interruption): void {
  program
    .command('backup')
    .description("Save the hub's library, playlists, stickers and settings in one file, while it runs or not")
    .argument('[file]', 'Where to save it, or - for standard output (default: a dated name in this folder)')
    .option(...DATA)
    .option('--force', 'Replace the file if it exists')
    .action(async (file, options) => (await import('../commands/backup.ts')).backup(file, options));

  program
    .command('restore')
    .description('Put a backup into a hub that is stopped')
    .argument('<file>', 'The backup, or - for standard input')
    .option(...DATA)
    .option('--force', 'Replace the library that the hub has, after saving it in the data folder')
    .action(async (file, options) => (await import('../commands/backup.ts')).restore(file, options));

  addSettingFlags(program.command('service'))
    .description('Run one service, on a Postgres, NATS and Redis that are already there')
    .addArgument(new Argument('<name>').choices(serviceNames))
    .argument('[folders...]', 'For the catalog: folders of music, videos and photos')
    .action(async (name, folders, options) => {
      const { service } = await import('../commands/service.ts');
      await service(name, { ...options, folders }, interruption.signal);
    });

  program
    .command('init')
    .description('Generate credentials for a Postgres, NATS and Redis, once')
    .option(...DATA)
    .option('--credentials <dir>', 'The folder to keep them in')
    .action(async (options) => (await import('../commands/service.ts')).init(options));
}
