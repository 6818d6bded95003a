import { setTimeout as sleep } from 'node:timers/promises';
import {
  type BusEvent,
  describeIssues,
  errorCodeSchema,
  HearthError,
  messageOf,
  type Question,
} from '@hearth/contracts';
import { connect, ErrorCode, Events, headers, type Msg, type MsgHdrs, type NatsConnection, NatsError } from 'nats';
import { z } from 'zod';
import type { Logger } from './log.ts';
import { counter } from './monitoring/metrics.ts';
import { answerRollCalls, unlessLost } from './roll-call.ts';
import { inSpan, SpanKind, type SpanOptions, spansEnabled, traceHeaders } from './tracing/spans.ts';

export type Unsubscribe = () => void;
/** Takes no more questions, and resolves once those already on their way have been answered. */
export type Withdraw = () => Promise<void>;

/** Typed questions and events over NATS. Every failure reaches the asker as a HearthError. */
export interface Bus {
  ask<Q extends z.ZodType, R extends z.ZodType>(question: Question<Q, R>, request: z.input<Q>): Promise<z.output<R>>;
  answer<Q extends z.ZodType, R extends z.ZodType>(
    question: Question<Q, R>,
    handler: (request: z.output<Q>) => z.input<R> | Promise<z.input<R>>,
  ): Withdraw;
  publish<P extends z.ZodType>(event: BusEvent<P>, payload: z.input<P>): void;
  on<P extends z.ZodType>(event: BusEvent<P>, listener: (payload: z.output<P>) => void | Promise<void>): Unsubscribe;
  /** Resolves once the server knows of every subscription made so far. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

const RECONNECT_WAIT_MS = 250;
/** By then the others have connected again too. */
const REPEAT_AFTER_MS = 1500;
const WITHDRAW_TIMEOUT_MS = 3000;
const HANDOVER_RETRY_MS = 100;

const envelopeSchema = z.object({
  reply: z.unknown().optional(),
  error: z.object({ code: errorCodeSchema, message: z.string() }).optional(),
});

/** `url` may carry a token, or a user and password. Once connected, the bus reconnects for as long as it takes. */
export async function connectBus(url: string, log: Logger): Promise<Bus> {
  const { protocol, host, username, password } = new URL(url);
  const [user, pass] = [decodeURIComponent(username), decodeURIComponent(password)];
  const connection = await connect({
    servers: host,
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(protocol === 'tls:' ? { tls: {} } : {}),
    maxReconnectAttempts: -1,
    reconnectTimeWait: RECONNECT_WAIT_MS,
    noAsyncTraces: true,
  }).catch((cause: unknown) => {
    throw new HearthError('unavailable', `Cannot connect to NATS at ${host}: ${messageOf(cause)}`, { cause });
  });
  return busOver(connection, log);
}

/** A request made or unanswered while the server is away is lost, so it fails at once instead of at its deadline. */
function whileConnected(
  connection: NatsConnection,
  onReturn: () => void,
): (request: () => Promise<Msg>) => Promise<Msg> {
  const unanswered = new Set<(error: Error) => void>();
  let outage: Error | undefined;
  void (async () => {
    for await (const { type } of connection.status()) {
      if (type === Events.Reconnect) {
        outage = undefined;
        onReturn();
      }
      if (type !== Events.Disconnect) continue;
      outage = new Error('NATS is not connected');
      for (const fail of unanswered) fail(outage);
    }
  })();
  return (request) =>
    new Promise((resolve, reject) => {
      if (outage) throw outage;
      unanswered.add(reject);
      request()
        .then(resolve, reject)
        .finally(() => unanswered.delete(reject));
    });
}

function busOver(connection: NatsConnection, log: Logger): Bus {
  const toRepeat = new Map<string, Uint8Array>();
  const send = whileConnected(connection, () => setTimeout(repeatHints, REPEAT_AFTER_MS).unref());

  function repeatHints(): void {
    if (!connection.isClosed()) for (const [subject, data] of toRepeat) connection.publish(subject, data);
  }

  function subscribe(
    subject: string,
    queue: string | undefined,
    receive: (message: Msg) => Promise<void>,
  ): { unsubscribe: Unsubscribe; withdraw: Withdraw } {
    const underWay = new Map<Msg, Promise<unknown>>();
    const endRollCalls = queue ? answerRollCalls(connection, subject, () => underWay.keys()) : undefined;
    const subscription = connection.subscribe(subject, {
      queue,
      callback: (error, message) => {
        const handled = (error ? Promise.reject(error) : receive(message))
          .catch((err: unknown) => log.error({ err, subject }, 'a bus message could not be handled'))
          .then(() => underWay.delete(message));
        underWay.set(message, handled);
      },
    });
    return {
      unsubscribe: () => subscription.unsubscribe(),
      async withdraw() {
        const drained = subscription
          .drain()
          .then(() => Promise.all(underWay.values()))
          .finally(endRollCalls);
        await Promise.race([drained, sleep(WITHDRAW_TIMEOUT_MS, undefined, { ref: false })]).catch(() => {});
      },
    };
  }

  function explain(error: unknown, subject: string): HearthError {
    if (error instanceof HearthError) return error;
    log.error({ err: error, subject }, 'a question failed');
    return new HearthError('internal', `${subject} failed; the hub's log has the cause`);
  }

  return {
    ask: ({ subject, reply, deadlineMs, handoverMs = 0 }, request) =>
      inSpan(`ask ${subject}`, spanOptions(SpanKind.CLIENT, subject), async () => {
        const question = encode(request);
        const options = { timeout: deadlineMs, headers: outgoingHeaders() };
        const attempt = (): Promise<Msg> =>
          send(() => unlessLost(connection, subject, question, connection.request(subject, question, options)));
        const message = await untilHeard(attempt, handoverMs).catch((error: unknown) => {
          throw transportError(error, subject);
        });
        const envelope = envelopeSchema.parse(decode(message));
        if (envelope.error) throw new HearthError(envelope.error.code, envelope.error.message);
        return reply.parse(envelope.reply);
      }),

    answer({ subject, request }, handler) {
      const answered = counter('questions', 'Questions on the bus that this process has answered');
      return subscribe(subject, subject, async (message) => {
        try {
          await inSpan(`answer ${subject}`, spanOptions(SpanKind.SERVER, subject, message), async () => {
            const parsed = request.safeParse(decode(message));
            if (!parsed.success) throw new HearthError('invalid', describeIssues(parsed.error));
            message.respond(encode({ reply: await handler(parsed.data) }));
          });
          answered.add(1, { subject, outcome: 'ok' });
        } catch (error) {
          if (connection.isClosed()) return;
          const { code, message: text } = explain(error, subject);
          answered.add(1, { subject, outcome: code });
          message.respond(encode({ error: { code, message: text } }));
        }
      }).withdraw;
    },

    publish({ subject, isRepeated }, payload) {
      const data = encode(payload);
      if (isRepeated) toRepeat.set(subject, data);
      if (!connection.isClosed()) connection.publish(subject, data, { headers: outgoingHeaders() });
    },

    on: ({ subject, payload }, listener) =>
      subscribe(subject, undefined, (message) =>
        inSpan(`receive ${subject}`, spanOptions(SpanKind.CONSUMER, subject, message), async () =>
          listener(payload.parse(decode(message))),
        ),
      ).unsubscribe,

    flush: () => connection.flush(),
    close: () => connection.close(),
  };
}

/** A question that nobody was listening for has done nothing, so it is safe to ask again. */
async function untilHeard(attempt: () => Promise<Msg>, patienceMs: number): Promise<Msg> {
  for (let waited = 0; ; waited += HANDOVER_RETRY_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (waited >= patienceMs || !(error instanceof NatsError && error.code === ErrorCode.NoResponders)) throw error;
    }
    await sleep(HANDOVER_RETRY_MS);
  }
}

function encode(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

function decode({ data }: Msg): unknown {
  return JSON.parse(Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString());
}

function outgoingHeaders(): MsgHdrs | undefined {
  if (!spansEnabled()) return undefined;
  const result = headers();
  for (const [name, value] of Object.entries(traceHeaders())) result.set(name, value);
  return result;
}

function spanOptions(kind: SpanKind, subject: string, received?: Msg): SpanOptions {
  if (!spansEnabled()) return {};
  const incoming = received?.headers;
  return {
    kind,
    attributes: { 'messaging.system': 'nats', 'messaging.destination.name': subject },
    remoteParent: incoming && Object.fromEntries(incoming.keys().map((name) => [name, incoming.get(name)])),
  };
}

function transportError(cause: unknown, subject: string): HearthError {
  if (cause instanceof HearthError) return cause;
  const service = subject.split('.')[1];
  const code = cause instanceof NatsError ? cause.code : undefined;
  if (code === ErrorCode.Timeout) return new HearthError('timeout', `The ${service} did not answer in time`, { cause });
  if (code === ErrorCode.MaxPayloadExceeded) return new HearthError('invalid', 'The request is too large', { cause });
  return new HearthError('unavailable', `The ${service} is not available`, { cause });
}
