import { catalog, hasCode, type Sort } from '@hearth/contracts';
import { hasFlag } from '@hearth/dlna';
import type { Bus } from '@hearth/runtime';
import {
  parseSearchCriteria,
  parseSortCriteria,
  type ReplyValues,
  requiredArgument,
  type SoapArguments,
  UpnpError,
  ui4Argument,
} from '@hearth/upnp';
import type { CatalogPages } from '../cards/catalog-pages.ts';
import type { Client } from '../clients.ts';
import { type Listing, readListing, type Stretch } from '../paging.ts';
import type { Audience } from '../upnp/service.ts';
import { isSizeLimited, ListingReply } from './listing-reply.ts';
import { type Target, targetOf, toCatalogId } from './object-ids.ts';
import type { ListSource, WrittenLists } from './written-lists.ts';
import { formOf, writeObjects } from './written-objects.ts';

/** About as many objects as fit a limited reply, so that few are fetched in vain. */
const LIMITED_PAGE_SIZE = 250;

export interface Library {
  readonly bus: Bus;
  readonly pages: CatalogPages;
  readonly lists: WrittenLists;
}

export async function browse(
  { bus, pages, lists }: Library,
  values: SoapArguments,
  audience: Audience,
): Promise<ReplyValues> {
  const { device, client } = audience;
  // Xbox 360 gives the argument Search's name.
  const target = targetOf(device, values.get('ContainerID') ?? requiredArgument(values, 'ObjectID'));
  const id = target.catalogId;
  const flag = requiredArgument(values, 'BrowseFlag').trim();
  // The root's update id is the system's.
  const updateId = (page: Pick<Stretch, 'revision' | 'containerRevision'>): number =>
    id === device.rootId ? page.revision : page.containerRevision;

  if (flag === 'BrowseMetadata') {
    const found = await bus.ask(catalog.object, { id });
    const reply = new ListingReply(client);
    reply.add(writeObjects([found.object], target, client, values.get('Filter') ?? ''));
    return reply.values(1, updateId(found));
  }
  if (flag !== 'BrowseDirectChildren') {
    throw new UpnpError('invalidArguments', 'BrowseFlag must be BrowseMetadata or BrowseDirectChildren');
  }
  let sort: Sort | undefined;
  const { collector, first } = await list(lists, values, target, audience, {
    async fetch(edition, offset, limit) {
      sort ??= await orderOf(bus, id, values, client);
      return pages.page(edition, { id, sort }, offset, limit);
    },
    versionedBy: 'containerRevision',
  });
  return collector.values(first.total, updateId(first));
}

export async function search(
  { pages, lists }: Library,
  values: SoapArguments,
  audience: Audience,
): Promise<ReplyValues> {
  const { device, client } = audience;
  if (hasFlag(client.flags, 'excludeSearch')) {
    throw new UpnpError('invalidAction', "Search is turned off by this device's compatibility flags");
  }
  const target = targetOf(device, requiredArgument(values, 'ContainerID'), 'noSuchContainer');
  const criteria = requiredArgument(values, 'SearchCriteria');
  const query = parseSearchCriteria(criteria, (id) => toCatalogId(device, id));
  const sort = parseSortCriteria(values.get('SortCriteria') ?? '');
  const { collector, first } = await list(lists, values, target, audience, {
    fetch: (edition, offset, limit) => pages.page(edition, { id: target.catalogId, sort, query }, offset, limit),
    versionedBy: 'revision',
    criteria,
  }).catch((error: unknown) => {
    if (hasCode(error, 'not-found')) throw new UpnpError('noSuchContainer', error.message);
    throw hasCode(error, 'invalid') ? new UpnpError('badSearchCriteria', error.message) : error;
  });
  return collector.values(first.total, first.revision);
}

async function list(
  lists: WrittenLists,
  values: SoapArguments,
  target: Target,
  { device, client }: Audience,
  { fetch, versionedBy, criteria }: Pick<ListSource, 'fetch'> & Pick<Listing, 'versionedBy'> & { criteria?: string },
): Promise<{ collector: ListingReply; first: Stretch }> {
  const filter = values.get('Filter') ?? '';
  const offset = ui4Argument(values, 'StartingIndex', 0);
  const count = ui4Argument(values, 'RequestedCount', 0) || Number.POSITIVE_INFINITY;
  const sort = values.get('SortCriteria') ?? '';
  const searched = criteria === undefined ? '' : `\0${criteria}`;
  const source: ListSource = {
    // No text from XML holds a NUL.
    key: `${formOf(client)}\0${device.rootId}\0${target.askedId}\0${filter}\0${sort}${searched}`,
    isSearch: criteria !== undefined,
    fetch,
    write: (objects) => writeObjects(objects, target, client, filter),
  };
  const shelf = await lists.open();
  const pageSize = isSizeLimited(client) ? LIMITED_PAGE_SIZE : undefined;
  const read = await readListing(
    { fetch: (from, limit) => lists.page(shelf, source, from, limit), versionedBy, offset, count, pageSize },
    () => new ListingReply(client),
  );
  const { collector, first } = read;
  lists.readAhead(shelf, source, { offset, count: collector.count, bytes: collector.bytes, total: first.total });
  return read;
}

/** A profile imposes its order only on folders. Any other container, such as a playlist, has one that means something. */
async function orderOf(bus: Bus, id: string, values: SoapArguments, { profile }: Client): Promise<Sort> {
  const asked = parseSortCriteria(values.get('SortCriteria') ?? '');
  if (asked.length > 0 || profile.order.length === 0) return asked;
  const { object } = await bus.ask(catalog.object, { id });
  return object.kind === 'folder' ? profile.order.map((field) => ({ field, descending: false })) : [];
}
