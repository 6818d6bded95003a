import type { Queryable } from '@hearth/runtime';
import { evaluate, type Sql, sql } from '../store/sql.ts';
import { IN_LIBRARY, listOf, menuOf, orders } from './lists.ts';
import type { Branch } from './place.ts';

const MONTH_NAMES = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });

function takenIn(period: string): Sql {
  return sql`kind = 'photo' and ${IN_LIBRARY} and starts_with(date, ${period})`;
}

/** The years or months that have photos: the distinct beginnings of their dates. */
function periodsIn(database: Queryable, period: string, length: number): Promise<string[]> {
  return evaluate(
    database,
    sql`array(select distinct left(date, ${length}) from objects where state = 'present' and ${takenIn(period)} order by 1)`,
  );
}

/** Newest first. */
export async function yearBranches(database: Queryable): Promise<Branch[]> {
  const years = await periodsIn(database, '', 'YYYY'.length);
  return years.reverse().map((year) => ({
    segment: year,
    title: year,
    place: menuOf(takenIn(year), (later) => monthBranches(later, year)),
  }));
}

/** The number leads the title, so that a client that sorts by title keeps the months in order. */
async function monthBranches(database: Queryable, year: string): Promise<Branch[]> {
  const months = await periodsIn(database, year, 'YYYY-MM'.length);
  return months.map((month) => ({
    segment: month,
    title: `${month} ${MONTH_NAMES.format(Date.UTC(2000, Number(month.slice(-2)) - 1))}`,
    kind: 'photoAlbum',
    place: listOf(takenIn(month), orders.byDate),
  }));
}
