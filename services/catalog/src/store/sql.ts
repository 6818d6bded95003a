import type { Queryable } from '@hearth/runtime';

/** A piece of SQL. Whatever is put into one is a parameter, unless it is itself such a piece. */
export class Sql {
  readonly strings: readonly string[];
  readonly parts: readonly unknown[];

  constructor(strings: readonly string[], parts: readonly unknown[]) {
    this.strings = strings;
    this.parts = parts;
  }

  /** Appends its parameters to `values`, and returns its text. */
  render(values: unknown[]): string {
    return this.strings.reduce((text, string, index) => {
      const part = this.parts[index - 1];
      return text + (part instanceof Sql ? part.render(values) : `$${values.push(part)}`) + string;
    });
  }
}

export function sql(strings: TemplateStringsArray, ...parts: unknown[]): Sql {
  return new Sql(strings, parts);
}

/** For text that is part of this program, never a user's. */
export function literal(text: string): Sql {
  return new Sql([text], []);
}

export function joinSql(pieces: readonly Sql[], separator: string): Sql {
  return new Sql(['', ...pieces.map((_, index) => (index < pieces.length - 1 ? separator : ''))], pieces);
}

export function run<Row = never>(database: Queryable, statement: Sql): Promise<Row[]> {
  const values: unknown[] = [];
  return database.query<Row>(statement.render(values), values);
}

/** The value of a scalar expression. */
export async function evaluate<Value>(database: Queryable, expression: Sql): Promise<Value> {
  const [row] = await run<{ value: Value }>(database, sql`select (${expression}) as value`);
  if (!row) throw new Error('a select without a table gave no row');
  return row.value;
}

/** Writes whole rows by id in one statement. A column that a row leaves out becomes null. */
export async function upsert<Row extends { id: number }>(
  database: Queryable,
  table: string,
  rows: readonly Row[],
): Promise<void> {
  if (rows.length === 0) return;
  const name = literal(table);
  const columns = literal((await columnsOf(database, table)).map((column) => `${column} = excluded.${column}`).join());
  await run(
    database,
    sql`insert into ${name} select * from json_populate_recordset(null::${name}, ${JSON.stringify(rows)})
        on conflict (id) do update set ${columns}`,
  );
}

const knownColumns = new Map<string, string[]>();

async function columnsOf(database: Queryable, table: string): Promise<string[]> {
  const columns =
    knownColumns.get(table) ??
    (await evaluate<string[]>(
      database,
      sql`array(select quote_ident(attname) from pg_attribute
                where attrelid = ${table}::regclass and attnum > 0 and not attisdropped and attname <> 'id')`,
    ));
  knownColumns.set(table, columns);
  return columns;
}
