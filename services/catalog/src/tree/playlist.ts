import { sql } from '../store/sql.ts';
import { orderBy, selectNumbers } from './lists.ts';
import type { Place } from './place.ts';

export function playlistPlace(playlistId: number): Place {
  // An entry does not vanish because another copy of its track has arrived.
  const entries = sql`playlist_entries join objects on id = object_id where playlist_id = ${playlistId} and state in ('present', 'copy')`;
  // A stream that a playlist file names has no other home, so its first entry there is its original.
  const isOriginal = sql`kind = 'radio' and file_id = (select file_id from objects where id = ${playlistId})
                         and position = min(position) over (partition by id)`;
  return {
    async list(database, sort) {
      const pairs = await selectNumbers(
        database,
        sql`select unnest(pair) from (
              select array[id, case when ${isOriginal} then 0 else entry end] as pair from ${entries}
              order by ${orderBy(sort, sql`position`)}) ordered`,
      );
      return { head: [], ids: pairs.filter((_, at) => at % 2 === 0), entries: pairs.filter((_, at) => at % 2 === 1) };
    },
    count: sql`select count(*) from ${entries}`,
    scope: sql`id in (select object_id from playlist_entries where playlist_id = ${playlistId})`,
  };
}
