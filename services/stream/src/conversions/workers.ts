import { randomUUID } from 'node:crypto';
import { EventEmitter, on, once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { costOf, HearthError, httpProblemSchema, messageOf, type Task, transcode } from '@hearth/contracts';
import { type Bus, traceHeaders, type Unsubscribe } from '@hearth/runtime';

/** How long a worker that answered the last call is waited for, and how long one that is new. */
const KNOWN_WORKER_WAIT_MS = 2000;
const NEW_WORKER_WAIT_MS = 150;
/** A firewall that drops packets must not keep the next offer waiting. */
const CONNECT_TIMEOUT_MS = 3000;
const KEEP_ALIVE_MS = 30_000;

/** The one failure that ending another conversion can mend. */
export class NoRoomError extends HearthError {
  constructor(message: string) {
    super('unavailable', message);
  }
}

/** Finds a transcode worker with room, by calling them all. */
export class Workers {
  readonly #bus: Bus;
  readonly #offers = new EventEmitter();
  #known = new Set<string>();
  readonly close: Unsubscribe;

  constructor(bus: Bus) {
    this.#bus = bus;
    this.close = bus.on(transcode.offered, ({ call, worker, ticket }) => {
      this.#known.add(worker);
      this.#offers.emit(call, worker, ticket);
    });
  }

  /** Resolves when the task's first bytes are ready. Aborting, or destroying the reply, ends the task. */
  async run(task: Task, signal: AbortSignal): Promise<IncomingMessage> {
    let unreachable: unknown;
    for await (const ticket of this.#tickets(costOf(task))) {
      signal.throwIfAborted();
      const reply = await redeem(ticket, task, signal).catch((error: unknown) => {
        unreachable = error;
      });
      if (reply?.statusCode === 200) return reply;
      // It has filled up since its offer, or the offer is out of date.
      if (reply?.statusCode === 409) reply.destroy();
      else if (reply) throw await refusalOf(reply);
    }
    signal.throwIfAborted();
    if (unreachable) throw new HearthError('unavailable', `A transcode worker failed: ${messageOf(unreachable)}`);
    if (this.#known.size === 0) throw new HearthError('unavailable', 'No transcode worker is running');
    throw new NoRoomError('Every transcode worker is busy; raise "max_conversions", or add a worker');
  }

  /** The offers as they come, until every worker has answered or those that have not are given up. */
  async *#tickets(cost: number): AsyncGenerator<string> {
    const call = randomUUID();
    const silent = new Set(this.#known);
    const answers = on(this.#offers, call, { close: [`${call} over`] });
    const end = (): boolean => this.#offers.emit(`${call} over`);
    let timer = setTimeout(end, KNOWN_WORKER_WAIT_MS);
    const note = (worker: string): void => {
      silent.delete(worker);
      if (silent.size > 0) return;
      clearTimeout(timer);
      timer = setTimeout(end, NEW_WORKER_WAIT_MS);
    };
    this.#offers.on(call, note);
    try {
      this.#bus.publish(transcode.wanted, { call, cost });
      for await (const [, ticket] of answers) if (ticket) yield ticket;
      this.#known = this.#known.difference(silent);
    } finally {
      clearTimeout(timer);
      this.#offers.off(call, note);
    }
  }
}

/** Presents a worker's ticket. */
export async function redeem(ticket: string, body: object, signal: AbortSignal): Promise<IncomingMessage> {
  const headers = { 'Content-Type': 'application/json', ...traceHeaders() };
  const sent = request(ticket, { method: 'POST', headers, signal, agent: false }).end(JSON.stringify(body));
  sent.once('socket', (socket) => {
    const giveUp = (): unknown => sent.destroy(new Error(`${new URL(ticket).host} cannot be reached`));
    const timer = setTimeout(giveUp, CONNECT_TIMEOUT_MS).unref();
    socket.once('connect', () => clearTimeout(timer));
  });
  const [reply] = (await once(sent, 'response')) as [IncomingMessage];
  // From here on, the reply's reader is the one to be told.
  sent.on('error', () => {});
  reply.socket.setKeepAlive(true, KEEP_ALIVE_MS);
  return reply;
}

export async function refusalOf(reply: IncomingMessage): Promise<HearthError> {
  const problem = httpProblemSchema.safeParse(await json(reply).catch(() => undefined));
  const code = reply.statusCode === 404 ? 'not-found' : reply.statusCode === 500 ? 'internal' : 'unavailable';
  return new HearthError(code, problem.data?.detail ?? `A transcode worker answered ${reply.statusCode}`);
}
