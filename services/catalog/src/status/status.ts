import { catalog, hasCode, type LibraryStatus, MAX_CHANGED_CONTAINERS, type Problem } from '@hearth/contracts';
import type { Bus, Queryable } from '@hearth/runtime';
import type { z } from 'zod';
import type { Snapshot } from '../browse/snapshot.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { countOf, IN_LIBRARY } from '../tree/lists.ts';

const MAX_PROBLEM_TEXT = 400;

const COUNTS = new Map([
  ['count files', sql`select count(distinct file_id) from objects where state = 'present' and kind > 'radio'`],
  ['count tracks', countOf(sql`kind = 'track' and ${IN_LIBRARY}`)],
  ['count albums', countOf(sql`kind = 'album'`)],
  ['count videos', countOf(sql`kind = 'video' and ${IN_LIBRARY}`)],
  ['count photos', countOf(sql`kind = 'photo' and ${IN_LIBRARY}`)],
  ['count offline', sql`select count(*) from objects where state = 'offline' and kind > 'radio'`],
]);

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
  const counts = await snapshot.numbers(COUNTS);
  const count = (name: string): number => counts.get(`count ${name}`) ?? 0;
  return {
    revision: snapshot.revision,
    files: count('files'),
    tracks: count('tracks'),
    albums: count('albums'),
    videos: count('videos'),
    photos: count('photos'),
    offline: count('offline'),
    problems: await countProblems(snapshot.database),
  };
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
