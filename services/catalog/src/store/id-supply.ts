import type { Queryable } from '@hearth/runtime';
import { evaluate, sql } from './sql.ts';

const BLOCK_SIZE = 1024;

/** Hands out new ids, fetched in blocks so that a scan does not ask for each. */
export class IdSupply {
  readonly #database: Queryable;
  #spare: number[] = [];
  #refill: Promise<void> | undefined;

  constructor(database: Queryable) {
    this.#database = database;
  }

  async next(): Promise<number> {
    for (;;) {
      const id = this.#spare.pop();
      if (id !== undefined) return id;
      this.#refill ??= this.#fetchBlock().finally(() => {
        this.#refill = undefined;
      });
      await this.#refill;
    }
  }

  async #fetchBlock(): Promise<void> {
    const block = sql`array(select nextval('ids')::integer from generate_series(1, ${BLOCK_SIZE}))`;
    this.#spare = (await evaluate<number[]>(this.#database, block)).reverse();
  }
}
