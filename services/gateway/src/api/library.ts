import { catalog, type MediaObject, objectIdSchema } from '@hearth/contracts';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { mediaOriginFor } from '../clients.ts';
import { type Listing, readListing } from '../paging.ts';
import { type ApiPage, apiObjectSchema, apiPageSchema, toApiObject } from './objects.ts';
import { listingParameters, searchParameters, searchQuery } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const params = z.object({ id: objectIdSchema.describe('The root is "0"') });

export function addLibraryRoutes(api: Api, { bus, settings }: ApiParts): void {
  async function page(request: FastifyRequest, listing: Listing): Promise<ApiPage> {
    const { collector, first } = await readListing(listing, () => {
      const objects: MediaObject[] = [];
      return { objects, add: (object) => objects.push(object) > 0 };
    });
    const origin = mediaOriginFor(request, settings);
    const objects = collector.objects.map((object) => toApiObject(object, origin));
    return { objects, total: first.total, revision: first.revision };
  }

  api.get(
    '/objects/:id',
    {
      schema: {
        operationId: 'getObject',
        summary: 'One object, with all its tags',
        params,
        response: replies({ 200: apiObjectSchema }),
      },
    },
    async (request) => {
      const { object } = await bus.ask(catalog.object, request.params);
      return toApiObject(object, mediaOriginFor(request, settings));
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
