import { type ApiServer, apiRendererSchema, apiServerSchema, HearthError, merges } from '@hearth/contracts';
import { z } from 'zod';
import { listNeighbours } from '../servers/listing.ts';
import { requireAdmin } from './admin.ts';
import { serverParameters as params } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';

export function addServerRoutes(api: Api, { bus, settings, live }: ApiParts): void {
  const onRequest = requireAdmin(settings.adminToken);
  const security = [{ adminToken: [] }];

  async function known(id: string): Promise<ApiServer> {
    const server = (await listNeighbours(bus)).servers.find((each) => each.id === id);
    if (!server) throw new HearthError('not-found', `No server with the id ${id} is on the network or merged`);
    return server;
  }

  api.get(
    '/servers',
    {
      schema: {
        operationId: 'listServers',
        summary: 'The other media servers on the network, and merged ones that are away',
        response: replies({ 200: z.object({ servers: z.array(apiServerSchema) }) }),
      },
    },
    () => listNeighbours(bus),
  );

  api.get(
    '/renderers',
    {
      schema: {
        operationId: 'listRenderers',
        summary: 'The speakers, TVs and other renderers on the network',
        response: replies({ 200: z.object({ renderers: z.array(apiRendererSchema) }) }),
      },
    },
    () => listNeighbours(bus),
  );

  api.get(
    '/servers/:server',
    {
      schema: { operationId: 'getServer', summary: 'One server', params, response: replies({ 200: apiServerSchema }) },
    },
    (request) => known(request.params.server),
  );

  api.put(
    '/servers/:server/merge',
    {
      onRequest,
      schema: {
        operationId: 'mergeServer',
        summary: "Makes a server's items part of the library. They are read after the reply",
        security,
        params,
        response: replies({ 200: apiServerSchema }),
      },
    },
    async (request) => {
      const server = await known(request.params.server);
      const { source } = await bus.ask(merges.add, { server: server.id });
      live.refreshServers();
      return { ...server, merged: true, source };
    },
  );

  api.delete(
    '/servers/:server/merge',
    {
      onRequest,
      schema: {
        operationId: 'unmergeServer',
        summary: "Takes a server's items out of the library",
        security,
        params,
        response: replies({ 204: z.undefined() }),
      },
    },
    async (request, reply) => {
      await bus.ask(merges.remove, request.params);
      live.refreshServers();
      return reply.code(204).send();
    },
  );
}
