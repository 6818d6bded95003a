import { randomUUID } from 'node:crypto';
import type { Queryable } from '@hearth/runtime';
import { literal, run, type Sql, sql } from '../store/sql.ts';
import { marksOf } from './listed-item.ts';
import type { MergedItem } from './merge-store.ts';
import type { News } from './sightings.ts';
import { isVague } from './stated-media.ts';

/** A track's folder, number and length. It outlasts new tags on MiniDLNA, which then gives the file a new id. */
const BY_PLACE = `home::text || (item->'tags'->>'tracknumber') || (item->'media'->>'durationMs')`;
const MARKS = ['by_content', 'by_name', 'by_id', BY_PLACE].map(literal);
const COLUMNS = ['by_content', 'by_name', 'by_id', 'album', 'vague', 'item', 'home'];
const KEEPING_THE_REST = literal(COLUMNS.map((name) => `${name} = coalesce(excluded.${name}, s.${name})`).join());

/**
 * Holds one reading of a server in a temporary table, so that its size costs no memory and the library sees none of
 * it until it is known what each item is.
 */
export class Stage {
  readonly #session: Queryable;
  readonly #server: string;
  readonly #table = literal(`stage_${randomUUID().replaceAll('-', '')}`);

  private constructor(session: Queryable, server: string) {
    this.#session = session;
    this.#server = server;
  }

  /** `session` must be one connection. */
  static async open(session: Queryable, server: string): Promise<Stage> {
    const stage = new Stage(session, server);
    await run(
      session,
      sql`create temporary table ${stage.#table} (
            slot integer primary key, id integer unique, by_content text, by_name text, by_id text,
            album text collate "C", vague boolean, item jsonb, home jsonb)`,
    );
    return stage;
  }

  /** The condition that the stored item `m` was not found. */
  get lacks(): Sql {
    return sql`not exists (select from ${this.#table} found where found.id = m.id)`;
  }

  async keep(news: readonly News[]): Promise<void> {
    if (news.length === 0) return;
    const rows = news.map(({ slot, item, home }) => ({
      slot,
      home,
      ...(item && { item, ...marksOf(item), vague: isVague(item.kind, item.media) }),
      album: item && (item.tags.album?.[0] ?? ''),
    }));
    await run(
      this.#session,
      sql`insert into ${this.#table} as s select * from json_populate_recordset(null::${this.#table}, ${JSON.stringify(rows)})
          on conflict (slot) do update set ${KEEPING_THE_REST}`,
    );
  }

  /** Gives each item the id of the stored one that it is, going by each mark in turn, or else a new id. */
  async identify(): Promise<void> {
    const table = this.#table;
    await run(this.#session, sql`analyze ${table} (slot)`);
    for (const mark of MARKS) {
      // Items that share a mark pair off one to one.
      await run(
        this.#session,
        sql`update ${table} s set id = pairs.id from (
              select unnest(array_agg(slot order by slot) filter (where slot is not null)) as slot,
                     unnest(array_agg(id order by id) filter (where id is not null)) as id
              from (select ${mark} as mark, slot, id from ${table} where id is null union all
                    select ${mark}, null, id from merged_items m where server = ${this.#server} and ${this.lacks}) unpaired
              where mark is not null group by mark) pairs
            where s.slot = pairs.slot and pairs.id is not null`,
      );
    }
    await run(this.#session, sql`update ${table} set id = nextval('ids') where id is null`);
    await run(this.#session, sql`create index on ${table} (album, slot)`);
  }

  /** Album by album. `differs` says that the stored row is not the same. */
  async *batches(size: number): AsyncIterable<(MergedItem & { differs: boolean })[]> {
    for (let after: { album: string; slot: number } | undefined = { album: '', slot: -1 }; after; ) {
      const rows: (MergedItem & { album: string; slot: number; differs: boolean })[] = await run(
        this.#session,
        sql`select s.*, ${this.#server}::text as server, case when m.by_content = s.by_content then m.probed end as probed,
              (m.item, m.home) is distinct from (s.item, s.home) as differs
            from (select * from ${this.#table} where (album, slot) > (${after.album}, ${after.slot})
                  order by album, slot limit ${size}) s
              left join merged_items m using (id)
            order by album, slot`,
      );
      if (rows.length > 0) yield rows;
      after = rows[size - 1];
    }
  }

  /** If the connection has ended, the table has gone with it. */
  async [Symbol.asyncDispose](): Promise<void> {
    await run(this.#session, sql`drop table ${this.#table}`).catch(() => {});
  }
}
