import { existsSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { readNote } from '../data-folder/files.ts';

const linksSchema = z.array(z.object({ source: z.string(), target: z.string() }));

/** An npm package cannot hold symbolic links. This one's install script makes them, unless npm was told to run none. */
export function linkLibraries(packageFolder: string): void {
  for (const { source, target } of readNote(join(packageFolder, 'native/pg-symlinks.json'), linksSchema) ?? []) {
    const link = join(packageFolder, target);
    if (!existsSync(link)) symlinkSync(relative(dirname(link), join(packageFolder, source)), link);
  }
}
