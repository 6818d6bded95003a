import type { IncomingMessage } from 'node:http';
import { HearthError } from '@hearth/contracts';
import type { FastifyInstance, FastifyReply } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    streamsBody?: true;
  }
}

interface Deadline {
  start(): void;
  lift(): void;
}

const deadlines = new WeakMap<IncomingMessage, Deadline>();
const awaitingContinue = new WeakSet<IncomingMessage>();

/** Drops a client whose body takes longer than `timeoutMs`. Node's own limit could not be lifted for an upload. */
export function limitBodyTime(server: FastifyInstance, timeoutMs: number): void {
  server.server.prependListener('request', (request: IncomingMessage) => {
    if (!request.headers['transfer-encoding'] && !Number(request.headers['content-length'])) return;
    let timer: NodeJS.Timeout | undefined;
    const lift = (): void => clearTimeout(timer);
    const start = (): void => {
      lift();
      if (!request.complete) timer = setTimeout(() => request.complete || request.destroy(), timeoutMs).unref();
    };
    deadlines.set(request, { start, lift });
    request.once('close', lift);
    start();
  });
  server.server.on('checkContinue', (request, response) => {
    awaitingContinue.add(request);
    server.server.emit('request', request, response);
  });
  server.addHook('onRequest', (request, reply, done) => {
    if (!request.routeOptions.config.streamsBody) askForBody(reply);
    done();
  });
}

/** The routes of this scope take bodies of any type and size, through `takeBody`. */
export function streamBodies(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_request, _payload, done) => done(null));
  scope.addHook('onRoute', (route) => {
    route.config = { ...route.config, streamsBody: true };
  });
  scope.addHook('onRequest', (request, _reply, done) => {
    // Fastify would refuse a malformed one.
    if (!/^[\w.+-]+\/[\w.+-]+\s*(;|$)/.test(request.headers['content-type'] ?? '')) {
      delete request.headers['content-type'];
    }
    done();
  });
  scope.addHook('onSend', (_request, reply, _payload, done) => {
    discardRest(reply);
    done();
  });
}

/**
 * A body that may take any time, as long as it keeps coming. A client that sent `Expect: 100-continue` is told to go on
 * only at the first read, so a refusal before that costs it nothing.
 */
export function takeBody(reply: FastifyReply): { size: number | undefined; chunks: AsyncIterable<Buffer> } {
  const { raw } = reply.request;
  const deadline = deadlines.get(raw);
  deadline?.lift();

  async function* read(): AsyncGenerator<Buffer> {
    askForBody(reply);
    deadline?.start();
    try {
      for await (const chunk of raw.iterator({ destroyOnReturn: false })) {
        deadline?.lift();
        yield chunk;
        deadline?.start();
      }
    } catch (cause) {
      throw new HearthError('invalid', 'The upload broke off before its end', { cause });
    }
  }

  const length = raw.headers['content-length'];
  return { size: length === undefined ? undefined : Number(length), chunks: read() };
}

function askForBody({ request, raw }: FastifyReply): void {
  if (awaitingContinue.delete(request.raw)) raw.writeContinue();
}

/** Closing on a client that is still sending resets the connection, and it would never see why it was refused. */
export function discardRest(reply: FastifyReply): void {
  const [request, response] = [reply.request.raw, reply.raw];
  if (request.complete || request.destroyed) return;
  deadlines.get(request)?.start();
  if (awaitingContinue.has(request)) return;
  if (!response.shouldKeepAlive) request.once('end', () => request.socket.end());
  reply.removeHeader('connection');
  response.setHeader('Connection', 'keep-alive');
  // A reader that was left waiting would hold back `resume`.
  request.removeAllListeners('readable').resume();
}
