import { catalog, hasCode, type LibraryStatus, MAX_CHANGED_CONTAINERS, type Problem } from '@hearth/contracts';
import type { Bus, Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import type { Snapshot } from '../browse/snapshot.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { IN_LIBRARY } from '../tree/lists.ts';

const MAX_PROBLEM_TEXT = 400;

type Counts = Omit<LibraryStatus, 'revision' | 'problems'>;

/** One pass, since a scan has it run for revision after revision. A whole file's object has the file's id. */
const COUNTS = sql`
  select count(*) filter (where file_id = id and state = 'present' and kind > 'radio')
       + count(distinct file_id) filter (where file_id <> id and state = 'present' and kind > 'radio') as files,
    count(*) filter (where kind = 'track' and state = 'present' and ${IN_LIBRARY}) as tracks,
    count(*) filter (where kind = 'album' and state = 'present') as albums,
    count(*) filter (where kind = 'video' and state = 'present' and ${IN_LIBRARY}) as videos,
    count(*) filter (where kind = 'photo' and state = 'present' and ${IN_LIBRARY}) as photos,
    count(*) filter (where state = 'offline' and kind > 'radio') as offline
  from objects`;

const countsBySnapshot = new WeakMap<Snapshot, Counts>();

export async function statusOf(
  bus: Bus,
  current: () => Promise<Snapshot>,
): Promise<z.input<typeof catalog.status.reply>> {
  // The scanner is asked first, so that the counts of an idle scan are complete.
  const scanner = await bus.ask(catalog.scannerStatus, {}).catch((error: unknown) => {
    if (!hasCode(error, 'unavailable', 'timeout')) throw error;
    return { scan: { state: 'scanning' as const, seen: 0, read: 0, waiting: 0 }, sources: [] };
  });
  return { ...scanner, library: await libraryStatus(await current()) };
}

async function libraryStatus(snapshot: Snapshot): Promise<LibraryStatus> {
  const { database, revision } = snapshot;
  const counts =
    countsBySnapshot.get(snapshot) ?? (await evaluate<Counts>(database, sql`select to_json(c) from (${COUNTS}) c`));
  countsBySnapshot.set(snapshot, counts);
  return { revision, ...counts, problems: await countProblems(database) };
}

function countProblems(database: Queryable): Promise<number> {
  return evaluate(database, sql`select count(*) from problems`);
}

export async function listProblems(
  database: Queryable,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ problems: Problem[]; total: number }> {
  const rows = await run<{ path: string; line: number | null; cause: string }>(
    database,
    sql`select right(path, ${MAX_PROBLEM_TEXT}) as path, line, left(cause, ${MAX_PROBLEM_TEXT}) as cause
        from problems order by problems.path, line, cause offset ${offset} limit ${limit}`,
  );
  return {
    problems: rows.map((row) => ({ ...row, line: row.line ?? undefined })),
    total: await countProblems(database),
  };
}

export async function changesSince(
  { database, revision }: Snapshot,
  since: number | undefined,
): Promise<z.input<typeof catalog.changes.reply>> {
  const containers = await run<{ id: string; revision: number }>(
    database,
    // Views, whose ids do not start as an object's do, come first among equals.
    sql`select id, revision from container_revisions where revision > ${since ?? revision}
        order by revision desc, id like 'o%', id limit ${MAX_CHANGED_CONTAINERS}`,
  );
  return { revision, containers };
}
