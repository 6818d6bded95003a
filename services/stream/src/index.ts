import { join } from 'node:path';
import { type Connections, createHttpServer, listen, type RunningService, type Settings } from '@hearth/runtime';
import { Artwork } from './art/artwork.ts';
import { ArtCache } from './art/cache.ts';
import { addMediaRoutes, type RouteSettings } from './routes.ts';

export type StreamSettings = RouteSettings & Pick<Settings, 'data' | 'artCacheMb'>;

export async function startStream(
  settings: StreamSettings,
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
): Promise<RunningService> {
  const artwork = new Artwork(new ArtCache(join(settings.data, 'cache', 'art'), settings.artCacheMb * 1e6, log), log);
  const server = createHttpServer(settings, log);
  addMediaRoutes(server, settings, { bus, log, artwork });
  await listen(server, settings.port + 1);
  return {
    async stop() {
      await Promise.all([server.close(), artwork.stop()]);
    },
  };
}
