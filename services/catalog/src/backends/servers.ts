import { sources } from '@hearth/contracts';
import type { Bus, Queryable, Withdraw } from '@hearth/runtime';
import { shelves } from '../library/entries.ts';
import { ownId } from '../library/object-ids.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { loadSources, rootKeyOf } from './source-store.ts';

/** Tells the gateway of the sources that are media servers of their own. */
export function answerSourceServers(bus: Bus, database: Queryable): Withdraw[] {
  return [
    bus.answer(sources.servers, async () => {
      const all = (await loadSources(database)).filter(({ config }) => config.server);
      const roots = await run<{ id: number; key: string }>(
        database,
        sql`select id, key from objects
            where key = any(${all.map(({ key }) => rootKeyOf(key))}) and state = 'present' and shelf = ${shelves.ownServer}`,
      );
      const servers = all.flatMap(({ key, config: { name, uuid } }) => {
        const root = roots.find((row) => row.key === rootKeyOf(key));
        return root ? [{ key, name, uuid, rootId: ownId(root.id) }] : [];
      });
      return { servers };
    }),
    bus.answer(sources.icon, async ({ key, file }) => ({
      picture:
        (await evaluate<string | null>(database, sql`select icons->>${file}::text from sources where key = ${key}`)) ??
        undefined,
    })),
  ];
}
