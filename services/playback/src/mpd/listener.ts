import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Ack, ackLine } from '@hearth/mpd';
import {
  closeGently,
  gauge,
  type Logger,
  limitConnections,
  listenForTcp,
  plainAddress,
  type RunningService,
  refusalOfCaller,
} from '@hearth/runtime';
import { createAnswerer } from './answer.ts';
import { Connection } from './connection.ts';
import type { Daemon } from './session.ts';

/** A client in `idle` sends nothing, so only TCP can find out that its phone has left the house. */
const KEEP_ALIVE_MS = 120_000;

export async function listenForClients(daemon: Daemon, log: Logger): Promise<RunningService> {
  const { settings, limits, partitions } = daemon;
  const answer = createAnswerer(log);
  const sockets = new Set<Socket>();

  const options = { noDelay: true, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  const server = createServer(options, async (socket) => {
    sockets.add(socket);
    socket.on('error', () => {}).once('close', () => sockets.delete(socket));
    const refusal = refusalOfCaller(plainAddress(socket.remoteAddress), settings.allow);
    if (refusal) return closeGently(socket, ackLine(new Ack('permission', refusal), 0, ''));
    const connection = new Connection(socket, daemon, answer, log);
    partitions.sessions.add(connection.session);
    await connection.serve();
    partitions.leave(connection.session);
  });
  limitConnections(server, limits, { refusal: (reason) => ackLine(new Ack('system', reason), 0, '') });
  await listenForTcp(server, settings.mpdPort, '--mpd-port');
  server.on('error', (err) => log.warn({ err }, 'an MPD connection could not be accepted'));
  const stopGauge = gauge('mpd_clients', 'Connected MPD clients', () => [[partitions.sessions.size]]);

  return {
    async stop() {
      stopGauge();
      const closed = once(server.close(), 'close');
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
