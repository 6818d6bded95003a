import { MAX_DECLARED_LENGTH, parseProtocolInfoList } from '@hearth/dlna';
import { z } from 'zod';
import { clientIdSchema, serverIdSchema } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';

const MAX_DECLARED_ENTRIES = 2000;

const params = z.object({ client: clientIdSchema });

const preferencesSchema = z.strictObject({
  protocolInfo: z
    .string()
    .max(MAX_DECLARED_LENGTH)
    .superRefine((list, context) => {
      const entries = parseProtocolInfoList(list);
      const wrong = entries.indexOf(undefined);
      if (wrong >= 0) context.addIssue(`entry ${wrong + 1} must have four fields, as http-get:*:audio/mpeg:* has`);
      if (entries.length > MAX_DECLARED_ENTRIES) context.addIssue(`must have at most ${MAX_DECLARED_ENTRIES} entries`);
    })
    .trim()
    .optional()
    .describe('What the client plays, as a comma-separated list. Only such resources come back'),
  preferLocalAddresses: z
    .boolean()
    .optional()
    .describe("For a client on the hub's machine: true for loopback URLs, false for ones that other devices can use"),
});

export function addApiClientRoutes(api: Api, { apiClients }: ApiParts): void {
  api.put(
    '/clients/:client',
    {
      schema: {
        operationId: 'setClient',
        summary: "Keeps a client's preferences for the requests that name it, until it has been idle for an hour",
        params,
        body: preferencesSchema,
        response: replies({ 200: preferencesSchema }),
      },
    },
    async ({ params, body }) => {
      apiClients.set(params.client, body);
      return body;
    },
  );

  api.delete(
    '/clients/:client',
    {
      schema: {
        operationId: 'releaseClient',
        summary: "Cancels a client's requests and forgets it",
        params,
        response: replies({ 204: z.undefined() }),
      },
    },
    async ({ params }, reply) => {
      apiClients.release(params.client);
      return reply.code(204).send();
    },
  );

  api.delete(
    '/clients/:client/requests',
    {
      schema: {
        operationId: 'cancelRequests',
        summary: "Cancels a client's outstanding reads of other servers, which then fail with 409",
        params,
        querystring: z.strictObject({ server: serverIdSchema.optional().describe('Only those of this server') }),
        response: replies({ 200: z.object({ cancelled: z.number() }) }),
      },
    },
    async ({ params, query }) => ({ cancelled: apiClients.cancel(params.client, query.server) }),
  );
}
