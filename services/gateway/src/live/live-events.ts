import type { ServerResponse } from 'node:http';
import { HearthError } from '@hearth/contracts';
import { type Connections, expectReader, type RunningService } from '@hearth/runtime';
import type { GatewaySettings } from '../settings.ts';
import { feedContainers } from './container-feed.ts';
import { Journal } from './journal.ts';
import { startLinks } from './links.ts';
import { feedNeighbours } from './neighbour-feed.ts';
import { feedPlayers } from './player-feed.ts';
import { feedSpeech } from './speech-feed.ts';
import { feedSync } from './sync-feed.ts';

const MAX_STREAMS = 512;
const MAX_STREAMS_PER_ADDRESS = 128;
/** Keeps proxies from closing a quiet stream, and lets both ends notice a dead one. */
const HEARTBEAT_MS = 15_000;

export interface Reader {
  readonly address: string;
  readonly mediaOrigin: string;
  readonly watch: readonly string[];
  readonly lastEventId: string | undefined;
}

export interface LiveEvents extends RunningService {
  /** Makes a response an event stream, or fails before anything is sent. */
  open(response: ServerResponse, reader: Reader): void;
  /** For a change that discovery does not know of, such as a merge. */
  refreshServers(): void;
}

export function startLiveEvents(settings: GatewaySettings, connections: Pick<Connections, 'bus' | 'log'>): LiveEvents {
  const journal = new Journal();
  const neighbours = feedNeighbours(journal, connections);
  const containers = feedContainers(journal, connections);
  const stopSpeechFeed = feedSpeech(journal, connections.bus);
  const stopSyncFeed = feedSync(journal, connections.bus);
  const players = feedPlayers(journal, connections);
  const links = startLinks(connections.bus, settings);
  const streams = new Map<ServerResponse, string>();
  const heartbeat = setInterval(() => {
    for (const response of streams.keys()) if (!response.writableNeedDrain) response.write(':\n\n');
  }, HEARTBEAT_MS);

  return {
    open(response, { address, mediaOrigin, watch, lastEventId }) {
      const own = [...streams.values()].filter((each) => each === address).length;
      if (streams.size >= MAX_STREAMS || own >= MAX_STREAMS_PER_ADDRESS) {
        const allowed = `${MAX_STREAMS}, and ${MAX_STREAMS_PER_ADDRESS} for one address`;
        throw new HearthError('unavailable', `The hub has as many event streams open as it allows: ${allowed}`);
      }
      if (response.destroyed) return;
      response.writeHead(200, {
        'Content-Type': 'text/event-stream',
        'Cache-Control': 'no-store',
        'X-Accel-Buffering': 'no',
      });
      expectReader(response);
      streams.set(response, address);
      journal.read(response, { mediaOrigin, link: links.open(response, mediaOrigin) }, lastEventId);
      const unwatch = containers.watch(watch);
      response.once('close', () => {
        streams.delete(response);
        unwatch();
      });
    },
    refreshServers: neighbours.refresh,
    async stop() {
      clearInterval(heartbeat);
      stopSpeechFeed();
      stopSyncFeed();
      await Promise.all([neighbours.stop(), containers.stop(), players.stop(), links.stop()]);
    },
  };
}
