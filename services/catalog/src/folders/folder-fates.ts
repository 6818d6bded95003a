import { type BytePath, namesOf, parentOf, ROOT } from './byte-path.ts';
import type { FolderTree } from './folder-tree.ts';
import type { FolderRecord } from './scan-records.ts';

/** What a scan learned of the folders that it came to. */
export interface Survey {
  /** The subfolders of each folder that was listed. */
  readonly listed: Map<BytePath, ReadonlySet<BytePath>>;
  readonly missing: Set<BytePath>;
  /** Folders that cannot be read, or whose drive is away, with the reason. */
  readonly away: Map<BytePath, string>;
}

/** The known folders that are no longer there, each in its new state. */
export function absentFolders(tree: FolderTree, survey: Survey): FolderRecord[] {
  return tree.all().flatMap((record) => {
    if (record.state === 'gone') return [];
    const displaced = tree.at(record.path) !== record;
    const state = displaced ? 'gone' : fateOf(record.path, tree, survey);
    return state && state !== record.state ? [{ ...record, state, signature: null }] : [];
  });
}

function fateOf(path: BytePath, tree: FolderTree, { listed, missing, away }: Survey): 'offline' | 'gone' | undefined {
  let fate: 'offline' | 'gone' | undefined;
  // The highest absent folder decides: what lies below a drive that is away is not deleted.
  for (let at = path; !listed.has(at); at = parentOf(at)) {
    const name = namesOf(at).at(-1);
    const unlisted = name !== undefined && listed.get(parentOf(at))?.has(name) === false;
    if (away.has(at)) fate = 'offline';
    else if (missing.has(at) || unlisted) fate = tree.at(at)?.mount ? 'offline' : 'gone';
    if (at === ROOT) break;
  }
  return fate;
}
