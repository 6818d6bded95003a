import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpProblem } from '@hearth/contracts';
import type { FastifyInstance } from 'fastify';
import { type ConnectionLimits, limitConnections } from '../connections/limit.ts';
import type { ConnectionState } from '../connections/watchdog.ts';

export const httpLimits = {
  connections: 1024,
  connectionsPerAddress: 256,
  /** Those sent ahead on one connection, without waiting for a reply. */
  pipelinedRequests: 128,
  firstRequestMs: 30_000,
  /** Longer than the 72 seconds that replies promise. */
  nextRequestMs: 75_000,
  unreadReplyMs: 60_000,
  /** A TV pauses by no longer reading. */
  pausedStreamMs: 24 * 3_600_000,
};

const neverPaused = new WeakSet<ServerResponse>();

/** A client that stops reading this reply is faulty. Any other reply is taken for media, which may be paused. */
export function expectReader(response: ServerResponse): void {
  neverPaused.add(response);
}

export function limitFastifyConnections(server: FastifyInstance): void {
  limitHttpConnections(server.server);
  // Otherwise one connection could hold a file or a conversion for each request that it sends ahead.
  server.addHook('onRequest', (_request, { raw }, done) => {
    if (raw.socket) done();
    else raw.once('socket', () => process.nextTick(done));
  });
  server.addHook('onSend', (_request, reply, payload, done) => {
    if (typeof payload === 'string' || Buffer.isBuffer(payload)) expectReader(reply.raw);
    done();
  });
}

/** It also covers connections that are answered without Node's parser, which count as between requests. */
export function limitHttpConnections(server: Server, limits: ConnectionLimits = httpLimits): void {
  const owed = new WeakMap<Socket, ServerResponse[]>();
  function repliesOwed(socket: Socket): ServerResponse[] | undefined {
    const replies = owed.get(socket);
    while (replies?.[0]?.writableFinished) replies.shift();
    return replies;
  }
  const replyUnderWay = (socket: Socket): ServerResponse | undefined => repliesOwed(socket)?.[0];
  server.prependListener('request', ({ socket }: IncomingMessage, response: ServerResponse) => {
    const replies = repliesOwed(socket);
    if (!replies) owed.set(socket, [response]);
    else if (replies.push(response) > httpLimits.pipelinedRequests) socket.destroy();
  });

  function patience(socket: Socket, state: ConnectionState): number {
    const reply = replyUnderWay(socket);
    if (state === 'stalled') {
      return reply && !neverPaused.has(reply) ? httpLimits.pausedStreamMs : httpLimits.unreadReplyMs;
    }
    if (reply) return Infinity;
    return state === 'new' ? httpLimits.firstRequestMs : httpLimits.nextRequestMs;
  }

  limitConnections(server, limits, {
    refusal: (reason) => rawProblem(503, 'Service Unavailable', reason),
    isSpare: (socket) => socket.writableLength === 0 && !replyUnderWay(socket),
    // The hub's own relay and FFmpeg, or a proxy beside it.
    isShared: (socket) => socket.remoteAddress === socket.localAddress,
    patience,
  });
}

/** A whole reply, for a connection that has no request to answer. */
export function rawProblem(status: number, title: string, detail: string): string {
  const body = JSON.stringify({ title, status, detail } satisfies HttpProblem);
  const headers = `Content-Type: application/problem+json\r\nContent-Length: ${Buffer.byteLength(body)}`;
  return `HTTP/1.1 ${status} ${title}\r\n${headers}\r\nConnection: close\r\n\r\n${body}`;
}
