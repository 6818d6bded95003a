import { allowListSchema, peers } from '@hearth/contracts';
import { z } from 'zod';
import { requireAdmin } from './admin.ts';
import { type Api, type ApiParts, replies } from './route.ts';

export function addNetworkRoutes(api: Api, { bus, settings }: ApiParts): void {
  api.post(
    '/network/rescan',
    {
      schema: {
        operationId: 'rescanNetwork',
        summary: 'Searches for servers and renderers again. Those that do not answer are lost a few seconds later',
        response: replies({ 202: z.object({}) }),
      },
    },
    async (_request, reply) => reply.code(202).send(await bus.ask(peers.rescan, {})),
  );

  api.get(
    '/network/allow-list',
    {
      schema: {
        operationId: 'getAllowList',
        summary: 'The networks on which other devices are looked for',
        response: replies({ 200: allowListSchema }),
      },
    },
    () => bus.ask(peers.allowList, {}),
  );

  api.put(
    '/network/allow-list',
    {
      onRequest: requireAdmin(settings.adminToken),
      schema: {
        operationId: 'setAllowList',
        summary: 'Replaces the allow-list. An entry is the name of an interface, an address, a subnet or an SSID',
        security: [{ adminToken: [] }],
        body: z.strictObject(allowListSchema.shape),
        response: replies({ 200: allowListSchema }),
      },
    },
    ({ body }) => bus.ask(peers.setAllowList, body),
  );
}
