import type { Queryable } from '@hearth/runtime';
import { evaluate, sql } from './sql.ts';

const BLOCK_SIZE = 2048;

/** Hands out new ids, fetched in blocks so that a scan does not ask for each. */
export class IdSupply {
  readonly #database: Queryable;
  #spare: number[] = [];
  #fetching: Promise<void> | undefined;

  constructor(database: Queryable) {
    this.#database = database;
  }

  async next(): Promise<number> {
    for (;;) {
      const id = this.#spare.pop();
      // Ahead of need, or the writer would stand still for it. A failure is met once the ids have run out.
      if (this.#spare.length === BLOCK_SIZE / 2) this.#refill().catch(() => {});
      if (id !== undefined) return id;
      await this.#refill();
    }
  }

  #refill(): Promise<void> {
    this.#fetching ??= this.#fetchBlock().finally(() => {
      this.#fetching = undefined;
    });
    return this.#fetching;
  }

  async #fetchBlock(): Promise<void> {
    const block = sql`array(select nextval('ids')::integer from generate_series(1, ${BLOCK_SIZE}))`;
    const fetched = await evaluate<number[]>(this.#database, sql`to_json(${block})`);
    this.#spare = fetched.reverse().concat(this.#spare);
  }
}
