import { type BigIntStats, type Dirent, stat } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { messageOf } from '@hearth/contracts';
import { systemErrorCode } from '@hearth/runtime';
import { type FileVersion, versionOf } from '../reading/file-version.ts';
import { type BytePath, bytePath, bytesOf, extensionOf, joinPath } from './byte-path.ts';
import { type FileRole, roleOf } from './file-roles.ts';
import { isLitter, TRASH, UPLOADS } from './litter.ts';

export interface FoundFile extends FileVersion {
  readonly name: BytePath;
  readonly extension: string;
  readonly role: FileRole;
  /** Differs after any write. It has the change time too, as tag editors can put the modification time back. */
  readonly stamp: string;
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

/** By callback, which takes Node less work than its own promise does. */
export function statOf(path: BytePath): Promise<BigIntStats> {
  return new Promise((resolve, reject) => {
    stat(bytesOf(path), { bigint: true }, (error, stats) => (error ? reject(error) : resolve(stats)));
  });
}

export function nodeOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

export function stampOf({ size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${size}:${mtimeNs}:${ctimeNs}`;
}

/** Some shares renumber their files at any time, and so have no steady identities. */
export function isAsListed(found: FileVersion, listed: FileVersion, steadyIdentities: boolean): boolean {
  return (
    found.size === listed.size &&
    found.modifiedMs === listed.modifiedMs &&
    (!steadyIdentities || found.identity === listed.identity)
  );
}

/** Whether the path still leads to the file that was listed there. */
export function isStillAt(path: BytePath, listed: FileVersion, steadyIdentities: boolean): Promise<boolean> {
  return statOf(path).then(
    (stats) => isAsListed(versionOf(stats), listed, steadyIdentities),
    (error: unknown) => !isMissing(error),
  );
}

/** As a mount point looks while its drive is away. */
export function isBare({ files, subfolders, unreachable, isWrittenTo }: FolderContents): boolean {
  return files.length + subfolders.length + unreachable.size === 0 && !isWrittenTo;
}

export async function listFolder(folder: BytePath, follow: LinkPolicy, isFirstTry = true): Promise<FolderContents> {
  let hasLostFiles = false;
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
      else hasLostFiles = true;
    }
  }

  for (let start = 0; start < entries.length; start += STATS_AT_ONCE) {
    await Promise.all(entries.slice(start, start + STATS_AT_ONCE).map(add));
  }
  // It may be the whole drive that has gone.
  if (hasLostFiles && isFirstTry) return listFolder(folder, follow, false);
  contents.files.sort((a, b) => (a.name < b.name ? -1 : 1));
  contents.subfolders.sort();
  return contents;
}

function foundFile(name: BytePath, extension: string, role: FileRole, stats: BigIntStats): FoundFile {
  const { size, modifiedMs, identity } = versionOf(stats);
  return { name, extension, role, size, modifiedMs, identity, stamp: stampOf(stats), node: nodeOf(stats) };
}
