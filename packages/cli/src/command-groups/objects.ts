import type { Command } from 'commander';
import { addHubFlags, JSON_OUTPUT, wholeNumber } from './flags.ts';

const PATH = 'A path of titles such as Music/Albums, or id:ID';

export function addObjectCommands(program: Command): void {
  const command = (name: string): Command =>
    addHubFlags(program.command(name))
      .option('--server <name>', "Another server instead of the hub's library")
      .option(...JSON_OUTPUT);
  const listing = (name: string): Command =>
    command(name)
      .option('--sort <fields>', 'Such as album,-date')
      .option('--offset <number>', 'Leave out this many first', wholeNumber)
      .option('--limit <number>', 'Show at most this many (default: all)', wholeNumber);
  const edits = (): Promise<typeof import('../commands/edit.ts')> => import('../commands/edit.ts');

  listing('ls')
    .description('List a container of the library or of another server')
    .argument('[path]', `${PATH} (default: the root)`)
    .action(async (path, options) => (await import('../commands/browse.ts')).ls(path, options));

  listing('find')
    .description('Search the library or another server')
    .argument('[words...]', 'Words that must each be in the title, artist or album')
    .option('--in <path>', 'Search only below this container')
    .option('--kind <kinds>', 'Such as album,track')
    .option('--criteria <text>', 'A UPnP search string')
    .action(async (words, options) => (await import('../commands/browse.ts')).find(words, options));

  command('upload')
    .description('Copy files and whole folders to a writable folder, or to another server')
    .argument('<files...>')
    .option('--to <path>', `${PATH} (default: the server chooses)`)
    .action(async (files, options) => (await import('../commands/upload.ts')).upload(files, options));

  command('mkdir')
    .description('Make a folder')
    .argument('<title>')
    .option('--in <path>', `${PATH} (default: the server chooses)`)
    .action(async (title, options) => (await edits()).mkdir(title, options));

  command('rename')
    .description('Rename a file or a folder')
    .argument('<path>', PATH)
    .argument('<title>')
    .action(async (path, title, options) => (await edits()).rename(path, title, options));

  command('delete')
    .description("Delete a file or a folder. The hub's own go to the trash")
    .argument('<path>', PATH)
    .option('-r, --recursive', 'Allow a folder that is not empty')
    .action(async (path, options) => (await edits()).remove(path, options));
}
