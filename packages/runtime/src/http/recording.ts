import type { ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { outcomeOfStatus, type RequestLog, type RequestNote } from '../request-log.ts';

export type Remark = Partial<Pick<RequestNote, 'step' | 'what' | 'outcome' | 'detail'>>;

export interface Recording {
  readonly requests: RequestLog;
  /** Nothing for a request that is no part of a device's playing. That is recorded only if its caller is turned away. */
  classify(request: FastifyRequest): Pick<RequestNote, 'step' | 'what' | 'item'> | undefined;
}

const remarks = new WeakMap<ServerResponse, Remark>();

/** Adds to a request's record what its URL and status do not tell. */
export function remarkOn({ raw }: FastifyReply, remark: Remark): void {
  remarks.set(raw, { ...remarks.get(raw), ...remark });
}

/** Records later requests that are like this one, and that Fastify never sees. It keeps nothing else of the request. */
export function notingRepeats(
  { requests, classify }: Recording,
  request: FastifyRequest,
  from: string,
): (status: number, remark: Remark) => void {
  const kind = classify(request);
  const { userAgent, clientInfo } = softwareOf(request);
  return (status, { step, what, outcome = outcomeOfStatus(status), detail }) => {
    if (!kind) return;
    step ??= kind.step;
    requests.note(from, {
      protocol: 'http',
      step,
      what: what ?? kind.what,
      outcome,
      status,
      userAgent,
      clientInfo,
      detail,
    });
  };
}

function softwareOf({ headers }: FastifyRequest): Pick<RequestNote, 'userAgent' | 'clientInfo'> {
  return { userAgent: headers['user-agent'], clientInfo: headers['x-av-client-info']?.toString() };
}

export function recordRequest(
  { requests, classify }: Recording,
  reply: FastifyReply,
  from: string,
  isBarred: boolean,
): void {
  const { request, raw: response } = reply;
  const { method, url } = request;
  // The rest of such a path may be a ticket.
  const stranger = isBarred
    ? ({ step: 'other', what: `${method} /${url.split('/', 2)[1] ?? ''}` } as const)
    : undefined;
  const kind = classify(request) ?? stranger;
  if (!kind) return;
  // A pipelined reply that never gets its turn is never closed either.
  if (!response.socket)
    return void response.once('socket', () => recordRequest({ requests, classify }, reply, from, isBarred));
  let isOver = false;
  const end = requests.begin(from, () => {
    const status = response.headersSent ? response.statusCode : undefined;
    const ending = status === undefined ? 'abandoned' : outcomeOfStatus(status);
    return {
      protocol: 'http',
      ...kind,
      outcome: isOver ? ending : 'open',
      status,
      ...softwareOf(request),
      ...remarks.get(response),
    };
  });
  response.once('close', () => {
    isOver = true;
    end();
  });
}
