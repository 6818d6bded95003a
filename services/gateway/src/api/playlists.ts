import {
  catalog,
  entryNumberSchema,
  objectIdSchema,
  playlistItemsSchema,
  playlists,
  playlistTitleSchema,
} from '@hearth/contracts';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { mediaOriginFor } from '../clients.ts';
import { type ApiObject, apiObjectSchema, toApiObject } from './objects.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const params = z.object({ id: objectIdSchema });
const entryParams = params.extend({ entry: z.coerce.number().pipe(entryNumberSchema) });
const before = entryNumberSchema.optional().describe('The entry to go before; without it, the end');
const response = replies({ 200: apiObjectSchema });

/** Anyone at home may keep playlists and stickers, as they may through a TV or an MPD client. */
export function addPlaylistRoutes(api: Api, { bus, settings }: ApiParts): void {
  async function current(id: string, request: FastifyRequest): Promise<ApiObject> {
    const { object } = await bus.ask(catalog.object, { id });
    return toApiObject(object, mediaOriginFor(request, settings));
  }

  api.post(
    '/playlists',
    {
      schema: {
        operationId: 'createPlaylist',
        summary: 'Stores a new playlist. Its entries are its children',
        body: z.strictObject({ title: playlistTitleSchema, items: playlistItemsSchema.optional() }),
        response: replies({ 201: apiObjectSchema }),
      },
    },
    async (request, reply) =>
      reply.code(201).send(await current((await bus.ask(playlists.create, request.body)).id, request)),
  );

  api.patch(
    '/playlists/:id',
    {
      schema: {
        operationId: 'renamePlaylist',
        summary: 'Renames a stored playlist',
        params,
        body: z.strictObject({ title: playlistTitleSchema }),
        response,
      },
    },
    (request) =>
      bus.ask(playlists.rename, { ...request.params, ...request.body }).then(() => current(request.params.id, request)),
  );

  api.delete(
    '/playlists/:id',
    {
      schema: {
        operationId: 'deletePlaylist',
        summary: 'Deletes a stored playlist',
        params,
        response: replies({ 204: z.undefined() }),
      },
    },
    async (request, reply) => {
      await bus.ask(playlists.delete, request.params);
      return reply.code(204).send();
    },
  );

  api.post(
    '/playlists/:id/entries',
    {
      schema: {
        operationId: 'addPlaylistEntries',
        summary: 'Adds items to a stored playlist',
        params,
        body: z.strictObject({ items: playlistItemsSchema, before }),
        response,
      },
    },
    (request) =>
      bus.ask(playlists.add, { ...request.params, ...request.body }).then(() => current(request.params.id, request)),
  );

  api.patch(
    '/playlists/:id/entries/:entry',
    {
      schema: {
        operationId: 'movePlaylistEntry',
        summary: 'Moves an entry',
        params: entryParams,
        body: z.strictObject({ before }),
        response,
      },
    },
    (request) =>
      bus.ask(playlists.move, { ...request.params, ...request.body }).then(() => current(request.params.id, request)),
  );

  api.delete(
    '/playlists/:id/entries/:entry',
    { schema: { operationId: 'removePlaylistEntry', summary: 'Removes an entry', params: entryParams, response } },
    (request) => bus.ask(playlists.remove, request.params).then(() => current(request.params.id, request)),
  );

  api.patch(
    '/objects/:id/stickers',
    {
      schema: {
        operationId: 'setStickers',
        summary: 'Sets stickers such as rating, playCount and resumeMs; null removes one',
        params,
        body: z.record(z.string(), z.union([z.string(), z.number(), z.null()])),
        response: replies({ 200: z.record(z.string(), z.string()) }),
      },
    },
    async ({ params: { id }, body }) => {
      const stickers = Object.fromEntries(
        Object.entries(body).map(([name, value]) => [name, value === null ? null : String(value)]),
      );
      return (await bus.ask(catalog.setStickers, { id, stickers })).stickers;
    },
  );
}
