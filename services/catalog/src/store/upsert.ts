import type { Queryable } from '@hearth/runtime';
import { evaluate, literal, run, sql } from './sql.ts';

interface Column {
  readonly name: string;
  readonly isJson: boolean;
}

/** Few enough that Postgres starts on the first rows while the rest are being written out. */
const ROWS_A_PIECE = 100;
const SPECIAL = /[\\\t\n\r]/;

/**
 * Writes whole rows by id. A column that a row leaves out becomes null, and an array can hold only numbers. New rows
 * are copied in, which costs Postgres half of what an insert does, so nobody else may be adding the same ids.
 */
export async function upsert<Row extends { id: number }>(
  database: Queryable,
  table: string,
  rows: readonly Row[],
): Promise<void> {
  if (rows.length === 0) return;
  const name = literal(table);
  const columns = await columnsOf(database, table);
  const stored = new Set(
    await evaluate<number[]>(database, sql`array(select id from ${name} where id = any(${rows.map(({ id }) => id)}))`),
  );
  const { added, changed } = Object.groupBy(rows, ({ id }) => (stored.has(id) ? 'changed' : 'added'));
  if (changed) {
    const assignments = literal(columns.map((column) => `"${column.name}" = new."${column.name}"`).join());
    await run(
      database,
      sql`update ${name} old set ${assignments}
          from json_populate_recordset(null::${name}, ${JSON.stringify(changed)}) new where old.id = new.id`,
    );
  }
  if (added) await database.query({ text: `copy ${table} from stdin`, input: copyText(columns, added) });
}

function* copyText(columns: readonly Column[], rows: readonly Readonly<Record<string, unknown>>[]): Iterable<string> {
  for (let start = 0; start < rows.length; start += ROWS_A_PIECE) {
    const fields: string[] = [];
    for (const row of rows.slice(start, start + ROWS_A_PIECE)) {
      for (const { name, isJson } of columns) fields.push(fieldOf(row[name], isJson), '\t');
      fields[fields.length - 1] = '\n';
    }
    yield fields.join('');
  }
}

function fieldOf(value: unknown, isJson: boolean): string {
  if (value === undefined || value === null) return '\\N';
  if (isJson) return JSON.stringify(value).replaceAll('\\', '\\\\');
  if (typeof value === 'string') return SPECIAL.test(value) ? value.replace(/[\\\t\n\r]/g, '\\$&') : value;
  if (value instanceof Date) return value.toISOString();
  return Array.isArray(value) ? `{${value.join()}}` : String(value);
}

const knownColumns = new Map<string, Column[]>();

async function columnsOf(database: Queryable, table: string): Promise<Column[]> {
  const columns =
    knownColumns.get(table) ??
    (await run<Column>(
      database,
      sql`select attname as name, atttypid in ('json'::regtype, 'jsonb'::regtype) as "isJson"
          from pg_attribute where attrelid = ${table}::regclass and attnum > 0 and not attisdropped order by attnum`,
    ));
  knownColumns.set(table, columns);
  return columns;
}
