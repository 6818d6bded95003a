import { rm } from 'node:fs/promises';
import { type MediaObject, UPLOADS_PREFIX, writing } from '@hearth/contracts';
import { mediaOrigin } from '@hearth/dlna';
import {
  type Bus,
  type ServiceHostSettings,
  type Settings,
  serviceHost,
  streamBodies,
  takeBody,
  type UploadLimits,
  type Withdraw,
} from '@hearth/runtime';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { pathBytes } from '../files.ts';
import { receive } from './receive.ts';

export type UploadSettings = UploadLimits & ServiceHostSettings & Pick<Settings, 'port'>;

/** Takes the bytes of uploads that the catalog has allowed. The ticket in the URL is all the authority there is. */
export function addUploadRoutes(server: FastifyInstance, settings: UploadSettings, bus: Bus): void {
  async function upload(ticket: string, reply: FastifyReply): Promise<MediaObject> {
    const body = takeBody(reply);
    const { path, size } = await bus.ask(writing.claim, { ticket, size: body.size });
    try {
      await receive(body.chunks, { path: pathBytes(path), size }, settings);
      return (await bus.ask(writing.finish, { ticket })).object;
    } catch (error) {
      // The catalog may be out of reach. If it has given the file its name, that stays.
      await rm(pathBytes(path), { force: true }).catch(() => {});
      await bus.ask(writing.abandon, { ticket }).catch(() => {});
      throw error;
    }
  }

  server.register(async (scope) => {
    streamBodies(scope);
    scope.post<{ Params: { ticket: string } }>(`${UPLOADS_PREFIX}:ticket`, async ({ params }, reply) => {
      const { id } = await upload(params.ticket, reply);
      return { id };
    });
  });
}

export function answerReceiver(settings: UploadSettings, bus: Bus): Withdraw {
  return bus.answer(writing.receiver, async () => ({
    origin: mediaOrigin(await serviceHost(settings), settings.port),
  }));
}
