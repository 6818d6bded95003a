import { mkdir, mkdtemp, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { hasCode } from '@hearth/contracts';
import { explainWriteFailure, type RunningService, repeat } from '@hearth/runtime';

/** Workers may share the parent, so a folder in use is touched, and only one that is not is a killed worker's. */
const TOUCH_MS = 3000;
const ABANDONED_MS = 20_000;
const DAY_MS = 24 * 3_600_000;

/** A working folder for one task. */
export async function withWorkspace<T>(parent: string, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdir(parent, { recursive: true })
    .then(() => mkdtemp(join(parent, 'task-')))
    .catch((error: unknown) => {
      throw explainNoSpace(error);
    });
  const touching = setInterval(() => utimes(folder, new Date(), new Date()).catch(() => {}), TOUCH_MS);
  try {
    return await use(folder);
  } catch (error) {
    throw explainNoSpace(error);
  } finally {
    clearInterval(touching);
    await rm(folder, { recursive: true, force: true });
  }
}

function explainNoSpace(error: unknown): unknown {
  const explained = explainWriteFailure(error, 'The worker cannot write to its data folder');
  return hasCode(explained, 'no-space') ? explained : error;
}

/** Removes what killed workers have left: at the start, again while any folder is in doubt, and then daily. */
export function clearAbandonedWorkspaces(parent: string): RunningService {
  return repeat(0, async () => {
    let waitMs = DAY_MS;
    for (const name of await readdir(parent).catch((): string[] => [])) {
      const folder = join(parent, name);
      const stats = await stat(folder).catch(() => undefined);
      const leftMs = stats ? ABANDONED_MS - (Date.now() - stats.mtimeMs) : DAY_MS;
      if (leftMs > 0) waitMs = Math.min(waitMs, leftMs);
      else await rm(folder, { recursive: true, force: true }).catch(() => {});
    }
    return waitMs;
  });
}
