import { apiServerSchema, catalog, type MediaObject, objectIdSchema, sortFieldSchema } from '@hearth/contracts';
import { searchCapabilities, sortCapabilities } from '@hearth/upnp';
import { z } from 'zod';
import { type Listing, readListing } from '../paging.ts';
import { type ApiPage, apiObjectSchema, apiPageSchema, capabilitiesSchema } from './objects.ts';
import { clientParameters, listingParameters, pagingParameters, searchParameters, searchQuery } from './parameters.ts';
import { type ClientRequest, presenterFor } from './presenter.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const params = z.object({ id: objectIdSchema.describe('The root is "0"') });

export function addLibraryRoutes(api: Api, parts: ApiParts): void {
  const { bus, settings } = parts;

  async function page(request: ClientRequest, listing: Listing): Promise<ApiPage> {
    const present = await presenterFor(request, parts);
    const { collector, first } = await readListing(listing, () => {
      const objects: MediaObject[] = [];
      return { objects, add: (more: MediaObject[]) => objects.push(...more) >= 0 };
    });
    return { objects: collector.objects.map(present), total: first.total, revision: first.revision };
  }

  api.get(
    '/capabilities',
    {
      schema: {
        operationId: 'getCapabilities',
        summary: 'What the library can be searched and sorted by, and whether it has a writable folder',
        response: replies({
          200: capabilitiesSchema.extend(apiServerSchema.pick({ canUpload: true, canCreateContainer: true }).shape),
        }),
      },
    },
    async () => ({
      searchAttrs: [...searchCapabilities],
      sortAttrs: [...sortCapabilities],
      sortFields: sortFieldSchema.options,
      canUpload: settings.writable.length > 0,
      canCreateContainer: settings.writable.length > 0,
    }),
  );

  api.get(
    '/objects/:id',
    {
      schema: {
        operationId: 'getObject',
        summary: 'One object, with all its tags',
        params,
        querystring: clientParameters,
        response: replies({ 200: apiObjectSchema }),
      },
    },
    async (request) => {
      const present = await presenterFor(request, parts);
      const { object } = await bus.ask(catalog.object, request.params);
      return present(object);
    },
  );

  api.get(
    '/objects/:id/children',
    {
      schema: {
        operationId: 'listChildren',
        summary: "A page of a container's children",
        params,
        querystring: listingParameters,
        response: replies({ 200: apiPageSchema }),
      },
    },
    (request) => {
      const { offset, limit: count, sort } = request.query;
      const { id } = request.params;
      return page(request, {
        fetch: (offset, limit) => bus.ask(catalog.browse, { id, offset, limit, sort }),
        versionedBy: 'containerRevision',
        offset,
        count,
      });
    },
  );

  api.get(
    '/objects/:id/related',
    {
      schema: {
        operationId: 'getRelated',
        summary: 'The album and the credited artists of a track or album',
        params,
        querystring: clientParameters,
        response: replies({ 200: z.object({ album: apiObjectSchema.optional(), artists: z.array(apiObjectSchema) }) }),
      },
    },
    async (request) => {
      const present = await presenterFor(request, parts);
      const { album, artists } = await bus.ask(catalog.related, request.params);
      return { album: album && present(album), artists: artists.map(present) };
    },
  );

  api.get(
    '/continue',
    {
      schema: {
        operationId: 'listResumable',
        summary: 'A page of the tracks and videos that have a resume point, the most recently played first',
        querystring: pagingParameters.extend(clientParameters.shape),
        response: replies({ 200: apiPageSchema }),
      },
    },
    async (request) => {
      const present = await presenterFor(request, parts);
      const { offset, limit } = request.query;
      const { objects, ...rest } = await bus.ask(catalog.resumable, { offset, limit });
      return { objects: objects.map(present), ...rest };
    },
  );

  api.get(
    '/search',
    {
      schema: {
        operationId: 'search',
        summary: 'A page of matching items and containers, each once',
        querystring: searchParameters,
        response: replies({ 200: apiPageSchema }),
      },
    },
    (request) => {
      const { offset, limit: count, sort, container: id } = request.query;
      const query = searchQuery(request.query);
      return page(request, {
        fetch: (offset, limit) => bus.ask(catalog.search, { id, offset, limit, sort, query }),
        versionedBy: 'revision',
        offset,
        count,
      });
    },
  );
}
