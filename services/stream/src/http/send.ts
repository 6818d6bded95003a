import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { RequestHeaders } from '@hearth/dlna';
import { type Logger, sendProblem } from '@hearth/runtime';
import type { FastifyReply } from 'fastify';
import type { Content } from './content.ts';
import { type Piece, planReply } from './plan.ts';

type Chunk = Uint8Array | string;

const KEEP_ALIVE_MS = 60_000;

/** Answers a GET or HEAD. Resolves when the content is no longer needed: it was sent, or the client has left. */
export async function sendContent(
  reply: FastifyReply,
  content: Content,
  headers: Record<string, string>,
  log: Logger,
  asked: RequestHeaders = reply.request.headers,
): Promise<void> {
  const plan = planReply(asked, content);
  if ('problem' in plan) {
    sendProblem(reply.headers(plan.headers), plan.status, plan.problem);
    return;
  }
  const body = chunksOf(reply.request.method === 'HEAD' ? [] : plan.body, content);
  await send(reply, plan.status, { ...plan.headers, ...headers }, body, log);
}

/** For what has no length and no ranges. */
export function sendUnsized(
  reply: FastifyReply,
  headers: Record<string, string>,
  body: AsyncIterable<Uint8Array> | undefined,
  log: Logger,
): Promise<void> {
  return send(reply, 200, { ...headers, 'Accept-Ranges': 'none' }, body ?? [], log);
}

/** Aborted once the reply is over, or its client has left. */
export function whenClosed({ raw, request }: FastifyReply): AbortSignal {
  const closed = new AbortController();
  if (request.socket.destroyed) closed.abort();
  raw.once('close', () => closed.abort());
  // A paused TV that is unplugged says nothing, and would hold its conversion for ever.
  request.socket.setKeepAlive(true, KEEP_ALIVE_MS);
  return closed.signal;
}

/** The status waits for the first of the content, so that a failure before then is thrown, and can be explained. */
async function send(
  reply: FastifyReply,
  status: number,
  headers: Record<string, string | number>,
  body: AsyncIterable<Chunk> | Iterable<Chunk>,
  log: Logger,
): Promise<void> {
  const { request, raw: response } = reply;
  let preamble = '';
  function begin(): void {
    if (response.headersSent) return;
    // Past Fastify, which would put the headers' names in lower case.
    response.writeHead(status, { ...headers, 'X-Content-Type-Options': 'nosniff' });
    reply.hijack();
    if (preamble) response.write(preamble);
  }
  try {
    for await (const chunk of body) {
      if (typeof chunk === 'string' && !response.headersSent) {
        preamble += chunk;
        continue;
      }
      begin();
      if (chunk.length > 0 && !(await written(chunk, response, request.socket))) return;
    }
    begin();
    response.end();
  } catch (err) {
    if (!response.headersSent) throw err;
    if (request.socket.destroyed) return;
    log.warn({ err, url: request.url }, 'a stream was cut short');
    // Only the connection can tell the client now. With no length and no chunks, a plain close would pass for the end.
    if ('Content-Length' in headers || response.chunkedEncoding) response.destroy();
    else request.socket.resetAndDestroy();
  }
}

async function* chunksOf(body: readonly Piece[], content: Content): AsyncIterable<Chunk> {
  for (const piece of body) {
    if (typeof piece === 'string') yield piece;
    else yield* content.chunks(piece);
  }
}

/** Waits, however long a paused client takes, until the kernel has the chunk. False when the client has left. */
function written(chunk: Chunk, response: ServerResponse, socket: Socket): Promise<boolean> {
  return new Promise((resolve) => {
    if (socket.destroyed) return resolve(false);
    const left = (): void => resolve(false);
    socket.once('close', left);
    response.write(chunk, (error) => {
      socket.off('close', left);
      resolve(!error);
    });
  });
}
