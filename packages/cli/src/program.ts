import { existsSync } from 'node:fs';
import { HearthError } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime/system-error';
import { VERSION } from '@hearth/runtime/version';
import { Argument, Command, Option } from 'commander';
import { serviceNames } from './hub/service-table.ts';
import type { Interruption } from './interruption.ts';
import { addSettingFlags } from './setting-flags.ts';

const YES = ['-y, --yes', 'Install missing system programs without asking'] as const;
const DATA = ['--data <dir>', "The hub's data folder"] as const;
const JSON_OUTPUT = ['--json', 'Print JSON'] as const;

export async function runProgram(args: readonly string[], interruption: Interruption): Promise<never> {
  // A reader that has gone, as `head` does, or a closed terminal must not end the hub.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const program = createProgram(interruption);
  try {
    await program.parseAsync(impliesServe(args[0], program) ? ['serve', ...args] : args, { from: 'user' });
  } catch (error) {
    const foreseen =
      error instanceof HearthError || (error instanceof Error && systemErrorCode(error)?.match(/^E[A-Z]+$/));
    console.error('hearth:', foreseen ? error.message : error);
    process.exitCode = 1;
  }
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  return process.exit();
}

/** Each command loads its own code, so that the light ones start quickly. */
function createProgram(interruption: Interruption): Command {
  const program = new Command('hearth')
    .description('A home media hub. "hearth FOLDER..." is short for "hearth serve FOLDER...".')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(usageError(text)) })
    .hook('preAction', (_program, command) => {
      if (!['serve', 'service'].includes(command.name())) interruption.release();
    });

  addSettingFlags(program.command('serve'))
    .description('Serve folders until stopped')
    .argument('[folders...]', 'Folders of music, videos and photos')
    .option(...YES)
    .action(async (folders, options) => {
      const { serve } = await import('./commands/serve.ts');
      await serve({ ...options, folders }, interruption.signal);
    });

  addHubFlags(program.command('status'))
    .description('Show the library, its folders and where the hub is announced')
    .option(...JSON_OUTPUT)
    .action(async (options) => (await import('./commands/status.ts')).status(options));

  addHubFlags(program.command('rescan'))
    .description('Look for changes now, and wait until they are in the library')
    .option('--full', 'Also read files that look unchanged')
    .option('--no-wait', 'Return as soon as the scan has started')
    .option(...JSON_OUTPUT)
    .action(async (options) => (await import('./commands/rescan.ts')).rescan(options));

  addHubFlags(program.command('problems'))
    .description('List unreadable files, unresolved playlist entries and failed sources, with their causes')
    .option(...JSON_OUTPUT)
    .action(async (options) => (await import('./commands/problems.ts')).problems(options));

  addSourceCommands(
    program.command('sources').description('Add, list and remove feeds, radio lists and other sources'),
  );

  program
    .command('token')
    .description('Print the admin token')
    .option(...DATA)
    .option(...JSON_OUTPUT)
    .action(async (options) => (await import('./commands/token.ts')).token(options));

  addDeploymentCommands(program, interruption);

  program
    .command('setup')
    .description('Install what the hub needs; other commands do this when they must')
    .option(...YES)
    .action(async (options) => (await import('./commands/setup.ts')).setup(options));

  program
    .command('test')
    .description('Run the tests on a private network')
    .argument('[files...]', 'Test files, and options for vitest')
    .option(...YES)
    .allowUnknownOption()
    .action(async (files, options) => (await import('./commands/run-tests.ts')).runTests(files, options));

  program
    .command('bench')
    .description('Run the benchmarks on a private network')
    .argument('[files...]', 'Parts of the names of those to run')
    .option(...YES)
    .action(async (files, options) =>
      (await import('./commands/run-tests.ts')).runTests(
        ['--config', 'test/bench/vitest.config.ts', ...files],
        options,
      ),
    );

  return program;
}

function addDeploymentCommands(program: Command, interruption: Interruption): void {
  program
    .command('backup')
    .description("Save the hub's library, playlists, stickers and settings in one file, while it runs or not")
    .argument('[file]', 'Where to save it, or - for standard output (default: a dated name in this folder)')
    .option(...DATA)
    .option('--force', 'Replace the file if it exists')
    .action(async (file, options) => (await import('./commands/backup.ts')).backup(file, options));

  program
    .command('restore')
    .description('Put a backup into a hub that is stopped')
    .argument('<file>', 'The backup, or - for standard input')
    .option(...DATA)
    .option('--force', 'Replace the library that the hub has, after saving it in the data folder')
    .action(async (file, options) => (await import('./commands/backup.ts')).restore(file, options));

  addSettingFlags(program.command('service'))
    .description('Run one service, on a Postgres, NATS and Redis that are already there')
    .addArgument(new Argument('<name>').choices(serviceNames))
    .argument('[folders...]', 'For the catalog: folders of music, videos and photos')
    .action(async (name, folders, options) => {
      const { service } = await import('./commands/service.ts');
      await service(name, { ...options, folders }, interruption.signal);
    });

  program
    .command('init')
    .description('Generate credentials for a Postgres, NATS and Redis, once')
    .option(...DATA)
    .option('--credentials <dir>', 'The folder to keep them in')
    .action(async (options) => (await import('./commands/service.ts')).init(options));
}

function addSourceCommands(sources: Command): void {
  const load = (): Promise<typeof import('./commands/sources.ts')> => import('./commands/sources.ts');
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

function addHubFlags(command: Command): Command {
  return command
    .option(...DATA)
    .addOption(new Option('--url <url>', 'Reach the hub here instead of through its data folder').env('HEARTH_URL'))
    .addOption(new Option('--token <token>', 'The admin token').env('HEARTH_TOKEN'));
}

/** A bare word that names nothing is more likely a mistyped command than a folder. */
function impliesServe(first: string | undefined, program: Command): boolean {
  const reserved = [...program.commands.map((command) => command.name()), 'help', '-h', '--help', '-V', '--version'];
  if (first === undefined || reserved.includes(first)) return false;
  return /^[-~]|\//.test(first) || existsSync(first);
}

function usageError(text: string): string {
  const line = text
    .trim()
    .replace(/^error: /, '')
    .replaceAll('\n', ' ');
  return `hearth: ${line.replace(/^unknown command ('.*')/, '$1 is neither a command nor a folder')}\n`;
}
