import type { Counter, Database, Logger } from '@hearth/runtime';
import type { LibraryWriter } from '../library/writer.ts';
import type { Reader } from '../reading/reader.ts';
import type { IdSupply } from '../store/id-supply.ts';
import type { TagRules } from '../tagging/rules.ts';
import type { LinkPolicy } from './list-folder.ts';
import type { Moves } from './moves.ts';
import type { Settling } from './settling.ts';
import type { WritableFolders } from './writable-folders.ts';

/** What the scans of all roots share. */
export interface ScanContext {
  readonly database: Database;
  readonly writer: LibraryWriter;
  readonly ids: IdSupply;
  readonly reader: Reader;
  readonly moves: Moves;
  readonly settling: Settling;
  readonly log: Logger;
  readonly filesRead: Counter;
  readonly legacyEncoding: string | undefined;
  /** Differs whenever the same files, under the same tag rules, would give other objects. */
  readonly derivation: string;
  rules(): TagRules;
  /** Resolves when the folders may first be read. */
  readonly startDelay: Promise<unknown>;
  /** Told of every so many files that a scan has met. */
  filesSeen(count: number): void;
  /** Does what follows from a scan, before the scan counts as over. */
  afterScan(anythingChanged: boolean): Promise<void>;
  readonly writable: WritableFolders;
  readonly followLink: LinkPolicy;
  /** The device and inode of the hub's own data folder, which may lie inside a root. */
  readonly excludedNode: string | undefined;
  /** Has a folder scanned again, whichever root it is in. */
  revisit(folderId: number): void;
}
