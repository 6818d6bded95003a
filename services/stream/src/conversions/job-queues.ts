import { once } from 'node:events';
import { HearthError, JOB_KEY_PREFIX, type Job, type JobType } from '@hearth/contracts';
import type { Logger } from '@hearth/runtime';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';

const CONNECT_PATIENCE_MS = 2000;
const MAX_WAITING = 10_000;
const RECONNECT_WAIT_MS = 500;
const COMMAND_TIMEOUT_MS = 5000;

/** A finished job leaves nothing in Redis: its result is in the cache, and its failure is announced. */
const JOB_OPTIONS = {
  attempts: 20,
  backoff: { type: 'custom' },
  removeOnComplete: true,
  removeOnFail: true,
} as const;

/** The adding end of the BullMQ queues. */
export class JobQueues {
  readonly #redis: Redis;
  readonly #queues = new Map<JobType, Queue>();

  constructor(url: string, log: Logger) {
    this.#redis = new Redis(url, {
      enableOfflineQueue: false,
      commandTimeout: COMMAND_TIMEOUT_MS,
      retryStrategy: () => RECONNECT_WAIT_MS,
    });
    // A page of thumbnails waits for the connection all at once.
    this.#redis.setMaxListeners(MAX_WAITING);
    this.#redis.on('error', (err) => log.debug({ err }, 'Redis is out of reach'));
  }

  /** A job that is in its queue already stays as it is. */
  async add(type: JobType, jobs: readonly Job[]): Promise<void> {
    try {
      const signal = AbortSignal.timeout(CONNECT_PATIENCE_MS);
      if (this.#redis.status !== 'ready') await once(this.#redis, 'ready', { signal });
      await this.#queue(type).addBulk(jobs.map((data) => ({ name: type, data, opts: { jobId: data.name } })));
    } catch (cause) {
      throw new HearthError('unavailable', `The ${type} cannot be made while Redis is away`, { cause });
    }
  }

  close(): void {
    this.#redis.disconnect();
  }

  #queue(type: JobType): Queue {
    const known = this.#queues.get(type);
    if (known) return known;
    const queue = new Queue(type, {
      connection: this.#redis,
      prefix: JOB_KEY_PREFIX,
      defaultJobOptions: JOB_OPTIONS,
      // A check that met an outage would fail the queue for good.
      skipVersionCheck: true,
      streams: { events: { maxLen: 100 } },
    });
    // The connection's own listener has logged it.
    queue.on('error', () => {});
    this.#queues.set(type, queue);
    return queue;
  }
}
