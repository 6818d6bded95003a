import { realpath } from 'node:fs/promises';
import type { Logger, Settings } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, isWithin, joinPath, namesOf } from './byte-path.ts';
import { isLitter } from './litter.ts';

/** A folder that the settings mark as writable, within its root. */
export interface WritableTop {
  readonly root: BytePath;
  readonly path: BytePath;
}

export interface WritablePlace {
  /** Absolute paths with no symbolic link in them: the folder's own, and that of the marked folder that holds it. */
  readonly real: BytePath;
  readonly realTop: BytePath;
  readonly access: 'fixed' | 'movable';
}

const realOf = (path: BytePath): Promise<BytePath | undefined> =>
  realpath(bytesOf(path), 'buffer').then(bytePath, () => undefined);

/** Decides which folders may be written to. */
export class WritableFolders {
  /** In the order of the settings. */
  readonly tops: readonly WritableTop[];
  /** The real paths that the settings name, which must stay where they are. */
  readonly #named: readonly BytePath[];

  constructor(tops: readonly WritableTop[], named: readonly BytePath[]) {
    this.tops = tops;
    this.#named = named;
  }

  static async resolve(
    { writable, folders, data }: Pick<Settings, 'writable' | 'folders' | 'data'>,
    roots: readonly BytePath[],
    log: Logger,
  ): Promise<WritableFolders> {
    const tops: WritableTop[] = [];
    for (const folder of writable) {
      const top = await topOf(bytePath(folder), roots);
      if (top) tops.push(top);
      else log.warn({ folder }, 'a writable folder is not among those that are scanned');
    }
    const named = [...writable, ...folders, data].map(bytePath);
    return new WritableFolders(tops, await Promise.all(named.map(async (path) => (await realOf(path)) ?? path)));
  }

  /** Looks at the disk each time. A folder that is reached through a symbolic link below its top is not writable. */
  async placeOf(root: BytePath, path: BytePath): Promise<WritablePlace | undefined> {
    for (const top of this.tops) {
      if (top.root !== root || !isWithin(path, top.path)) continue;
      const [realTop, real] = await Promise.all([realOf(joinPath(root, top.path)), realOf(joinPath(root, path))]);
      if (!realTop || real !== joinPath(realTop, below(top.path, path))) continue;
      const isFixed = path === top.path || this.#named.some((named) => isWithin(named, real));
      return { real, realTop, access: isFixed ? 'fixed' : 'movable' };
    }
    return undefined;
  }
}

/** The part of `path` that lies below `base`. */
export function below(base: BytePath, path: BytePath): BytePath {
  return namesOf(path).slice(namesOf(base).length).join('/') as BytePath;
}

/** The scanner lists a folder where it really is if that is in a root, and otherwise where a link leads to it. */
async function topOf(folder: BytePath, roots: readonly BytePath[]): Promise<WritableTop | undefined> {
  for (const spell of [async (path: BytePath) => (await realOf(path)) ?? path, async (path: BytePath) => path]) {
    const spelled = await spell(folder);
    for (const root of roots) {
      const base = await spell(root);
      const path = below(base, spelled);
      if (isWithin(spelled, base) && !namesOf(path).some(isLitter)) return { root, path };
    }
  }
  return undefined;
}
