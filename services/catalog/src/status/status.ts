import { catalog, hasCode, type LibraryStatus, MAX_CHANGED_CONTAINERS, type Problem } from '@hearth/contracts';
import type { Bus, Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import type { Snapshot } from '../browse/snapshot.ts';
import { evaluate, run, type Sql, sql } from '../store/sql.ts';
import { IN_LIBRARY } from '../tree/lists.ts';

const MAX_PROBLEM_TEXT = 400;

const COUNTS = sql`
  select (select count(distinct file_id) from objects where file_id <> id and state = 'present' and kind > 'radio')
      + ${tally(sql`state = 'present' and is_file`)} as files,
    ${tally(sql`state = 'present' and kind = 'track' and ${IN_LIBRARY}`)} as tracks,
    ${tally(sql`state = 'present' and kind = 'album'`)} as albums,
    ${tally(sql`state = 'present' and kind = 'video' and ${IN_LIBRARY}`)} as videos,
    ${tally(sql`state = 'present' and kind = 'photo' and ${IN_LIBRARY}`)} as photos,
    ${tally(sql`state = 'offline' and kind <> 'album'`)} as offline,
    (select count(*) from problems) as problems
  from tallies`;

function tally(where: Sql): Sql {
  return sql`coalesce(sum(size) filter (where ${where}), 0)`;
}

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

export async function libraryStatus({ database, revision }: Snapshot): Promise<LibraryStatus> {
  const counts = await evaluate<Omit<LibraryStatus, 'revision'>>(database, sql`select to_json(c) from (${COUNTS}) c`);
  return { revision, ...counts };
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
