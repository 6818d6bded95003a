import { MAX_PAGE_SIZE, MAX_REMOTE_ID_LENGTH, remoteObjectSchema, remotePageSchema } from '@hearth/contracts';
import { callerAddress, inSubnet, plainAddress } from '@hearth/runtime';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { cancelled } from '../servers/api-clients.ts';
import { remoteSortFields } from '../servers/criteria.ts';
import { browsePage, searchPage } from '../servers/pages.ts';
import { playableRemote } from '../servers/playable.ts';
import { type RemoteServer, remoteServer } from '../servers/remote-server.ts';
import { capabilitiesSchema } from './objects.ts';
import { clientParameters, listingParameters, searchParameters, serverParameters } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const remoteId = z.string().min(1).max(MAX_REMOTE_ID_LENGTH);
const params = serverParameters.extend({ id: remoteId.describe('The root is "0"') });
const limit = z.coerce.number().int().min(1).max(MAX_PAGE_SIZE).default(100);

type Request = FastifyRequest<{ Params: { server: string }; Querystring: { client?: string } }>;

export function addRemoteLibraryRoutes(api: Api, { bus, apiClients }: ApiParts): void {
  /** The server's work ends when the client cancels it or hangs up. */
  function reach(request: Request, reply: FastifyReply): [RemoteServer, ReturnType<typeof playableRemote>] {
    const [{ server }, { client }] = [request.params, request.query];
    const { protocolInfo, preferLocalAddresses = false } = apiClients.preferencesOf(client);
    const controller = new AbortController();
    const forget = client === undefined ? undefined : apiClients.track(client, server, controller);
    reply.raw.once('close', () => {
      forget?.();
      controller.abort(cancelled());
    });
    const preferLocal = preferLocalAddresses && isOnThisMachine(request);
    return [remoteServer(bus, server, preferLocal, controller.signal), playableRemote(protocolInfo)];
  }

  api.get(
    '/servers/:server/capabilities',
    {
      schema: {
        operationId: 'getServerCapabilities',
        summary: 'What another server can be searched and sorted by',
        params: serverParameters,
        querystring: clientParameters,
        response: replies({ 200: capabilitiesSchema }),
      },
    },
    async (request, reply) => {
      const [server] = reach(request, reply);
      return { ...(await server.capabilities()), sortFields: [...remoteSortFields] };
    },
  );

  api.get(
    '/servers/:server/objects/:id',
    {
      schema: {
        operationId: 'getServerObject',
        summary: 'One object of another server',
        params,
        querystring: clientParameters,
        response: replies({ 200: remoteObjectSchema }),
      },
    },
    async (request, reply) => {
      const [server, playable] = reach(request, reply);
      return playable(await server.object(request.params.id));
    },
  );

  api.get(
    '/servers/:server/objects/:id/children',
    {
      schema: {
        operationId: 'listServerChildren',
        summary: "A page of another server's container. The next page starts at `next`",
        params,
        querystring: listingParameters.extend({ limit }),
        response: replies({ 200: remotePageSchema }),
      },
    },
    async (request, reply) => {
      const [server, playable] = reach(request, reply);
      const page = await browsePage(server, request.params.id, request.query);
      return { ...page, objects: page.objects.map(playable) };
    },
  );

  api.get(
    '/servers/:server/search',
    {
      schema: {
        operationId: 'searchServer',
        summary: "A page of another server's matching objects. The next page starts at `next`",
        params: serverParameters,
        querystring: searchParameters.extend({
          limit,
          container: remoteId.default('0').describe('Search only below this container'),
        }),
        response: replies({ 200: remotePageSchema }),
      },
    },
    async (request, reply) => {
      const { query } = request;
      const [server, playable] = reach(request, reply);
      const page = await searchPage(server, query.container, query);
      return { ...page, objects: page.objects.map(playable) };
    },
  );
}

/** A loopback URL is of no use to a client on another machine. */
function isOnThisMachine(request: FastifyRequest): boolean {
  const caller = callerAddress(request);
  return caller === plainAddress(request.socket.localAddress) || inSubnet(caller, '127.0.0.0/8');
}
