import { MAX_REMOTE_ID_LENGTH, remoteObjectSchema, servers } from '@hearth/contracts';
import { streamBodies, takeBody } from '@hearth/runtime';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { uploadToServer } from '../writing/remote-upload.ts';
import { requireAdmin } from './admin.ts';
import { serverParameters } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';
import { CHOSEN_CONTAINER, fileName, rawBody, titleBody } from './writing.ts';

const remoteId = z.string().min(1).max(MAX_REMOTE_ID_LENGTH);
const params = serverParameters.extend({ id: remoteId });
const container = serverParameters.extend({ id: remoteId.describe(CHOSEN_CONTAINER) });

/** Changes to other servers that allow them. */
export function addRemoteWritingRoutes(api: Api, { bus, settings }: ApiParts): void {
  const onRequest = requireAdmin(settings.adminToken);
  const security = [{ adminToken: [] }];

  api.register(async (scope) => {
    streamBodies(scope);
    scope.withTypeProvider<ZodTypeProvider>().put(
      '/servers/:server/objects/:id/files/:name',
      {
        onRequest,
        schema: {
          operationId: 'uploadServerFile',
          summary: 'Sends the body to another server as a new item',
          security,
          params: container.extend({ name: fileName }),
          ...rawBody,
          response: replies({ 201: remoteObjectSchema }),
        },
      },
      async ({ params, headers }, reply) => {
        const upload = { ...params, contentType: headers['content-type'] };
        return reply.code(201).send(await uploadToServer(bus, upload, takeBody(reply)));
      },
    );
  });

  api.post(
    '/servers/:server/objects/:id/folders',
    {
      onRequest,
      schema: {
        operationId: 'createServerFolder',
        summary: 'Makes a folder on another server',
        security,
        params: container,
        body: titleBody,
        response: replies({ 201: remoteObjectSchema }),
      },
    },
    async ({ params, body }, reply) =>
      reply.code(201).send((await bus.ask(servers.createFolder, { ...params, ...body })).object),
  );

  api.patch(
    '/servers/:server/objects/:id',
    {
      onRequest,
      schema: {
        operationId: 'renameServerObject',
        summary: "Changes the title of another server's object",
        security,
        params,
        body: titleBody,
        response: replies({ 200: remoteObjectSchema }),
      },
    },
    async ({ params, body }) => (await bus.ask(servers.rename, { ...params, ...body })).object,
  );

  api.delete(
    '/servers/:server/objects/:id',
    {
      onRequest,
      schema: {
        operationId: 'deleteServerObject',
        summary: "Destroys another server's object",
        security,
        params,
        response: replies({ 204: z.undefined() }),
      },
    },
    async ({ params }, reply) => {
      await bus.ask(servers.destroy, params);
      return reply.code(204).send();
    },
  );
}
