import type { BigIntStats, Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { messageOf } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, extensionOf, joinPath } from './byte-path.ts';
import { type FileRole, roleOf } from './file-roles.ts';
import { isLitter, TRASH, UPLOADS } from './litter.ts';

export interface FoundFile {
  readonly name: BytePath;
  readonly extension: string;
  readonly role: FileRole;
  readonly size: number;
  readonly modifiedMs: number;
  /** Differs after any write. It has the change time too, as tag editors can put the modification time back. */
  readonly stamp: string;
  readonly identity: string | undefined;
  /** Device and inode: which file this is until the next mount. */
  readonly node: string;
}

export interface FolderContents {
  readonly files: FoundFile[];
  readonly subfolders: BytePath[];
  /** Names that are there but cannot be reached, with the reason. What they held is offline, not deleted. */
  readonly unreachable: Map<BytePath, string>;
  /** It has the hub's trash or uploads in it, so however empty it looks, it is no bare mount point. */
  readonly isWrittenTo: boolean;
}

/** Whether to follow a symbolic link to this real path. */
export type LinkPolicy = (target: BytePath) => boolean;

const STATS_AT_ONCE = 64;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'Permission denied',
  EPERM: 'Permission denied',
  ENOENT: 'It does not exist',
  ENOTDIR: 'It is not a folder',
  ELOOP: 'Its symbolic links form a loop',
  EIO: 'The drive reported an input/output error',
  ENAMETOOLONG: 'Its path is too long',
};

export function causeOf(error: unknown): string {
  return CAUSES[systemErrorCode(error) ?? ''] ?? messageOf(error);
}

export function isMissing(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(systemErrorCode(error) ?? '');
}

export function statOf(path: BytePath): Promise<BigIntStats> {
  return stat(bytesOf(path), { bigint: true });
}

export function nodeOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** What follows a file or folder through a rename. Inodes are reused, so it needs a file system with birth times. */
export function identityOf({ ino, birthtimeNs }: BigIntStats): string | undefined {
  return birthtimeNs > 0n ? `${ino}:${birthtimeNs}` : undefined;
}

export function stampOf({ size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${size}:${mtimeNs}:${ctimeNs}`;
}

/** Whether the path still leads to the file that was listed there. Some shares renumber their files at any time. */
export function isStillAt(path: BytePath, listed: FoundFile, steadyIdentities: boolean): Promise<boolean> {
  return statOf(path).then(
    (stats) =>
      Number(stats.size) === listed.size &&
      Number(stats.mtimeMs) === listed.modifiedMs &&
      (!steadyIdentities || identityOf(stats) === listed.identity),
    (error: unknown) => !isMissing(error),
  );
}

export async function listFolder(folder: BytePath, follow: LinkPolicy): Promise<FolderContents> {
  const entries = await readdir(bytesOf(folder), { withFileTypes: true, encoding: 'buffer' });
  const isWrittenTo = entries.some((entry) => entry.isDirectory() && [TRASH, UPLOADS].includes(bytePath(entry.name)));
  const contents: FolderContents = { files: [], subfolders: [], unreachable: new Map(), isWrittenTo };

  async function add(entry: Dirent<Buffer>): Promise<void> {
    const name = bytePath(entry.name);
    const extension = extensionOf(name);
    const role = roleOf(extension);
    if (isLitter(name) || (entry.isFile() && !role)) return;
    if (entry.isDirectory()) return void contents.subfolders.push(name);
    const path = joinPath(folder, name);
    try {
      const stats = await statOf(path);
      const isMedia = role === 'track' || role === 'video' || stats.isDirectory();
      if (entry.isSymbolicLink() && isMedia && !follow(bytePath(await realpath(bytesOf(path), 'buffer')))) return;
      if (stats.isDirectory()) contents.subfolders.push(name);
      else if (role && stats.isFile()) contents.files.push(foundFile(name, extension, role, stats));
    } catch (error) {
      if (!isMissing(error)) contents.unreachable.set(name, causeOf(error));
      else if (entry.isSymbolicLink()) contents.unreachable.set(name, 'It links to something that does not exist');
    }
  }

  for (let start = 0; start < entries.length; start += STATS_AT_ONCE) {
    await Promise.all(entries.slice(start, start + STATS_AT_ONCE).map(add));
  }
  contents.files.sort((a, b) => (a.name < b.name ? -1 : 1));
  contents.subfolders.sort();
  return contents;
}

function foundFile(name: BytePath, extension: string, role: FileRole, stats: BigIntStats): FoundFile {
  return {
    name,
    extension,
    role,
    size: Number(stats.size),
    modifiedMs: Number(stats.mtimeMs),
    stamp: stampOf(stats),
    identity: identityOf(stats),
    node: nodeOf(stats),
  };
}
