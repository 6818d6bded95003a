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
      return text + (part instanceof Sql ? part.render(values) : `$${values.push(parameterOf(part))}`) + string;
    });
  }
}

/** pg takes long over the long lists of a scan. Those of ids and plain keys are nearly JSON. */
function parameterOf(part: unknown): unknown {
  const isPlain = (item: unknown): boolean =>
    Number.isInteger(item) || (typeof item === 'string' && /^[ -~]*$/.test(item));
  return Array.isArray(part) && part.every(isPlain) ? `{${JSON.stringify(part).slice(1, -1)}}` : part;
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
