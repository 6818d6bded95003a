import { link, lstat, mkdir, open, readdir, rename, unlink } from 'node:fs/promises';
import { HearthError } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, displayPath, joinPath, parentOf } from '../folders/byte-path.ts';
import { statOf } from '../folders/list-folder.ts';
import type { WritablePlace } from '../folders/writable-folders.ts';

export interface Entry {
  readonly name: BytePath;
  readonly label: string;
  readonly isFolder: boolean;
}

export async function entriesIn(folder: BytePath, legacyEncoding: string | undefined): Promise<Entry[]> {
  const entries = await readdir(bytesOf(folder), { withFileTypes: true, encoding: 'buffer' });
  return entries.map((entry) => {
    const name = bytePath(entry.name);
    return { name, label: displayPath(name, legacyEncoding), isFolder: entry.isDirectory() };
  });
}

/** Two spellings of one name, as macOS and Linux write an accent, would look alike in every listing. */
export function requireFreeName(name: BytePath, entries: readonly Entry[], own?: BytePath): void {
  const label = displayPath(name);
  if (!entries.some((entry) => entry.name !== own && entry.label === label)) return;
  throw new HearthError('conflict', `The folder already has something called "${label}"`);
}

/** Renames, but never onto something else. */
export async function moveAside(from: BytePath, to: BytePath): Promise<void> {
  const [source, target] = [bytesOf(from), bytesOf(to)];
  const moved = await lstat(source, { bigint: true });
  // Only a link fails atomically where the name is taken. Folders, FAT and many shares have none, and get a look first.
  if (
    moved.isFile() &&
    (await link(source, target).then(
      () => true,
      () => false,
    ))
  ) {
    return unlink(source).catch(async (error: unknown) => {
      await unlink(target);
      throw error;
    });
  }
  const found = await lstat(target, { bigint: true }).catch(() => undefined);
  // A drive that ignores case finds the very same file under its new spelling.
  const isItself = found?.ino === moved.ino && displayPath(from).toLowerCase() === displayPath(to).toLowerCase();
  if (found && !isItself) throw Object.assign(new Error('the name is taken'), { code: 'EEXIST' });
  await rename(source, target);
}

/** Moves all, or puts back those that it has moved. */
export async function moveTogether(moves: readonly { from: BytePath; to: BytePath }[]): Promise<void> {
  for (const [index, { from, to }] of moves.entries()) {
    await moveAside(from, to).catch(async (error: unknown) => {
      await Promise.allSettled(moves.slice(0, index).map((done) => moveAside(done.to, done.from)));
      throw error;
    });
  }
}

/** Makes a folder's names outlast a power cut. Some shares cannot, and have stored them already. */
export async function syncFolder(path: BytePath): Promise<void> {
  await using folder = await open(bytesOf(path));
  await folder.sync().catch((error: unknown) => {
    if (!['EINVAL', 'ENOTSUP'].includes(systemErrorCode(error) ?? '')) throw error;
  });
}

/** One of the hub's hidden folders, made if need be: at the writable folder's top, or at that of a drive mounted in it. */
export async function ownFolder({ real, realTop }: WritablePlace, name: BytePath): Promise<BytePath> {
  const { dev } = await statOf(real);
  let base = real;
  while (base !== realTop && (await statOf(parentOf(base))).dev === dev) base = parentOf(base);
  const path = joinPath(base, name);
  await makeFolder(path);
  if ((await lstat(bytesOf(path))).isDirectory()) return path;
  throw new HearthError('forbidden', `${name} must be a folder, not a file or a symbolic link`);
}

/** Returns false if the name is taken. */
export function makeFolder(path: BytePath): Promise<boolean> {
  return mkdir(bytesOf(path)).then(
    () => true,
    (error: unknown) => {
      if (systemErrorCode(error) === 'EEXIST') return false;
      throw error;
    },
  );
}
