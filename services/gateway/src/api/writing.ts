import { ANY_CONTAINER, catalog, type MediaObject, objectIdSchema, writing } from '@hearth/contracts';
import { streamBodies, takeBody } from '@hearth/runtime';
import type { FastifyRequest } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { mediaOriginFor } from '../clients.ts';
import { deliver } from '../writing/deliver.ts';
import { requireAdmin } from './admin.ts';
import { type ApiObject, apiObjectSchema, toApiObject } from './objects.ts';
import { type Api, type ApiParts, replies } from './route.ts';

export const titleBody = z.strictObject({ title: z.string().min(1).max(1000) });
export const fileName = z.string().min(1).max(1000).describe("The file's name, with its extension");
export const CHOSEN_CONTAINER = `${ANY_CONTAINER} lets the server choose`;
/** For the OpenAPI document only: the body is not parsed. */
export const rawBody = {
  consumes: ['application/octet-stream'],
  body: z.unknown().meta({ type: 'string', format: 'binary' }),
};

const params = z.object({ id: objectIdSchema });
const container = z.object({ id: objectIdSchema.describe(CHOSEN_CONTAINER) });

/** Changes to the hub's own writable folders. */
export function addWritingRoutes(api: Api, { bus, settings }: ApiParts): void {
  const onRequest = requireAdmin(settings.adminToken);
  const security = [{ adminToken: [] }];
  const shown = (request: FastifyRequest, { object }: { object: MediaObject }): ApiObject =>
    toApiObject(object, mediaOriginFor(request, settings));

  api.register(async (scope) => {
    streamBodies(scope);
    scope.withTypeProvider<ZodTypeProvider>().put(
      '/objects/:id/files/:name',
      {
        onRequest,
        schema: {
          operationId: 'uploadFile',
          summary: 'Stores the body as a new file. For a cover or a subtitle, the reply is the folder',
          security,
          params: container.extend({ name: fileName }),
          ...rawBody,
          response: replies({ 201: apiObjectSchema }),
        },
      },
      async (request, reply) => {
        const body = takeBody(reply);
        const mime = request.headers['content-type']?.slice(0, 200);
        const { ticket } = await bus.ask(writing.reserve, { ...request.params, mime, size: body.size });
        const id = await deliver(bus, ticket, body);
        return reply.code(201).send(shown(request, await bus.ask(catalog.object, { id })));
      },
    );
  });

  api.post(
    '/objects/:id/folders',
    {
      onRequest,
      schema: {
        operationId: 'createFolder',
        summary: 'Makes a folder in a writable one',
        security,
        params: container,
        body: titleBody,
        response: replies({ 201: apiObjectSchema }),
      },
    },
    async (request, reply) =>
      reply.code(201).send(shown(request, await bus.ask(writing.createFolder, { ...request.params, ...request.body }))),
  );

  api.patch(
    '/objects/:id',
    {
      onRequest,
      schema: {
        operationId: 'renameObject',
        summary: 'Renames a folder, or a file with its sidecars. The id stays',
        security,
        params,
        body: titleBody,
        response: replies({ 200: apiObjectSchema }),
      },
    },
    async (request) => shown(request, await bus.ask(writing.rename, { ...request.params, ...request.body })),
  );

  api.delete(
    '/objects/:id',
    {
      onRequest,
      schema: {
        operationId: 'deleteObject',
        summary: 'Moves a folder, or a file with its sidecars, to the trash',
        security,
        params,
        response: replies({ 204: z.undefined() }),
      },
    },
    async (request, reply) => {
      await bus.ask(writing.destroy, request.params);
      return reply.code(204).send();
    },
  );
}
