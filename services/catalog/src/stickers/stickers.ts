import {
  countOf,
  HearthError,
  type RecordState,
  stickerFault,
  stickerNames,
  stickerValue,
  withSticker,
} from '@hearth/contracts';
import type { Bus, Transactor } from '@hearth/runtime';
import { storedIdOf } from '../library/object-ids.ts';
import { advanceStickers, announce } from '../revisions/advance.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { uniqueName } from '../store/unique-name.ts';
import { loadStates, MAX_STICKERS, STICKERS_LOCK, saveStates } from './states.ts';

type Changes = Readonly<Record<string, string | null>>;

export class Stickers {
  readonly #database: Transactor;
  readonly #bus: Pick<Bus, 'ask' | 'publish'>;
  /** New at each start, so that plays made after a backup was restored add to those that other hubs know of. */
  readonly #author = uniqueName();

  constructor(database: Transactor, bus: Pick<Bus, 'ask' | 'publish'>) {
    this.#database = database;
    this.#bus = bus;
  }

  /** Returns all the stickers that the object then has. */
  async set(id: string, changes: Changes): Promise<Record<string, string>> {
    for (const [name, value] of Object.entries(changes)) {
      const fault = stickerFault(name, value);
      if (fault) throw new HearthError('invalid', fault);
    }
    return this.#change(id, () => changes);
  }

  async notePlay(id: string): Promise<void> {
    const { playCount, resumeMs } = stickerNames;
    await this.#change(id, (states) => ({
      [playCount]: String(Math.min(countOf(states.get(playCount) ?? {}) + 1, Number.MAX_SAFE_INTEGER)),
      [resumeMs]: null,
    }));
  }

  async #change(
    id: string,
    decide: (states: ReadonlyMap<string, RecordState>) => Changes,
  ): Promise<Record<string, string>> {
    const objectId = storedIdOf(id) ?? 0;
    const result = await this.#database.transaction(async (transaction) => {
      const found = await run(
        transaction,
        sql`select pg_advisory_xact_lock_shared(${STICKERS_LOCK}), pg_advisory_xact_lock(${STICKERS_LOCK}, id)
            from objects where id = ${objectId} and state <> 'gone'`,
      );
      if (found.length === 0)
        throw new HearthError('not-found', `There is no object with the id ${id} to put a sticker on`);
      const states = new Map((await loadStates(transaction, [objectId])).map(({ name, state }) => [name, state]));
      const edit = { counter: `${this.#author}.${objectId.toString(36)}`, now: Date.now() };
      const edited = Object.entries(decide(states))
        .filter(([name, value]) => value !== null || stickerValue(name, states.get(name) ?? {}) !== null)
        .map(([name, value]) => ({ name, value, state: withSticker(states.get(name) ?? {}, name, value, edit) }));
      await saveStates(
        transaction,
        edited.map((sticker) => ({ ...sticker, object_id: objectId, unshared: true, at: edit.now })),
      );
      const stickers = await evaluate<Record<string, string> | null>(
        transaction,
        sql`select json_object_agg(name, value) from stickers where object_id = ${objectId}`,
      );
      const isNew = ({ name }: { name: string }): boolean => stickerValue(name, states.get(name) ?? {}) === null;
      const limited = edited.some((sticker) => isNew(sticker) && !Object.hasOwn(stickerNames, sticker.name));
      if (limited && Object.keys(stickers ?? {}).length > MAX_STICKERS) {
        throw new HearthError('invalid', `An object can have at most ${MAX_STICKERS} stickers`);
      }
      await advanceStickers(transaction, [objectId]);
      return stickers ?? {};
    });
    await announce(this.#database, this.#bus, { stickered: [objectId] });
    return result;
  }
}
