import { catalog, objectIdSchema, preparationSchema, transcode } from '@hearth/contracts';
import { z } from 'zod';
import { originsFor } from '../clients.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const copySchema = preparationSchema.omit({ path: true }).extend({ url: z.string() });

export function addCopyRoutes(api: Api, { bus, settings }: ApiParts): void {
  api.put(
    '/objects/:id/copies/:rendition',
    {
      schema: {
        operationId: 'prepareCopy',
        summary: 'Has a whole rendition made in the background. Ask again until it is ready',
        params: z.object({ id: objectIdSchema, rendition: z.string().describe('Such as opus-k128.ogg') }),
        response: replies({ 200: copySchema, 202: copySchema }),
      },
    },
    async (request, reply) => {
      const { id, refId = id } = (await bus.ask(catalog.object, { id: request.params.id })).object;
      const { path, ...copy } = await bus.ask(transcode.prepare, { id: refId, rendition: request.params.rendition });
      const url = originsFor(request, settings)['http-get'] + path;
      return reply.code(copy.state === 'ready' ? 200 : 202).send({ ...copy, url });
    },
  );
}
