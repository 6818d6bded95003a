import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { type Logger, sendProblem } from '@hearth/runtime';
import type { FastifyReply } from 'fastify';
import type { Content } from './content.ts';
import { type Piece, planReply } from './plan.ts';

/** Answers a GET or HEAD. Resolves when the content is no longer needed: it was sent, or the client has left. */
export async function sendContent(
  reply: FastifyReply,
  content: Content,
  headers: Record<string, string>,
  log: Logger,
): Promise<void> {
  const { request, raw: response } = reply;
  const plan = planReply(request.headers, content);
  if ('problem' in plan) {
    sendProblem(reply.headers(plan.headers), plan.status, plan.problem);
    return;
  }
  // Past Fastify, which would put the headers' names in lower case.
  response.writeHead(plan.status, { ...plan.headers, ...headers, 'X-Content-Type-Options': 'nosniff' });
  reply.hijack();
  try {
    for await (const chunk of chunksOf(request.method === 'HEAD' ? [] : plan.body, content)) {
      if (!(await written(chunk, response, request.socket))) return;
    }
    response.end();
  } catch (err) {
    log.warn({ err, url: request.url }, 'a stream was cut short');
    // The length was promised, so only a closed connection can tell the client.
    response.destroy();
  }
}

async function* chunksOf(body: readonly Piece[], content: Content): AsyncIterable<Uint8Array | string> {
  for (const piece of body) {
    if (typeof piece === 'string') yield piece;
    else yield* content.chunks(piece);
  }
}

/** Waits, however long a paused client takes, until the kernel has the chunk. False when the client has left. */
function written(chunk: Uint8Array | string, response: ServerResponse, socket: Socket): Promise<boolean> {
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
