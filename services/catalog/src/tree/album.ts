import { digestOf } from '../store/digest.ts';
import { run, sql } from '../store/sql.ts';
import { listOf, orderBy, orders } from './lists.ts';
import { type Branch, NO_IDS, type Place } from './place.ts';

/**
 * An album's tracks, with the movements of each work gathered in a container, unless that would be its only child.
 * Under a selection of terms it has only the selected tracks: one song of a compilation, under its singer.
 */
export function albumPlace(albumId: number, selection: readonly number[] = []): Place {
  const tracks = sql`album_id = ${albumId} and links @> ${selection}::integer[]`;
  const present = sql`objects where state = 'present' and ${tracks}`;

  function workBranch(work: string, all: readonly string[]): Branch {
    const [title = '', composer] = work.split('\n');
    const ambiguous = composer && all.some((other) => other !== work && other.startsWith(`${title}\n`));
    return {
      segment: `w-${digestOf(work).replace(/[_-]/g, '')}`,
      title: ambiguous ? `${title} (${composer})` : title,
      place: listOf(sql`${tracks} and work = ${work}`, orders.playing),
    };
  }

  return {
    async list(database, sort) {
      const rows = await run<{ id: number; work: string | null }>(
        database,
        sql`select id, work from ${present} order by ${orderBy(sort, orders.playing)}`,
      );
      const groups = [...Map.groupBy(rows, ({ id, work }) => work ?? id)];
      if (groups.length === 1 || groups.length === rows.length) {
        return { head: [], ids: Int32Array.from(rows, ({ id }) => id) };
      }
      const works = groups.flatMap(([work]) => (typeof work === 'string' ? work : []));
      const head = groups.flatMap<Branch | number>(([work, members]) =>
        members.length > 1 ? workBranch(`${work}`, works) : members.map(({ id }) => id),
      );
      return { head, ids: NO_IDS };
    },
    count: sql`select coalesce(nullif(count(distinct coalesce(work, id::text)), 1), count(*)) from ${present}`,
    scope: tracks,
  };
}
