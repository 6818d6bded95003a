import { join } from 'node:path';
import { mediaOrigin, sourcePath } from '@hearth/dlna';
import {
  type Connections,
  createHttpServer,
  listen,
  type RunningService,
  type ServiceHostSettings,
  type Settings,
  serviceHost,
} from '@hearth/runtime';
import { Artwork } from './art/artwork.ts';
import { ArtCache } from './art/cache.ts';
import { createConverter } from './conversions/converter.ts';
import { Workers } from './conversions/workers.ts';
import { addMediaRoutes, type RouteSettings } from './routes.ts';

export type StreamSettings = RouteSettings & ServiceHostSettings & Pick<Settings, 'data' | 'artCacheMb'>;

export async function startStream(
  settings: StreamSettings,
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
): Promise<RunningService> {
  const artwork = new Artwork(new ArtCache(join(settings.data, 'cache', 'art'), settings.artCacheMb * 1e6, log), log);
  const workers = new Workers(bus);
  const converter = createConverter(workers, async ({ id, location }) => ({
    url: mediaOrigin(await serviceHost(settings), settings.port) + sourcePath(id, location.media.extension),
  }));
  const { allowedHosts, serviceAddress } = settings;
  const server = createHttpServer({ ...settings, allowedHosts: allowedHosts.concat(serviceAddress ?? []) }, log);
  addMediaRoutes(server, settings, { bus, log, artwork, converter });
  await listen(server, settings.port + 1);
  return {
    async stop() {
      workers.close();
      await Promise.all([server.close(), artwork.stop()]);
    },
  };
}
