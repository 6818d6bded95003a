import { catalog, hasCode, type Page, type Sort } from '@hearth/contracts';
import { hasFlag } from '@hearth/dlna';
import type { Bus } from '@hearth/runtime';
import {
  parseSearchCriteria,
  parseSortCriteria,
  requiredArgument,
  type SoapArguments,
  type SoapValues,
  UpnpError,
  ui4Argument,
} from '@hearth/upnp';
import type { Client } from '../clients.ts';
import { type Listing, readListing } from '../paging.ts';
import type { Audience } from '../upnp/service.ts';
import { isSizeLimited, ListingReply } from './listing-reply.ts';
import { type Target, targetOf, toCatalogId } from './object-ids.ts';

/** About as many objects as fit a limited reply, so that few are fetched in vain. */
const LIMITED_PAGE_SIZE = 250;

export async function browse(bus: Bus, values: SoapArguments, { device, client }: Audience): Promise<SoapValues> {
  // Xbox 360 gives the argument Search's name.
  const target = targetOf(device, values.get('ContainerID') ?? requiredArgument(values, 'ObjectID'));
  const id = target.catalogId;
  const flag = requiredArgument(values, 'BrowseFlag').trim();
  // The root's update id is the system's.
  const updateId = (page: Omit<Page, 'objects' | 'total'>): number =>
    id === device.rootId ? page.revision : page.containerRevision;

  if (flag === 'BrowseMetadata') {
    const found = await bus.ask(catalog.object, { id });
    const reply = new ListingReply(target, client, values.get('Filter') ?? '');
    reply.add(found.object);
    return reply.values(1, updateId(found));
  }
  if (flag !== 'BrowseDirectChildren') {
    throw new UpnpError('invalidArguments', 'BrowseFlag must be BrowseMetadata or BrowseDirectChildren');
  }
  const asked = parseSortCriteria(values.get('SortCriteria') ?? '');
  const sort = asked.length || !client.profile.order.length ? asked : await imposedOrder(bus, id, client);
  const { collector, first } = await list(values, target, client, {
    fetch: (offset, limit) => bus.ask(catalog.browse, { id, offset, limit, sort }),
    versionedBy: 'containerRevision',
  });
  return collector.values(first.total, updateId(first));
}

export async function search(bus: Bus, values: SoapArguments, { device, client }: Audience): Promise<SoapValues> {
  if (hasFlag(client.flags, 'excludeSearch')) {
    throw new UpnpError('invalidAction', "Search is turned off by this device's compatibility flags");
  }
  const target = targetOf(device, requiredArgument(values, 'ContainerID'), 'noSuchContainer');
  const query = parseSearchCriteria(requiredArgument(values, 'SearchCriteria'), (id) => toCatalogId(device, id));
  const sort = parseSortCriteria(values.get('SortCriteria') ?? '');
  const { collector, first } = await list(values, target, client, {
    fetch: (offset, limit) => bus.ask(catalog.search, { id: target.catalogId, offset, limit, sort, query }),
    versionedBy: 'revision',
  }).catch((error: unknown) => {
    if (hasCode(error, 'not-found')) throw new UpnpError('noSuchContainer', error.message);
    throw hasCode(error, 'invalid') ? new UpnpError('badSearchCriteria', error.message) : error;
  });
  return collector.values(first.total, first.revision);
}

function list(
  values: SoapArguments,
  target: Target,
  client: Client,
  source: Pick<Listing, 'fetch' | 'versionedBy'>,
): Promise<{ collector: ListingReply; first: Page }> {
  const filter = values.get('Filter') ?? '';
  const listing = {
    ...source,
    offset: ui4Argument(values, 'StartingIndex', 0),
    count: ui4Argument(values, 'RequestedCount', 0) || Number.POSITIVE_INFINITY,
    pageSize: isSizeLimited(client) ? LIMITED_PAGE_SIZE : undefined,
  };
  return readListing(listing, () => new ListingReply(target, client, filter));
}

/** Only for folders. Every other container, such as a playlist or Recently Added, has an order that means something. */
async function imposedOrder(bus: Bus, id: string, { profile }: Client): Promise<Sort> {
  const { object } = await bus.ask(catalog.object, { id });
  return object.kind === 'folder' ? profile.order.map((field) => ({ field, descending: false })) : [];
}
