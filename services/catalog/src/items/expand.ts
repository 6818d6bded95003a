import type { Navigator } from '../browse/navigator.ts';
import { storedIdOf } from '../library/object-ids.ts';
import { sql } from '../store/sql.ts';
import { orders, selectIds } from '../tree/lists.ts';

/** Few enough for the snapshot to keep. */
const READ_AHEAD = 3000;

/** A playlist stands for its entries, and any other container for the items below it, album by album. */
export async function itemsOf(navigator: Navigator, ids: readonly string[]): Promise<number[]> {
  const parts: Iterable<number>[] = [];
  for (const [index, id] of ids.entries()) {
    if (index % READ_AHEAD === 0) {
      await navigator.snapshot.objects(ids.slice(index, index + READ_AHEAD).flatMap((each) => storedIdOf(each) ?? []));
    }
    const { object, place, stored } = await navigator.find(id);
    if (!place) parts.push(stored ? [stored.id] : []);
    else if (object.kind === 'playlist') parts.push((await navigator.children({ object, place }, [])).ids);
    else {
      const { snapshot } = navigator;
      const below = await snapshot.listing(`${id} items`, async () => ({
        head: [],
        ids: await selectIds(snapshot.database, sql`kind > 'folder' and (${place.scope})`, [], orders.byAlbum),
      }));
      parts.push(below.ids);
    }
  }
  return parts.flatMap((part) => [...part]);
}
