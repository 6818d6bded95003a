import { cards, catalog, leases, writing } from '@hearth/contracts';
import { type Bus, type Database, VERSION, type Withdraw } from '@hearth/runtime';
import { answerSourceServers } from './backends/servers.ts';
import { allTagsOf, locate } from './browse/details.ts';
import { Navigator } from './browse/navigator.ts';
import { relatedTo } from './browse/related.ts';
import type { Snapshot } from './browse/snapshot.ts';
import { Snapshots } from './browse/snapshots.ts';
import { changedCards } from './cards/changed.ts';
import { outlineOf } from './cards/outline.ts';
import { readCards } from './cards/read.ts';
import { answerForItems } from './items/answers.ts';
import { answerPlaylistEdits } from './playlists/answers.ts';
import { search } from './search/search.ts';
import { answerForSongs } from './songs/answers.ts';
import type { Naming } from './songs/names.ts';
import { changesSince, listProblems, statusOf } from './status/status.ts';
import { listResumable } from './stickers/resumable.ts';
import { Stickers } from './stickers/stickers.ts';
import { digestOf } from './store/digest.ts';
import type { TagScheme } from './tagging/scheme.ts';
import { createTree } from './tree/views.ts';
import { mimeOfName } from './writing/names.ts';

/** The questions that every replica answers. */
export function answerQuestions(bus: Bus, database: Database, scheme: TagScheme, naming: Naming): Withdraw[] {
  const snapshots = new Snapshots(database, bus, digestOf([VERSION, scheme.version, scheme.indexTags]));
  const current = (): Promise<Snapshot> => snapshots.current();
  const tree = createTree(scheme.indexTags);
  const newNavigator = async (): Promise<Navigator> => new Navigator(await current(), tree);
  const stickers = new Stickers(database, bus);

  /** An object may go between the listing and the reading of a page; the page is then made again, without the gap. */
  async function navigate<T>(
    work: (navigator: Navigator) => Promise<T>,
    known?: Snapshot,
  ): Promise<T & Pick<Snapshot, 'revision' | 'edition'>> {
    const snapshot = known ?? (await current());
    const navigator = new Navigator(snapshot, tree);
    const result = await work(navigator);
    const { revision, edition } = snapshot;
    const latest = navigator.metGap ? await snapshots.latest() : snapshot;
    return latest.revision === revision ? { ...result, revision, edition } : navigate(work, latest);
  }

  return [
    () => snapshots.stop(),
    bus.answer(leases.edition, async () => ({ edition: (await current()).edition })),
    bus.answer(leases.grant, async ({ holder }) => ({ edition: await snapshots.lease(holder) })),
    bus.answer(catalog.browse, ({ id, sort, offset, limit }) =>
      navigate(async (navigator) => {
        const container = await navigator.container(id);
        const page = await navigator.page(await navigator.children(container, sort), offset, limit, container);
        return { ...page, containerRevision: await navigator.containerRevision(container) };
      }),
    ),
    bus.answer(catalog.search, (request) =>
      navigate(async (navigator) => {
        const container = await navigator.container(request.id);
        const { listing, parent } = await search(navigator, container, request, scheme.indexed);
        const page = await navigator.page(listing, request.offset, request.limit, parent);
        return { ...page, containerRevision: await navigator.containerRevision(container) };
      }),
    ),
    bus.answer(cards.outline, ({ id, sort, query, offset }) =>
      navigate(async (navigator) => {
        const container = await navigator.container(id);
        const { listing, parent } = query
          ? await search(navigator, container, { query, sort }, scheme.indexed)
          : { listing: await navigator.children(container, sort), parent: container };
        return {
          ...outlineOf(listing, offset, parent),
          containerRevision: await navigator.containerRevision(container),
        };
      }),
    ),
    bus.answer(cards.changed, async (request) => {
      const { mark, edition } = await snapshots.mark();
      return { mark, edition, ...(await changedCards(database, request, mark)) };
    }),
    bus.answer(cards.read, async ({ numbers }) => {
      const read = await readCards(database, numbers);
      return { ...read, epoch: (await snapshots.mark()).mark.epoch };
    }),
    bus.answer(catalog.object, ({ id }) =>
      navigate(async (navigator) => {
        const node = await navigator.find(id);
        await navigator.withChildCounts([node]);
        const tags = (node.stored && (await allTagsOf(database, node.stored.id))) ?? node.object.tags;
        return { object: { ...node.object, tags }, containerRevision: await navigator.containerRevision(node) };
      }),
    ),
    bus.answer(catalog.resumable, ({ offset, limit }) =>
      navigate(async (navigator) => navigator.page(await listResumable(database), offset, limit)),
    ),
    bus.answer(catalog.related, async ({ id }) => relatedTo(await newNavigator(), id)),
    bus.answer(catalog.locate, ({ id }) => locate(database, id)),
    bus.answer(catalog.changes, async ({ since }) => changesSince(await current(), since)),
    bus.answer(catalog.setStickers, async (request) => ({
      stickers: await stickers.set(request.id, request.stickers),
    })),
    bus.answer(catalog.status, () => statusOf(bus, current)),
    bus.answer(catalog.problems, (page) => listProblems(database, page)),
    bus.answer(writing.typeOf, ({ name }) => ({ mime: mimeOfName(name) })),
    ...answerPlaylistEdits(bus, database, newNavigator),
    ...answerForItems(bus, stickers, newNavigator),
    ...answerForSongs(bus, current, naming),
    ...answerSourceServers(bus, database),
  ];
}
