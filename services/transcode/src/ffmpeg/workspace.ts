import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SCRIPT_FILE } from '../commands/video.ts';

/** A working folder for one task, holding the subtitles to be drawn, if any. */
export async function withWorkspace<T>(
  script: string | undefined,
  use: (folder: string) => Promise<T>,
  parent: string = tmpdir(),
): Promise<T> {
  const folder = await mkdtemp(join(parent, 'hearth-conversion-'));
  try {
    if (script !== undefined) await writeFile(join(folder, SCRIPT_FILE), script);
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
