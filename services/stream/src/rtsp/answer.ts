import { formatSession, parseList, parseSessionId, type Request, RtspError } from '@hearth/rtsp';
import { annotateSpan, inSpan, type Logger, SpanKind } from '@hearth/runtime';
import type { Connection } from './connection.ts';
import type { Hub } from './exchange.ts';
import type { RtspLimits } from './limits.ts';
import { methods, PUBLIC_METHODS } from './methods.ts';
import { isSequence, type Reply, refusalOf } from './reply.ts';

const SUPPORTED = ['dlna.announce', 'dlna.rtx'];

/** Does what is common to all methods: the span, option tags, the session, and failures. */
export function createAnswerer(
  hub: Hub,
  limits: RtspLimits,
  log: Logger,
): (request: Request, connection: Connection) => Promise<Reply> {
  async function dispatch(request: Request, connection: Connection): Promise<Reply> {
    const { headers } = request;
    const method = methods.get(request.method);
    if (!isSequence(headers.get('cseq'))) throw new RtspError(400, 'A request needs a number in CSeq');
    if (!method) throw new RtspError(501, `${request.method} is not implemented`, { Public: PUBLIC_METHODS });
    const required = parseList(headers.get('require'));
    const unsupported = required.filter((tag) => !SUPPORTED.includes(tag)).join(', ');
    if (unsupported) throw new RtspError(551, `${unsupported} is not supported`, { Unsupported: unsupported });
    for (const tag of [...required, ...parseList(headers.get('supported'))]) {
      if (SUPPORTED.includes(tag)) connection.supports.add(tag);
    }

    const id = headers.get('session');
    const named = id ? hub.sessions.resume(parseSessionId(id), connection) : undefined;
    const run = (): ReturnType<typeof method> => {
      named?.closed.throwIfAborted();
      return method({ ...hub, request, connection, session: named });
    };
    const { session = named, ...reply } = await (named ? named.inTurn(run) : run());
    const common = {
      Session: session && !session.closed.aborted ? formatSession(session.id, limits.statedTimeoutMs) : undefined,
      Supported: headers.has('supported') ? SUPPORTED.join(', ') : undefined,
    };
    return { ...reply, headers: { ...common, ...reply.headers } };
  }

  return (request, connection) => {
    const name = methods.has(request.method) ? `RTSP ${request.method}` : 'RTSP';
    const attributes = {
      'client.address': connection.address,
      'user_agent.original': request.headers.get('user-agent'),
    };
    const options = { kind: SpanKind.SERVER, attributes, remoteParent: Object.fromEntries(request.headers) };
    return inSpan(name, options, async () => {
      const reply = await dispatch(request, connection).catch((err: unknown) => {
        const refusal = refusalOf(err);
        if (refusal.status === 500) log.error({ err, url: request.url }, 'an RTSP request failed');
        return refusal;
      });
      annotateSpan({ 'rtsp.response.status_code': reply.status ?? 200 });
      return reply;
    });
  };
}
