import { isIP } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { explainListenFailure } from '../listen.ts';
import type { Logger } from '../log.ts';
import { counter } from '../monitoring/metrics.ts';
import type { Settings } from '../settings/schema.ts';
import { systemErrorCode } from '../system-error.ts';
import { failSpan, openSpan, SpanKind, spansEnabled } from '../tracing/spans.ts';
import { discardRest, limitBodyTime } from './bodies.ts';
import { limitFastifyConnections } from './connections.ts';
import { shareWithOrigin } from './cors.ts';
import { refuseMalformed } from './malformed.ts';
import { explainError, sendProblem } from './problem.ts';
import { type Recording, recordRequest } from './recording.ts';
import { hostNameOf, isTrustedHost, isTrustedOrigin, ownHostNames, plainAddress, refusalOfCaller } from './trust.ts';

export type TrustSettings = Pick<Settings, 'allow' | 'allowedHosts' | 'externalAddress'>;

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route checks a credential of its own, so it is open to any address and name, though not to any web page. */
    admitsStrangers?: true;
  }
}

const strangers = new WeakMap<FastifyRequest, string>();

/** On a route that admits strangers: why any other route would have refused this request. */
export function refusalOfStranger(request: FastifyRequest): string | undefined {
  return strangers.get(request);
}

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_PARAMETER_LENGTH = 1024;
const REQUEST_TIMEOUT_MS = 30_000;

/** A Fastify server with the trust rules, a span per request, `/healthz`, and errors as problem documents. */
export function createHttpServer(settings: TrustSettings, log: Logger, recording?: Recording): FastifyInstance {
  const server = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    routerOptions: { maxParamLength: MAX_PARAMETER_LENGTH },
    forceCloseConnections: true,
    clientErrorHandler: refuseMalformed,
    http: { requireHostHeader: false, headersTimeout: REQUEST_TIMEOUT_MS },
    frameworkErrors: (error, _request, reply) => refuseUrl(reply, 400, error.message),
  });
  limitFastifyConnections(server);
  traceRequests(server);

  const failures = counter('http_failures', 'HTTP requests that the hub could not serve');
  const refusal = trustCheck(settings);
  server.addHook('onRequest', (request, reply, done) => {
    let reason = refusal(request);
    if (reason && request.routeOptions.config.admitsStrangers && !request.headers.origin) {
      strangers.set(request, reason);
      reason = undefined;
    }
    if (recording) recordRequest(recording, reply, viewerAddress(request), reason !== undefined);
    if (reason) sendProblem(reply, 403, reason);
    else if (!shareWithOrigin(request, reply)) done();
  });
  limitBodyTime(server, REQUEST_TIMEOUT_MS);
  server.setErrorHandler((error, request, reply) => {
    const { status, detail } = explainError(error, request.routeOptions.bodyLimit);
    if (status === 413) discardRest(reply);
    if (status >= 500) failures.add(1, { route: request.routeOptions.url, status });
    if (status === 500) log.error({ err: error, url: request.url }, 'a request failed');
    return sendProblem(reply, status, detail);
  });
  server.setNotFoundHandler((request, reply) => refuseUrl(reply, 404, `No route ${request.method} ${request.url}`));
  server.get('/healthz', async () => ({ status: 'ok' }));
  return server;
}

/** The router matches no route to a part that is too long. */
function refuseUrl(reply: FastifyReply, status: number, detail: string): FastifyReply {
  const [path = ''] = reply.request.url.split('?', 1);
  return path.split('/').some((part) => part.length > MAX_PARAMETER_LENGTH)
    ? sendProblem(reply, 414, `An id or a name in a path may have at most ${MAX_PARAMETER_LENGTH} characters`)
    : sendProblem(reply, status, detail);
}

/** Listens on every address, IPv6 too where the machine has it. */
export async function listen(server: FastifyInstance, port: number): Promise<void> {
  try {
    await server.listen({ port, host: '::' }).catch((error: unknown) => {
      if (!['EAFNOSUPPORT', 'EADDRNOTAVAIL'].includes(systemErrorCode(error) ?? '')) throw error;
      return server.listen({ port, host: '0.0.0.0' });
    });
  } catch (cause) {
    throw explainListenFailure(cause, port);
  }
}

export function callerAddress(request: FastifyRequest): string {
  return plainAddress(request.socket.remoteAddress);
}

/** Tells viewers behind one proxy apart. Anyone can claim it, so it must never let anybody in. */
export function viewerAddress(request: FastifyRequest): string {
  return forwardedFor(request)[0] ?? callerAddress(request);
}

function forwardedFor({ headers }: FastifyRequest): string[] {
  const named = headers['x-forwarded-for']?.toString().split(',') ?? [];
  return named.map((address) => plainAddress(address.trim())).filter(isIP);
}

/** The host to put in URLs for this caller: the external address if one is set, else the address that it reached. */
export function reachableHost(request: FastifyRequest, { externalAddress }: TrustSettings): string {
  const address = externalAddress ?? plainAddress(request.socket.localAddress).replace(/%.*/, '');
  return address.includes(':') ? `[${address}]` : address;
}

function trustCheck(settings: TrustSettings): (request: FastifyRequest) => string | undefined {
  const { allow, allowedHosts, externalAddress } = settings;
  const names = new Set([...ownHostNames(), ...allowedHosts, ...(externalAddress ? [externalAddress] : [])]);
  return (request) => {
    const { host, origin } = request.headers;
    // A proxy is at home, but those whom it speaks for may not be.
    for (const address of [callerAddress(request), ...forwardedFor(request)]) {
      const untrusted = refusalOfCaller(address, allow);
      if (untrusted) return untrusted;
    }
    if (host && !isTrustedHost(host, names)) {
      return `This hub is not known as ${hostNameOf(host) ?? host}; add the name to the "allowed_hosts" setting`;
    }
    if (origin && !isTrustedOrigin(origin, host ?? '', allowedHosts)) {
      return `Pages from ${origin} may not use this hub; add the name to the "allowed_hosts" setting`;
    }
    return undefined;
  };
}

function traceRequests(server: FastifyInstance): void {
  server.addHook('onRequest', (request, reply, done) => {
    if (!spansEnabled()) return done();
    const route = request.routeOptions.url;
    const attributes = {
      'http.request.method': request.method,
      'http.route': route,
      'client.address': callerAddress(request),
      'user_agent.original': request.headers['user-agent'],
    };
    const options = { kind: SpanKind.SERVER, attributes, remoteParent: request.headers };
    openSpan(`${request.method} ${route ?? ''}`.trim(), options, (span) => {
      reply.raw.once('close', () => {
        span.setAttribute('http.response.status_code', reply.raw.statusCode);
        if (reply.raw.statusCode >= 500) failSpan(span, `status ${reply.raw.statusCode}`);
        span.end();
      });
      done();
    });
  });
}
