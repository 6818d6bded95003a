import { type FSWatcher, watch } from 'node:fs';
import { systemErrorCode } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, extensionOf, joinPath, namesOf } from './byte-path.ts';
import { roleOf } from './file-roles.ts';
import { isLitter } from './litter.ts';

const LIMIT_ADVICE: Readonly<Record<string, string>> = {
  ENOSPC: 'There are more folders than the system will watch; raise fs.inotify.max_user_watches',
  EMFILE: 'The system has no watcher left; raise fs.inotify.max_user_instances',
};

interface Watch {
  /** Unset once it may have ended. */
  target: string | undefined;
  readonly watcher: FSWatcher;
}

/** Watches folders one by one, which unlike a recursive watch works for linked folders and names in any encoding. */
export class FolderWatcher {
  /** Set once a system limit has left some folder unwatched. */
  limitReached: string | undefined;
  readonly #onChange: ((path: BytePath) => void) | undefined;
  readonly #watches = new Map<BytePath, Watch>();
  #closed = false;

  /** With no listener, nothing is watched. */
  constructor(onChange: ((path: BytePath) => void) | undefined) {
    this.#onChange = onChange;
  }

  /** `target` tells a folder from another that has taken its path, which needs a new watch. */
  add(path: BytePath, absolute: BytePath, target: string): void {
    const onChange = this.#onChange;
    if (!onChange || this.#closed || this.#watches.get(path)?.target === target) return;
    this.#drop(path);
    try {
      const watcher = watch(bytesOf(absolute), { encoding: 'buffer', persistent: false }, (event, rawName) => {
        const name = rawName && bytePath(rawName);
        // An unmount ends a watch with an event in the folder's own name, and the drive may come back just as it was.
        if (event === 'rename' && name === namesOf(absolute).at(-1)) entry.target = undefined;
        if (name && (isLitter(name) || (event === 'change' && !this.#matters(path, name)))) return;
        onChange(path);
      });
      watcher.on('error', () => {
        this.#drop(path);
        onChange(path);
      });
      const entry: Watch = { target, watcher };
      this.#watches.set(path, entry);
    } catch (error) {
      // Any other failure is the folder's, and listing it will report that.
      this.limitReached ??= LIMIT_ADVICE[systemErrorCode(error) ?? ''];
    }
  }

  #drop(path: BytePath): void {
    this.#watches.get(path)?.watcher.close();
    this.#watches.delete(path);
  }

  close(): void {
    this.#closed = true;
    this.keepOnly(() => false);
  }

  keepOnly(wanted: (path: BytePath) => boolean): void {
    for (const path of this.#watches.keys()) if (!wanted(path)) this.#drop(path);
  }

  #matters(path: BytePath, name: BytePath): boolean {
    return roleOf(extensionOf(name)) !== undefined || this.#watches.has(joinPath(path, name));
  }
}
