import type { Query, Sort } from '@hearth/contracts';
import { fold } from '@hearth/runtime/fold';
import { type Container, listingKey, type Navigator } from '../browse/navigator.ts';
import { type Sql, sql } from '../store/sql.ts';
import { orders, selectIds } from '../tree/lists.ts';
import type { Branch, Listing } from '../tree/place.ts';
import { conditionOf, type SearchContext } from './conditions.ts';

/** What is found. With a `parent`, it is shown as that container's children, and otherwise as originals. */
export async function search(
  navigator: Navigator,
  container: Container,
  { query, sort }: { readonly query: Query; readonly sort: Sort },
  indexedTags: ReadonlySet<string>,
): Promise<{ listing: Listing; parent?: Container }> {
  const { snapshot } = navigator;
  const context = { database: snapshot.database, indexedTags };
  const key = `${listingKey(container.object.id, sort)} ${JSON.stringify(query)}`;
  const named = namedParent(query);
  const parent = named && (await navigator.container(named.id).catch(() => undefined));
  if (named && parent) {
    const children = await navigator.children(parent, sort);
    const listing = await snapshot.listing(key, () => matchingChildren(children, named.rest, context));
    return { listing, parent };
  }
  const listing = await snapshot.listing(key, async () => {
    const where = sql`(${container.place.scope}) and ${findable(query)} and ${await conditionOf(query, context)}`;
    return { head: [], ids: await selectIds(snapshot.database, where, sort, orders.containersFirst) };
  });
  return { listing };
}

/** A person is found once, as an artist, unless the query asks for a role: then the people in that role are. */
function findable(query: Query): Sql {
  const roles = tagListsIn(query).flatMap((tags) => (tags.includes('artist') ? [] : tags));
  return sql`(tag is null or tag in ('artist', 'genre') or (kind = 'person' and tag = any(${roles})))`;
}

function tagListsIn(query: Query): string[][] {
  if ('terms' in query) return query.terms.flatMap(tagListsIn);
  return 'field' in query && typeof query.field !== 'string' ? [query.field.tags] : [];
}

/** Clients follow a path by asking for a title under a parent, and mean the children as Browse shows them. */
function namedParent(query: Query): { id: string; rest: Query } | undefined {
  const conjuncts = (part: Query): Query[] => (part.op === 'and' ? part.terms.flatMap(conjuncts) : [part]);
  const terms = conjuncts(query);
  const named = terms.find((term) => term.op === 'compare' && term.field === 'parentId' && term.comparison === '=');
  if (named?.op !== 'compare') return undefined;
  return { id: named.value, rest: { op: 'and', terms: terms.filter((term) => term !== named) } };
}

async function matchingChildren(
  { head, ids, entries }: Listing,
  query: Query,
  context: SearchContext,
): Promise<Listing> {
  const stored = [...head.filter((child) => typeof child === 'number'), ...ids];
  const where = sql`id = any(${stored}) and ${await conditionOf(query, context)}`;
  const matching = new Set(await selectIds(context.database, where, [], orders.title));
  return {
    head: head.filter((child) => (typeof child === 'number' ? matching.has(child) : branchMatches(child, query))),
    ids: ids.filter((id) => matching.has(id)),
    entries: entries?.filter((_, index) => matching.has(ids[index] ?? 0)),
  };
}

/** A branch has a kind and a title, and nothing else. */
function branchMatches(branch: Branch, query: Query): boolean {
  switch (query.op) {
    case 'and':
      return query.terms.every((term) => branchMatches(branch, term));
    case 'or':
      return query.terms.some((term) => branchMatches(branch, term));
    case 'not':
      return !branchMatches(branch, query.term);
    case 'kind':
      return query.kinds.includes(branch.kind ?? 'group');
    case 'exists':
      return query.field === 'title' || query.field === 'id' || query.field === 'parentId';
    case 'compare': {
      const [title, value] = [fold(branch.title), fold(query.value)];
      const outcomes = {
        '=': title === value,
        '<': title < value,
        '<=': title <= value,
        '>': title > value,
        '>=': title >= value,
        contains: title.includes(value),
        startsWith: title.startsWith(value),
        matches: false,
      };
      return query.field === 'title' && outcomes[query.comparison];
    }
  }
}
