import { type Query, type SongPage, type SongSelection, songs, views } from '@hearth/contracts';
import type { Bus, Queryable, Withdraw } from '@hearth/runtime';
import type { z } from 'zod';
import type { Snapshot } from '../browse/snapshot.ts';
import { ownId, storedIdOf } from '../library/object-ids.ts';
import { run, sql } from '../store/sql.ts';
import { SongKeeper } from './keeper.ts';
import { pathOf, type SongNode, type TreeNode } from './model.ts';
import type { Naming } from './names.ts';
import { fitting, Pages } from './pages.ts';
import { namedPlaylists } from './playlist-names.ts';
import { entryOf, songOf } from './present.ts';
import { leavesOf, select, sorted } from './select.ts';
import { siftedByTitle } from './sift.ts';
import { type TallyRow, tally } from './tally.ts';
import type { SongTree } from './tree.ts';

const idOf = ({ id }: TreeNode): string => ownId(id);
const isSong = (node: TreeNode | undefined): node is SongNode => node?.type === 'song';

export function answerForSongs(bus: Bus, current: () => Promise<Snapshot>, naming: Naming): Withdraw[] {
  const keeper = new SongKeeper(naming);
  const [found, walked, tallied] = [new Pages<SongNode>(), new Pages<TreeNode>(), new Pages<TallyRow>()];

  async function withTree<T>(work: (tree: SongTree, snapshot: Snapshot) => T | Promise<T>): Promise<T> {
    const snapshot = await current();
    return work(await keeper.treeAt(snapshot), snapshot);
  }
  const itemsOf = async (ids: readonly string[]): Promise<(SongNode | undefined)[]> =>
    keeper.items(
      await current(),
      ids.map((id) => storedIdOf(id) ?? 0),
    );

  function find<Row>(request: SongSelection, present: (song: SongNode) => Row): Promise<SongPage<Row>> {
    const { query, sort } = request;
    return withTree((tree, { revision }) =>
      found.page(
        request,
        revision,
        async () => (sort ? sorted(await matching(tree, query), sort) : matching(tree, query)),
        present,
      ),
    );
  }
  function walk<Row>(request: z.output<typeof songs.list.request>, present: (node: TreeNode) => Row) {
    return withTree((tree, { revision }) =>
      walked.page(request, revision, () => tree.walk(request.path, request.deep), present),
    );
  }

  return [
    bus.answer(songs.find, (request) => find(request, songOf)),
    bus.answer(songs.findIds, (request) => find(request, idOf)),
    bus.answer(songs.match, async ({ ids, query }) => ({
      ids: (await select((await itemsOf(ids)).filter(isSong), query)).map(idOf),
    })),
    bus.answer(songs.tally, (request) =>
      withTree((tree, { revision }) => {
        const make = async (): Promise<TallyRow[]> => tally(await matching(tree, request.query), request.by);
        return tallied.page(request, revision, make, (row) => row);
      }),
    ),
    bus.answer(songs.list, (request) => walk(request, entryOf)),
    bus.answer(songs.listSongs, (request) => walk(request, (node) => (isSong(node) ? songOf(node) : entryOf(node)))),
    bus.answer(songs.at, (request) =>
      withTree(async (tree, { revision }) => {
        const [node] = tree.at(request.path);
        const page = await found.page(request, revision, () => tree.walk(request.path, true).filter(isSong), idOf);
        return { ...page, type: node.type, id: idOf(node) };
      }),
    ),
    bus.answer(songs.get, async ({ ids }) => ({
      songs: fitting(await itemsOf(ids), (song) => (song ? songOf(song) : null)),
    })),
    bus.answer(songs.stickers, ({ path, name, offset }) =>
      withTree(async (tree, { database, revision }) => {
        const values = await stickersNamed(database, name);
        const having = tree.walk(path, true).filter((node) => isSong(node) && values.has(node.id));
        const rows = fitting(having.slice(offset), (song): [string, string] => [
          pathOf(song),
          values.get(song.id) ?? '',
        ]);
        return { rows, total: having.length, revision };
      }),
    ),
    bus.answer(songs.playlists, async ({ name, offset }) => {
      const { database, revision } = await current();
      const all = (await namedPlaylists(database)).filter((playlist) => (name ?? playlist.name) === playlist.name);
      const rows = fitting(all.slice(offset), (playlist) => ({ ...playlist, id: ownId(playlist.id) }));
      return { rows, total: all.length, revision };
    }),
    bus.answer(songs.changes, async () => lastChanges((await current()).database)),
    async () => {
      keeper.release();
      for (const pages of [found, walked, tallied]) pages.clear();
    },
  ];
}

/** What a source keeps to its own container, as a podcast does, is found only by a query about paths. */
function matching(tree: SongTree, query: Query): Promise<SongNode[]> {
  const songs = leavesOf(query).some(({ field }) => field === 'path') ? tree.all : tree.inLibrary;
  return select(siftedByTitle(songs, query), query);
}

async function stickersNamed(database: Queryable, name: string): Promise<Map<number, string>> {
  if (name.includes('\0')) return new Map();
  const rows = await run<{ object_id: number; value: string }>(
    database,
    sql`select object_id, regexp_replace(value, '[[:cntrl:]]', ' ', 'g') as value from stickers where name = ${name}`,
  );
  return new Map(rows.map(({ object_id, value }) => [object_id, value]));
}

async function lastChanges(database: Queryable): Promise<z.input<typeof songs.changes.reply>> {
  const rows = await run<{ id: string; revision: number; at: number }>(
    database,
    sql`select id, revision, floor(extract(epoch from changed_at))::bigint as at from container_revisions
        where id in (${views.folders}, ${views.playlists})`,
  );
  const [items, playlists] = [views.folders, views.playlists].map((view) => rows.find(({ id }) => id === view));
  return { changedAt: items?.at ?? 0, items: items?.revision ?? 0, playlists: playlists?.revision ?? 0 };
}
