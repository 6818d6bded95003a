import type { Queryable, Transactor } from '@hearth/runtime';
import { advanceRevision } from '../revisions/advance.ts';
import type { IdSupply } from '../store/id-supply.ts';
import { run, sql } from '../store/sql.ts';
import type { TagScheme } from '../tagging/scheme.ts';
import { printable } from '../text/clean.ts';
import { arrangeAlbums } from './albums.ts';
import { settleCopies } from './copies.ts';
import type { Change } from './entries.ts';
import { Impact } from './impact.ts';
import { refreshFolders, refreshTerms, withdrawItems, withdrawKeys } from './presence.ts';
import { draftItems } from './put-items.ts';
import { saveDrafts } from './rows.ts';

export interface WriterOptions {
  /** The connection that holds the scanner's lock, so that a replica that lost it cannot write. */
  readonly session: Transactor;
  readonly ids: IdSupply;
  readonly scheme: TagScheme;
  readonly announce: (revision: number) => Promise<void>;
  readonly afterManyRows: () => void;
}

const MIN_ROWS_BEFORE_ANALYZE = 500;

/** The one way by which sources change the library. */
export class LibraryWriter {
  readonly #options: WriterOptions;
  #rowsSinceAnalyze = 0;
  #untidy = false;

  constructor(options: WriterOptions) {
    this.#options = options;
  }

  /** `alongside` saves the source's own state in the same transaction. */
  write(change: Change, alongside?: (transaction: Queryable) => Promise<void>): Promise<void> {
    const { ids, scheme } = this.#options;
    return this.revise(async (database) => {
      const impact = new Impact();
      const context = { database, ids, impact, scheme, now: new Date().toISOString() };
      await withdrawItems(database, change.withdraw ?? [], impact);
      if (change.withdrawKeys) await withdrawKeys(database, change.withdrawKeys, impact);
      const { items, containers } = await draftItems(context, change);
      await settleCopies(context, items);
      const albums = await arrangeAlbums(context, items);
      await saveDrafts(database, [...containers, ...albums, ...items]);
      await refreshFolders(database, impact);
      await refreshTerms(database, impact);
      await replaceProblems(database, change.problems ?? []);
      await alongside?.(database);
      this.#rowsSinceAnalyze += items.length;
      return impact.publicIds();
    });
  }

  /** Runs `work` while nothing else is written. It returns the containers that it changed, which make a revision. */
  async revise(work: (transaction: Queryable) => Promise<readonly string[]>): Promise<void> {
    const { session, announce } = this.#options;
    const revision = await session.transaction(async (database) => {
      // Statistics lag far behind a first scan, and every statement here has an index made for it.
      await database.query('set local enable_seqscan = off');
      const containers = await work(database);
      return containers.length > 0 ? advanceRevision(database, containers) : undefined;
    });
    if (revision === undefined) return;
    this.#untidy = true;
    await announce(revision);
  }

  /** Readies the indexes and statistics for queries, once a run of writes is over. */
  async tidy(): Promise<void> {
    if (!this.#untidy) return;
    this.#untidy = false;
    const { session } = this.#options;
    await session.query(`select gin_clean_pending_list('objects_links'), gin_clean_pending_list('objects_titles')`);
    if (this.#rowsSinceAnalyze < MIN_ROWS_BEFORE_ANALYZE) return;
    this.#rowsSinceAnalyze = 0;
    await session.transaction(async (database) => {
      // A small sample does for the first queries. The vacuum that follows takes a full one.
      await database.query('set local default_statistics_target = 10');
      await database.query('analyze objects (id, kind, state, parent_id, album_id, links, tag, folded_title)');
    });
    this.#options.afterManyRows();
  }
}

export async function replaceProblems(database: Queryable, lists: NonNullable<Change['problems']>): Promise<void> {
  if (lists.length === 0) return;
  await run(database, sql`delete from problems where owner = any(${lists.map(({ owner }) => owner)})`);
  const latest = new Map(lists.map(({ owner, list }) => [owner, list]));
  const rows = [...latest].flatMap(([owner, list]) =>
    list.map(({ path, line, cause }) => ({ owner, path: printable(path), line, cause: printable(cause) })),
  );
  if (rows.length === 0) return;
  await run(
    database,
    sql`insert into problems select * from json_populate_recordset(null::problems, ${JSON.stringify(rows)})`,
  );
}
