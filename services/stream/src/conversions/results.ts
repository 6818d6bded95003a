import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { HearthError, hasCode, type Job, type JobType, jobTypes, messageOf, transcode } from '@hearth/contracts';
import { type Connections, explainWriteFailure, traceHeaders, type Unsubscribe } from '@hearth/runtime';
import { LRUCache } from 'lru-cache';
import type { FileCache } from '../file-cache.ts';
import type { JobQueues } from './job-queues.ts';
import type { Order, SubtitleOrder } from './sources.ts';
import { redeem, refusalOf, type Workers } from './workers.ts';

interface Pending {
  readonly job: Job;
  /** Resolves when the job has a result or has failed. */
  readonly over: PromiseWithResolvers<void>;
  askedAt: number;
  queuedAt: number;
}

const PATIENCE_MS = 20_000;
/** Redis may have been emptied, or an announcement lost, so jobs that are still wanted are added again. */
const REMIND_AFTER_MS = 4000;
const REMINDER_CHECK_MS = 1000;
const WANTED_FOR_MS = 600_000;
const MAX_PENDING = 10_000;
const HOPELESS_FOR_MS = 6 * 3_600_000;
const UNLUCKY_FOR_MS = 4000;

/** What workers make to be kept: ordered once however many ask, fetched into the cache, and remembered if it fails. */
export class Results {
  readonly #cache: FileCache;
  readonly #workers: Workers;
  readonly #connections: Pick<Connections, 'bus' | 'log' | 'redisUrl'>;
  readonly #pending = new LRUCache<string, Pending>({ max: MAX_PENDING });
  readonly #failures = new LRUCache<string, HearthError>({ max: MAX_PENDING, ttl: HOPELESS_FOR_MS });
  readonly #urgent = new Map<string, Promise<Buffer>>();
  readonly #stopping = new AbortController();
  readonly #subscriptions: Unsubscribe[];
  #queues: Promise<JobQueues> | undefined;
  #reminder: NodeJS.Timeout | undefined;

  constructor(cache: FileCache, workers: Workers, connections: Pick<Connections, 'bus' | 'log' | 'redisUrl'>) {
    this.#cache = cache;
    this.#workers = workers;
    this.#connections = connections;
    const { bus } = connections;
    this.#subscriptions = [
      bus.answer(transcode.collect, ({ name, size, ticket }) => this.#collect(name, size, ticket)),
      bus.on(transcode.failed, ({ name, code, message }) => {
        // A file stays broken, but a drive may come back or be cleared, and a speech engine may be mended.
        const mayMend =
          ['unavailable', 'not-found', 'no-space'].includes(code) ||
          this.#pending.get(name)?.job.task.type === 'speech';
        const ttl = mayMend ? UNLUCKY_FOR_MS : HOPELESS_FOR_MS;
        this.#failures.set(name, new HearthError(code, message), { ttl });
        this.#settle(name);
      }),
    ];
  }

  /** The path of a result that has been made. */
  find(name: string): Promise<string | undefined> {
    return this.#cache.find(name);
  }

  /** The path of the result if it has been made; otherwise its job is queued. */
  async order({ name, task }: Order): Promise<string | undefined> {
    const path = await this.find(name);
    if (path) return path;
    const failure = this.#failures.get(name);
    if (failure) throw failure;
    if (this.#stopping.signal.aborted) throw new HearthError('unavailable', 'The hub is stopping');
    const job = { name, task, trace: traceHeaders() };
    const pending = this.#pending.get(name) ?? { job, over: Promise.withResolvers<void>(), askedAt: 0, queuedAt: 0 };
    pending.askedAt = performance.now();
    this.#pending.set(name, pending);
    this.#reminder ??= setInterval(() => this.#remind(), REMINDER_CHECK_MS);
    await this.#enqueue(task.type, [pending]);
    return undefined;
  }

  async read(order: Order): Promise<Buffer> {
    return readFile(await this.wait(order));
  }

  /** Waits a while for a job's result, and gives its path. */
  async wait(order: Order): Promise<string> {
    let path = await this.order(order);
    if (!path) {
      const patience = Promise.withResolvers<void>();
      const timer = setTimeout(patience.resolve, PATIENCE_MS);
      await Promise.race([this.#pending.get(order.name)?.over.promise, patience.promise]);
      clearTimeout(timer);
      path = await this.find(order.name);
    }
    if (path) return path;
    throw (
      this.#failures.get(order.name) ?? new HearthError('unavailable', `The ${order.task.type} is still being made`)
    );
  }

  /** Waits for a job's result for as long as it takes, and gives its path. */
  async made(order: Order): Promise<string> {
    for (;;) {
      const path = await this.order(order);
      if (path) return path;
      await this.#pending.get(order.name)?.over.promise;
    }
  }

  /** Made as live work, with no need of Redis. It goes on when its asker leaves, so that a second try finds it. */
  readNow(order: SubtitleOrder): Promise<Buffer> {
    const { name } = order;
    const result = this.#urgent.get(name) ?? this.#makeNow(order).finally(() => this.#urgent.delete(name));
    this.#urgent.set(name, result);
    return result;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    clearInterval(this.#reminder);
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    for (const name of [...this.#pending.keys()]) this.#settle(name);
    (await this.#queues)?.close();
  }

  async #makeNow({ name, task }: SubtitleOrder): Promise<Buffer> {
    const path = await this.find(name);
    if (path) return readFile(path);
    const bytes = await buffer(await this.#workers.run(task, this.#stopping.signal));
    await this.#cache.store(name, bytes.length, bytes).catch((err: unknown) => {
      this.#connections.log.warn({ err }, 'a subtitle could not be cached');
    });
    return bytes;
  }

  async #enqueue(type: JobType, wanted: readonly Pending[]): Promise<void> {
    const { bus, log, redisUrl } = this.#connections;
    for (const pending of wanted) pending.queuedAt = performance.now();
    const jobs = wanted.map(({ job }) => job);
    // Loaded on first use: an idle hub should not pay for BullMQ.
    this.#queues ??= import('./job-queues.ts').then(({ JobQueues }) => new JobQueues(redisUrl, log));
    await (await this.#queues).add(type, jobs);
    bus.publish(transcode.queued, { type });
  }

  #remind(): void {
    const now = performance.now();
    for (const { job, askedAt } of [...this.#pending.values()]) {
      if (job.task.type !== 'copy' && now - askedAt > WANTED_FOR_MS) this.#settle(job.name);
    }
    const overdue = [...this.#pending.values()].filter(({ queuedAt }) => now - queuedAt >= REMIND_AFTER_MS).reverse();
    for (const type of jobTypes) {
      const wanted = overdue.filter(({ job }) => job.task.type === type);
      if (wanted.length === 0) continue;
      this.#enqueue(type, wanted).catch((err: unknown) => this.#connections.log.debug({ err }, 'jobs were not queued'));
    }
    if (this.#pending.size > 0) return;
    clearInterval(this.#reminder);
    this.#reminder = undefined;
  }

  #settle(name: string): void {
    this.#pending.get(name)?.over.resolve();
    this.#pending.delete(name);
  }

  async #collect(name: string, size: number, ticket: string): Promise<Record<string, never>> {
    if (!this.#cache.canHold(size)) {
      const megabytes = Math.ceil(size / 1e6);
      throw new HearthError('forbidden', `The result takes ${megabytes} MB, more than "conversion_cache_mb" allows`);
    }
    let reply: Awaited<ReturnType<typeof redeem>> | undefined;
    try {
      reply = await redeem(ticket, {}, this.#stopping.signal);
      if (reply.statusCode !== 200) throw await refusalOf(reply);
      await this.#cache.store(name, size, reply);
    } catch (cause) {
      reply?.destroy();
      const explained = explainWriteFailure(cause, 'The result cannot be cached');
      if (hasCode(explained, 'no-space')) throw explained;
      throw new HearthError('unavailable', `The result could not be cached: ${messageOf(cause)}`, { cause });
    }
    this.#failures.delete(name);
    this.#settle(name);
    return {};
  }
}
