import { constants } from 'node:fs';
import { lstat, readdir, readlink, stat } from 'node:fs/promises';
import { extensionOf } from './byte-path.ts';
import { roleOf } from './file-roles.ts';
import { nodeOf } from './list-folder.ts';

/** The media files that a process has open for writing, as far as `/proc` shows them to this user. */
export async function filesOpenForWriting(): Promise<Set<string>> {
  const nodes = new Set<string>();
  // Processes and descriptors come and go during the look, and most are not ours to see.
  const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

  async function note(link: string): Promise<void> {
    if (!roleOf(extensionOf(await readlink(link)))) return;
    if ((await lstat(link)).mode & constants.S_IWUSR) nodes.add(nodeOf(await stat(link, { bigint: true })));
  }

  for (const pid of await namesIn('/proc')) {
    if (!/^\d+$/.test(pid)) continue;
    await Promise.allSettled((await namesIn(`/proc/${pid}/fd`)).map((fd) => note(`/proc/${pid}/fd/${fd}`)));
  }
  return nodes;
}
