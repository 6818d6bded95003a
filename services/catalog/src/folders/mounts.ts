import { readFileSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { type BytePath, bytesOf, isWithin, joinPath, ROOT } from './byte-path.ts';
import { nodeOf, statOf } from './list-folder.ts';

/** `statfs` types of file systems that other machines write to, unseen by this one's watches. */
const SHARED_FILE_SYSTEMS: ReadonlyMap<number, string> = new Map([
  [0x6969, 'NFS'],
  [0x517b, 'SMB'],
  [0xff534d42, 'SMB'],
  [0xfe534d42, 'SMB'],
  [0x65735546, 'FUSE'],
  [0x01021997, '9P'],
  [0x00c36400, 'Ceph'],
  [0x786f4256, 'a VirtualBox share'],
]);

/** The kind of network or FUSE file system that any of these folders is on. */
export async function sharedFileSystemOf(folders: readonly BytePath[]): Promise<string | undefined> {
  for (const folder of folders) {
    const stats = await statfs(bytesOf(folder)).catch(() => undefined);
    const kind = stats && SHARED_FILE_SYSTEMS.get(stats.type >>> 0);
    if (kind) return kind;
  }
  return undefined;
}

/** What a root and these folders of it are now. A mount or an unmount changes that without any event for a watch. */
export async function mountStates(root: BytePath, folders: readonly BytePath[]): Promise<Map<BytePath, string>> {
  const states = new Map<BytePath, string>();
  for (const folder of new Set([ROOT, ...folders])) {
    states.set(
      folder,
      await statOf(joinPath(root, folder)).then(
        (stats) => `${nodeOf(stats)}:${stats.mode}`,
        () => 'away',
      ),
    );
  }
  const mountPoints = mountTable()
    .split('\n')
    .map((line) => unescapeOctal(line.split(' ')[4] ?? ''));
  states.set(ROOT, [states.get(ROOT), ...mountPoints.filter((point) => isWithin(point, root))].join('\n'));
  return states;
}

/** It never waits for a drive, and reading it through the thread pool would be most of what an idle catalog does. */
function mountTable(): string {
  try {
    return readFileSync('/proc/self/mountinfo', 'latin1');
  } catch {
    return '';
  }
}

function unescapeOctal(field: string): BytePath {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) =>
    String.fromCharCode(Number.parseInt(octal, 8)),
  ) as BytePath;
}
