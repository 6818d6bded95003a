import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { RtspError } from '@hearth/rtsp';
import {
  closeGently,
  type Logger,
  limitConnections,
  listenForTcp,
  type RequestLog,
  type RunningService,
  refusalOfCaller,
  type Settings,
} from '@hearth/runtime';
import type { Converter } from '../conversions/converter.ts';
import { MAX_AGENT_LENGTH, type Stoppable } from '../live-streams.ts';
import type { Locate } from '../locator.ts';
import { createAnswerer } from './answer.ts';
import { Connection, type ConnectionOwner } from './connection.ts';
import { noteOf, streamOf } from './diagnostics.ts';
import type { Hub } from './exchange.ts';
import { type RtspLimits, rtspLimits } from './limits.ts';
import { present } from './presentations/present.ts';
import { refusalOf, writeReply } from './reply.ts';
import { Sessions } from './sessions.ts';

export type RtspSettings = Pick<Settings, 'rtspPort' | 'allow' | 'externalAddress'>;

export async function startRtsp(
  { rtspPort, allow, externalAddress }: RtspSettings,
  { locate, converter, requests, log }: { locate: Locate; converter: Converter; requests: RequestLog; log: Logger },
  limits: RtspLimits = rtspLimits,
): Promise<RunningService & { streams(): Stoppable[] }> {
  const sessions = new Sessions(limits, log);
  const hub: Hub = {
    sessions,
    externalAddress,
    presentationOf: async ({ id, payload }) => present(converter, id, await locate(id), payload),
  };
  const answer = createAnswerer(hub, limits, log);
  const owner: ConnectionOwner = {
    async answer(request, connection) {
      connection.userAgent ??= request.headers.get('user-agent')?.slice(0, MAX_AGENT_LENGTH);
      const reply = await answer(request, connection);
      requests.note(connection.address, noteOf(reply, request));
      return reply;
    },
    hasSessions: (connection) => sessions.areOn(connection),
  };
  const sockets = new Set<Socket>();
  const connections = new WeakMap<Socket, Connection>();

  function refusalFor(address: string, error: RtspError): Buffer {
    const reply = refusalOf(error);
    requests.note(address, noteOf(reply));
    return writeReply(reply, undefined);
  }

  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    const connection = new Connection(socket);
    const { address } = connection;
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
    const untrusted = refusalOfCaller(address, allow);
    if (untrusted) return closeGently(socket, refusalFor(address, new RtspError(403, untrusted)));
    connections.set(socket, connection);
    void connection.serve(owner, limits);
  });
  limitConnections(server, limits, {
    refusal: (reason, address) => refusalFor(address, new RtspError(503, reason)),
    patience(socket, state) {
      const connection = connections.get(socket);
      // A session has a timeout of its own.
      return state === 'stalled' && connection && !sessions.areOn(connection) ? limits.idleConnectionMs : Infinity;
    },
  });
  await listenForTcp(server, rtspPort, '--rtsp-port');
  server.on('error', (err) => log.warn({ err }, 'an RTSP connection could not be accepted'));

  return {
    streams: () => sessions.all().map(streamOf),
    async stop() {
      const closed = once(server.close(), 'close');
      sessions.closeAll();
      for (const socket of sockets) socket.destroy();
      await closed;
    },
  };
}
