import { playlists, replica, views } from '@hearth/contracts';
import type { Bus, Database, Queryable, Withdraw } from '@hearth/runtime';
import type { Navigator } from '../browse/navigator.ts';
import { itemsOf } from '../items/expand.ts';
import { ownId } from '../library/object-ids.ts';
import { advanceRevision, announce } from '../revisions/advance.ts';
import {
  addEntries,
  clearEntries,
  createPlaylist,
  deletePlaylist,
  lockPlaylist,
  moveEntry,
  noteEdit,
  removeEntry,
  renamePlaylist,
  type StoredPlaylist,
} from './stored.ts';

type Edit = (transaction: Queryable, playlist: StoredPlaylist) => Promise<void>;

export function answerPlaylistEdits(bus: Bus, database: Database, navigator: () => Promise<Navigator>): Withdraw[] {
  async function revise(
    open: (transaction: Queryable) => Promise<StoredPlaylist>,
    edit: Edit,
  ): Promise<{ id: string }> {
    const { id, revision } = await database.transaction(async (transaction) => {
      const playlist = await open(transaction);
      await edit(transaction, playlist);
      await noteEdit(transaction, playlist);
      const id = ownId(playlist.id);
      return { id, revision: await advanceRevision(transaction, [id, views.playlists]) };
    });
    await announce(database, bus, { revision });
    bus.publish(replica.changed, { service: 'playlists' });
    return { id };
  }
  const edit = (id: string, work: Edit): Promise<Record<string, never>> =>
    revise((transaction) => lockPlaylist(transaction, id), work).then(() => ({}));

  return [
    bus.answer(playlists.create, async ({ title, items }) => {
      const ids = await itemsOf(await navigator(), items);
      return revise(
        (transaction) => createPlaylist(transaction, title),
        (transaction, playlist) => addEntries(transaction, playlist, ids, undefined),
      );
    }),
    bus.answer(playlists.add, async ({ id, items, before }) => {
      const ids = await itemsOf(await navigator(), items);
      return edit(id, (transaction, playlist) => addEntries(transaction, playlist, ids, before));
    }),
    bus.answer(playlists.rename, ({ id, title }) =>
      edit(id, (transaction, playlist) => renamePlaylist(transaction, playlist, title)),
    ),
    bus.answer(playlists.delete, ({ id }) => edit(id, deletePlaylist)),
    bus.answer(playlists.move, ({ id, entry, before }) =>
      edit(id, (transaction, playlist) => moveEntry(transaction, playlist, entry, before)),
    ),
    bus.answer(playlists.remove, ({ id, entry }) =>
      edit(id, (transaction, playlist) => removeEntry(transaction, playlist, entry)),
    ),
    bus.answer(playlists.clear, ({ id, entries }) =>
      edit(id, (transaction, playlist) => clearEntries(transaction, playlist, entries)),
    ),
  ];
}
