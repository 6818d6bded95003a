import type { Database, Logger } from '@hearth/runtime';
import type { LibraryWriter } from '../library/writer.ts';
import type { Reader } from '../reading/reader.ts';
import type { IdSupply } from '../store/id-supply.ts';
import type { LinkPolicy } from './list-folder.ts';
import type { Moves } from './moves.ts';
import type { Settling } from './settling.ts';

/** What the scans of all roots share. */
export interface ScanContext {
  readonly database: Database;
  readonly writer: LibraryWriter;
  readonly ids: IdSupply;
  readonly reader: Reader;
  readonly moves: Moves;
  readonly settling: Settling;
  readonly log: Logger;
  readonly legacyEncoding: string | undefined;
  /** Differs whenever the same files would give other objects. */
  readonly rulesVersion: string;
  readonly followLink: LinkPolicy;
  /** The device and inode of the hub's own data folder, which may lie inside a root. */
  readonly excludedNode: string | undefined;
  /** Has a folder scanned again, whichever root it is in. */
  revisit(folderId: number): void;
}
