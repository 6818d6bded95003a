import { catalog, sourceConfigSchema, sourceStatusSchema, sources } from '@hearth/contracts';
import { z } from 'zod';
import { requireAdmin } from './admin.ts';
import { type Api, type ApiParts, replies } from './route.ts';

export function addSourceRoutes(api: Api, { bus, settings }: ApiParts): void {
  const onRequest = requireAdmin(settings.adminToken);
  const security = [{ adminToken: [] }];

  api.get(
    '/sources',
    {
      schema: {
        operationId: 'listSources',
        summary: 'Folders, feeds and other sources, with their state',
        response: replies({ 200: z.object({ sources: z.array(sourceStatusSchema) }) }),
      },
    },
    () => bus.ask(catalog.status, {}),
  );

  api.post(
    '/sources',
    {
      onRequest,
      schema: {
        operationId: 'addSource',
        summary: 'Adds a source that a backend fills, and waits a while for its first listing',
        security,
        body: sourceConfigSchema,
        response: replies({ 201: sourceStatusSchema }),
      },
    },
    async ({ body }, reply) => reply.code(201).send(await bus.ask(sources.add, body)),
  );

  api.delete(
    '/sources/:name',
    {
      onRequest,
      schema: {
        operationId: 'removeSource',
        summary: 'Removes a source that was added',
        security,
        params: z.object({ name: z.string() }),
        response: replies({ 204: z.undefined() }),
      },
    },
    async ({ params }, reply) => {
      await bus.ask(sources.remove, params);
      return reply.code(204).send();
    },
  );
}
