import { catalog, hubStatusSchema } from '@hearth/contracts';
import { VERSION } from '@hearth/runtime';
import { z } from 'zod';
import { MAIN_DEVICE_KEY } from '../identity/devices.ts';
import { hubStatus } from '../status.ts';
import { requireAdmin } from './admin.ts';
import { pagingParameters } from './parameters.ts';
import { type Api, type ApiParts, replies } from './route.ts';

export function addHubRoutes(api: Api, { bus, settings, devices }: ApiParts): void {
  api.get(
    '/status',
    {
      schema: {
        operationId: 'getStatus',
        summary: 'The library, the scan, the sources and the network',
        response: replies({ 200: hubStatusSchema }),
      },
    },
    () => hubStatus(bus, devices.get(MAIN_DEVICE_KEY)),
  );

  api.get(
    '/version',
    {
      schema: {
        operationId: 'getVersion',
        summary: "Hearth's version, even while other services are away",
        response: replies({ 200: z.object({ version: z.string() }) }),
      },
    },
    async () => ({ version: VERSION }),
  );

  api.get(
    '/problems',
    {
      schema: {
        operationId: 'listProblems',
        summary: 'Unreadable files, unresolved entries and failed sources, each with the cause',
        querystring: pagingParameters,
        response: replies({ 200: catalog.problems.reply }),
      },
    },
    ({ query }) => bus.ask(catalog.problems, query),
  );

  api.post(
    '/rescan',
    {
      onRequest: requireAdmin(settings.adminToken),
      schema: {
        operationId: 'rescan',
        summary: 'Starts a scan, whose progress the status shows',
        security: [{ adminToken: [] }],
        body: z
          .strictObject({ full: z.boolean().optional().describe('Also reread files that look unchanged') })
          .nullish(),
        response: replies({ 202: catalog.rescan.reply }),
      },
    },
    async ({ body }, reply) => reply.code(202).send(await bus.ask(catalog.rescan, body ?? {})),
  );
}
