import {
  HearthError,
  hasCode,
  MAX_PAGE_SIZE,
  type Query,
  type RemoteObject,
  type RemotePage,
  type Sort,
} from '@hearth/contracts';
import { searchQuery, type Wanted } from '../api/parameters.ts';
import { remoteSortFields, searchCriteria, sortCriteria } from './criteria.ts';
import { isContainer, matches, sorted } from './evaluate.ts';
import { onceEach } from './once-each.ts';
import type { RemoteServer, Stretch } from './remote-server.ts';

/** What the hub will read, for one request, to sort or search in a server's place. */
export const MAX_SORTED_OBJECTS = 5000;
export const MAX_READ_OBJECTS = 50_000;
const MAX_READ_PAGES = 5000;

interface Asked extends Stretch {
  readonly sort?: Sort;
}

type Fetch = (stretch: Stretch) => Promise<RemotePage>;

/** The server sorts if it can, and otherwise the hub does. */
export async function browsePage(server: RemoteServer, id: string, asked: Asked): Promise<RemotePage> {
  const { offset, limit, sort = [] } = asked;
  requireSortable(sort);
  const order = sort.length ? sortCriteria(sort, (await server.capabilities()).sortAttrs) : '';
  if (order !== undefined) return server.browse(id, { offset, limit }, order);
  const reading = new Reading();
  return reading.page(
    reading.all((stretch) => server.browse(id, stretch)),
    asked,
  );
}

/** Where the server cannot search, or not for this, the hub walks its containers and matches the objects itself. */
export async function searchPage(server: RemoteServer, id: string, asked: Asked & Wanted): Promise<RemotePage> {
  const { offset, limit, sort = [], kind, q } = asked;
  requireSortable(sort);
  const query = searchQuery(asked);
  const { searchAttrs, sortAttrs } = await server.capabilities();
  const [criteria, order] = [searchCriteria(asked, searchAttrs), sortCriteria(sort, sortAttrs)];
  const reading = new Reading();
  if (criteria !== undefined) {
    // A class covers several kinds, and MiniDLNA takes these characters for SQL's wildcards.
    const recheck = searchQuery({ kind, q: q?.filter((word) => /[%_]/.test(word)) });
    const fetch: Fetch = async (stretch) => {
      const page = await server.search(id, criteria, stretch, order);
      return { ...page, objects: page.objects.filter((object) => matches(object, recheck)) };
    };
    try {
      return await (order === undefined ? reading.page(reading.all(fetch), asked) : fetch({ offset, limit }));
    } catch (error) {
      if (!hasCode(error, 'invalid') || error instanceof TooMuch) throw error;
    }
  }
  return reading.page(onceEach(reading.walk(server, id, query)), asked);
}

function requireSortable(sort: Sort): void {
  const wrong = sort.find(({ field }) => !remoteSortFields.includes(field));
  if (wrong) throw new HearthError('invalid', `sort: another server cannot be sorted by ${wrong.field}`);
}

class TooMuch extends HearthError {
  constructor(task: string) {
    super('invalid', `The server cannot ${task}. Choose a smaller container, or merge the server`);
  }
}

/** One request's reading of a server, within limits that also end a server's endless list or tree. */
class Reading {
  #objects = 0;
  #pages = 0;
  #skipped = 0;

  async *all(fetch: Fetch): AsyncGenerator<RemoteObject> {
    for (let offset: number | undefined = 0; offset !== undefined; ) {
      if (this.#objects >= MAX_READ_OBJECTS || this.#pages++ >= MAX_READ_PAGES) {
        throw new TooMuch('do this itself, and has more than the hub will read for one request');
      }
      const page: RemotePage = await fetch({ offset, limit: MAX_PAGE_SIZE });
      this.#objects += page.objects.length;
      this.#skipped += page.skipped;
      yield* page.objects;
      offset = page.next;
    }
  }

  /** The matches below a container, the nearest first. */
  async *walk(server: RemoteServer, root: string, query: Query): AsyncGenerator<RemoteObject> {
    const containers = new Set([root]);
    for (const id of containers) {
      try {
        for await (const object of this.all((stretch) => server.browse(id, stretch))) {
          if (isContainer(object)) containers.add(object.id);
          if (matches(object, query)) yield object;
        }
      } catch (error) {
        if (id === root || !hasCode(error, 'not-found', 'not-container', 'forbidden')) throw error;
        this.#skipped++;
      }
    }
  }

  async page(source: AsyncIterable<RemoteObject>, { offset, limit, sort = [] }: Asked): Promise<RemotePage> {
    const end = offset + limit;
    const all: RemoteObject[] = [];
    for await (const object of source) {
      if (!sort.length && all.length === end) return { objects: all.slice(offset), next: end, skipped: this.#skipped };
      if (all.push(object) > MAX_SORTED_OBJECTS && sort.length) {
        throw new TooMuch(`sort this way, and the hub sorts at most ${MAX_SORTED_OBJECTS} objects for it`);
      }
    }
    const objects = (sort.length ? sorted(all, sort) : all).slice(offset, end);
    return { objects, next: end < all.length ? end : undefined, total: all.length, skipped: this.#skipped };
  }
}
