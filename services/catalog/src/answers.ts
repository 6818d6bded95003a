import { catalog, writing } from '@hearth/contracts';
import type { Bus, Database, Withdraw } from '@hearth/runtime';
import { answerSourceServers } from './backends/servers.ts';
import { allTagsOf, locate } from './browse/details.ts';
import { Navigator } from './browse/navigator.ts';
import { snapshotsOf } from './browse/snapshots.ts';
import { answerPlaylistEdits } from './playlists/answers.ts';
import { search } from './search/search.ts';
import { changesSince, listProblems, statusOf } from './status/status.ts';
import { setStickers } from './stickers/stickers.ts';
import type { TagScheme } from './tagging/scheme.ts';
import { createTree } from './tree/views.ts';
import { mimeOfName } from './writing/names.ts';

/** The questions that every replica answers. */
export function answerQuestions(bus: Bus, database: Database, scheme: TagScheme): Withdraw[] {
  const current = snapshotsOf(database);
  const tree = createTree(scheme.indexTags);

  /** An object may go between the listing and the reading of a page; the page is then made again, without the gap. */
  async function navigate<T>(work: (navigator: Navigator) => Promise<T>): Promise<T & { revision: number }> {
    const navigator = new Navigator(await current(), tree);
    const result = await work(navigator);
    const { revision } = navigator.snapshot;
    if (navigator.metGap && (await current()).revision !== revision) return navigate(work);
    return { ...result, revision };
  }

  return [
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
        const page = await search(navigator, container, request, scheme.indexed);
        return { ...page, containerRevision: await navigator.containerRevision(container) };
      }),
    ),
    bus.answer(catalog.object, ({ id }) =>
      navigate(async (navigator) => {
        const node = await navigator.find(id);
        await navigator.withChildCounts([node]);
        const tags = (node.stored && (await allTagsOf(database, node.stored.id))) ?? node.object.tags;
        return { object: { ...node.object, tags }, containerRevision: await navigator.containerRevision(node) };
      }),
    ),
    bus.answer(catalog.locate, ({ id }) => locate(database, id)),
    bus.answer(catalog.changes, async ({ since }) => changesSince(await current(), since)),
    bus.answer(catalog.setStickers, async ({ id, stickers }) => ({
      stickers: await setStickers(database, id, stickers),
    })),
    bus.answer(catalog.status, () => statusOf(bus, current)),
    bus.answer(catalog.problems, (page) => listProblems(database, page)),
    bus.answer(writing.typeOf, ({ name }) => ({ mime: mimeOfName(name) })),
    ...answerPlaylistEdits(bus, database, async () => new Navigator(await current(), tree)),
    ...answerSourceServers(bus, database),
  ];
}
