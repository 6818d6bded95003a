import { type AllowList, HearthError, hasCode } from '@hearth/contracts';
import { type Connections, type Database, migrate, openDatabase } from '@hearth/runtime';
import { schema } from './schema.ts';

/** The allow-list, kept in the database and known from when it has been read. */
export class AllowListStore {
  readonly #database: Database;
  #known: AllowList | undefined;

  constructor({ postgresUrl, log }: Pick<Connections, 'postgresUrl' | 'log'>) {
    this.#database = openDatabase({ url: postgresUrl, schema: schema.name, connections: 1, log });
  }

  /** Nothing while the database has been away since the start. Any other failure, such as a newer schema, is thrown. */
  async load(): Promise<AllowList | undefined> {
    if (this.#known) return this.#known;
    try {
      await migrate(this.#database, schema.name, schema.migrations);
      const [stored] = await this.#database.query<AllowList>('select enabled, entries from allow_list');
      this.#known ??= stored ?? { enabled: false, entries: [] };
    } catch (error) {
      if (!hasCode(error, 'unavailable')) throw error;
    }
    return this.#known;
  }

  current(): AllowList {
    if (!this.#known) throw new HearthError('unavailable', 'Discovery is waiting for the database');
    return this.#known;
  }

  async save({ enabled, entries }: AllowList): Promise<AllowList> {
    this.current();
    const distinct = [...new Set(entries)];
    await this.#database.query(
      `insert into allow_list (enabled, entries) values ($1, $2)
       on conflict (only_row) do update set enabled = $1, entries = $2`,
      [enabled, JSON.stringify(distinct)],
    );
    this.#known = { enabled, entries: distinct };
    return this.#known;
  }

  close(): Promise<void> {
    return this.#database.close();
  }
}
