import type { Database } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import { evaluate, joinSql, type Sql, sql } from '../store/sql.ts';
import type { Listing, StoredObject } from '../tree/place.ts';
import { loadStored } from './stored-objects.ts';

const MAX_LISTED_BYTES = 24 * 1024 * 1024;
const MAX_OBJECT_BYTES = 16 * 1024 * 1024;
const MAX_FACTS = 20_000;
const LISTING_OVERHEAD_BYTES = 1000;
const BRANCH_BYTES = 1000;
const COUNTS_A_STATEMENT = 100;

/**
 * What has been learned of the library in one edition. Nothing in it is older than that edition, and it is used
 * only while that edition is the current one, so it is never stale.
 */
export class Snapshot {
  readonly database: Database;
  readonly revision: number;
  readonly edition: string;
  readonly #listings: LRUCache<string, Listing>;
  readonly #listing: Map<string, Promise<Listing>>;
  readonly #numbers: LRUCache<string, number>;
  readonly #objects = new LRUCache<number, StoredObject>({
    maxSize: MAX_OBJECT_BYTES,
    sizeCalculation: ({ bytes }) => bytes,
  });

  /** Stickers change often and move nothing, so all but the objects is taken over from a `twin` that differs in them alone. */
  constructor(database: Database, revision: number, edition: string, twin?: Snapshot) {
    this.database = database;
    this.revision = revision;
    this.edition = edition;
    this.#listings = twin
      ? twin.#listings
      : new LRUCache({ maxSize: MAX_LISTED_BYTES, sizeCalculation: sizeOfListing });
    this.#listing = twin ? twin.#listing : new Map();
    this.#numbers = twin ? twin.#numbers : new LRUCache({ maxSize: MAX_FACTS, sizeCalculation: () => 1 });
  }

  async listing(key: string, load: () => Promise<Listing>): Promise<Listing> {
    const known = this.#listings.get(key) ?? this.#listing.get(key);
    if (known) return known;
    const loading = load();
    this.#listing.set(key, loading);
    try {
      const listing = await loading;
      this.#listings.set(key, listing);
      return listing;
    } finally {
      this.#listing.delete(key);
    }
  }

  /** Those that have gone are left out. */
  async objects(ids: readonly number[]): Promise<Map<number, StoredObject>> {
    const found = new Map<number, StoredObject>();
    const missing: number[] = [];
    for (const id of ids) {
      const object = this.#objects.get(id);
      if (object) found.set(id, object);
      else missing.push(id);
    }
    for (const object of missing.length > 0 ? await loadStored(this.database, missing) : []) {
      this.#objects.set(object.id, object);
      found.set(object.id, object);
    }
    return found;
  }

  /** The values of scalar queries, by key. Those not yet known are asked together. */
  async numbers(queries: ReadonlyMap<string, Sql>): Promise<Map<string, number>> {
    const values = new Map<string, number>();
    const missing: [string, Sql][] = [];
    for (const [key, query] of queries) {
      const value = this.#numbers.get(key);
      if (value === undefined) missing.push([key, query]);
      else values.set(key, value);
    }
    while (missing.length > 0) {
      const batch = missing.splice(0, COUNTS_A_STATEMENT);
      const list = joinSql(
        batch.map(([, query]) => sql`(${query})`),
        ', ',
      );
      const results = await evaluate<number[]>(this.database, sql`to_json(array[${list}])`);
      for (const [index, [key]] of batch.entries()) {
        values.set(key, results[index] ?? 0);
        this.#numbers.set(key, results[index] ?? 0);
      }
    }
    return values;
  }
}

function sizeOfListing({ head, ids, entries }: Listing, key: string): number {
  return LISTING_OVERHEAD_BYTES + key.length + head.length * BRANCH_BYTES + ids.byteLength + (entries?.byteLength ?? 0);
}
