import { existsSync } from 'node:fs';
import { HubError } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime/system-error';
import { VERSION } from '@hearth/runtime/version';
import { Command } from 'commander';
import { addDeploymentCommands } from './command-groups/deployment.ts';
import { DATA, JSON_OUTPUT, wholeNumber, YES } from './command-groups/flags.ts';
import { addObjectCommands } from './command-groups/objects.ts';
import { addPlayerCommands } from './command-groups/players.ts';
import { addServerCommands } from './command-groups/servers.ts';
import { addSourceCommands } from './command-groups/sources.ts';
import { addSpeechCommands } from './command-groups/speech.ts';
import { addStatusCommands } from './command-groups/status.ts';
import { addSyncCommands } from './command-groups/sync.ts';
import type { Interruption } from './interruption.ts';
import { addSettingFlags } from './setting-flags.ts';
import { printable } from './terminal/screen.ts';

export async function runProgram(args: readonly string[], interruption: Interruption): Promise<never> {
  // A reader that has gone, as `head` does, or a closed terminal must not end the hub.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const program = createProgram(interruption);
  try {
    await program.parseAsync(impliesServe(args[0], program) ? ['serve', ...args] : args, { from: 'user' });
  } catch (error) {
    console.error('hearth:', explained(error));
    process.exitCode = 1;
  }
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  return process.exit();
}

/** A message for what was foreseen, and otherwise the error with its stack. */
function explained(error: unknown): unknown {
  // The hub's words may quote another server's.
  if (error instanceof HubError) return printable(error.status ? `The hub answered: ${error.message}` : error.message);
  const foreseen =
    error instanceof HearthError || (error instanceof Error && systemErrorCode(error)?.match(/^E[A-Z]+$/));
  return foreseen ? error.message : error;
}

/** Each command loads its own code, so that the light ones start quickly. */
function createProgram(interruption: Interruption): Command {
  let isFirstWord = true;
  const program = new Command('hearth')
    .description('A home media hub. "hearth FOLDER..." is short for "hearth serve FOLDER...".')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(usageError(text, isFirstWord)) })
    .hook('preSubcommand', () => {
      isFirstWord = false;
    })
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

  addStatusCommands(program);
  addPlayerCommands(program);
  addObjectCommands(program);
  addSpeechCommands(program);
  addServerCommands(program);
  addSourceCommands(program);
  addSyncCommands(program);

  program
    .command('token')
    .description('Print the admin token')
    .option('--link [url]', "Print a link that signs a browser in, at the hub's own address or at this one")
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
    .option('--fuzz <seconds>', 'Only fuzz the parsers, for this long in all', wholeNumber)
    .option('--seed <number>', 'The seed of generated inputs; with --fuzz, a new one by default', wholeNumber)
    .option(...YES)
    .allowUnknownOption()
    .action(async (files, options) => (await import('./commands/run-tests.ts')).runTests(files, options));

  program
    .command('bench')
    .description('Run the benchmarks on a private network')
    .argument('[files...]', 'Parts of the names of those to run')
    .option('--tracks <count>', 'The size of the generated library (default: 20000)', wholeNumber)
    .option('--minutes <count>', 'The length of the soak run (default: 5)', wholeNumber)
    .option('--seed <number>', 'Chooses another library and other requests (default: 1)', wholeNumber)
    .option(...YES)
    .action(async (files, options) => (await import('./commands/run-tests.ts')).runBenchmarks(files, options));

  return program;
}

/** A bare word that names nothing is more likely a mistyped command than a folder. */
function impliesServe(first: string | undefined, program: Command): boolean {
  const reserved = [...program.commands.map((command) => command.name()), 'help', '-h', '--help', '-V', '--version'];
  if (first === undefined || reserved.includes(first)) return false;
  return /^[-~]|\//.test(first) || existsSync(first);
}

function usageError(text: string, isFirstWord: boolean): string {
  const line = text
    .trim()
    .replace(/^error: /, '')
    .replaceAll('\n', ' ');
  return `hearth: ${isFirstWord ? line.replace(/^unknown command ('.*')/, '$1 is neither a command nor a folder') : line}\n`;
}
