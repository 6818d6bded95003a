import { JOB_KEY_PREFIX, type JobType, jobTypes, transcode } from '@hearth/contracts';
import { gauge, type RunningService } from '@hearth/runtime';
import { Redis } from 'ioredis';
import type { WorkerParts } from '../live.ts';

const LOOK_INTERVAL_MS = 60_000;
const RECONNECT_WAIT_MS = 500;
/** BullMQ's keys, which exist only while they hold a job. */
const JOB_LISTS = ['wait', 'active', 'delayed'];

/**
 * BullMQ costs memory, and polls for stalled jobs. So a queue is taken up only once there is word of a job, or one is
 * found left in Redis, and is let go when there has been neither between two looks.
 */
export function watchQueues(redisUrl: string, parts: WorkerParts): RunningService {
  const { bus, log, stopping } = parts;
  const redis = new Redis(redisUrl, { maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_WAIT_MS });
  const consumers = new Map<JobType, Promise<() => Promise<void>>>();
  const wanted = new Set<JobType>();

  async function takeUp(type: JobType): Promise<void> {
    wanted.add(type);
    if (consumers.has(type) || stopping.aborted) return;
    const consumer = import('./consumer.ts').then(({ consume }) => consume(type, redis, parts));
    consumers.set(type, consumer);
    await consumer;
  }

  async function letGo(type: JobType): Promise<void> {
    const consumer = consumers.get(type);
    if (wanted.delete(type) || !consumer) return;
    consumers.delete(type);
    await (await consumer)();
  }

  function look(): void {
    if (redis.status !== 'ready') return;
    for (const type of jobTypes) {
      redis
        .exists(JOB_LISTS.map((list) => `${JOB_KEY_PREFIX}:${type}:${list}`))
        .then((found) => (found ? takeUp(type) : letGo(type)))
        .catch((err: unknown) => log.debug({ err, type }, 'a queue could not be looked at'));
    }
  }

  async function waiting(type: JobType): Promise<number> {
    const key = `${JOB_KEY_PREFIX}:${type}`;
    return (await redis.llen(`${key}:wait`)) + (await redis.zcard(`${key}:delayed`));
  }

  const removeGauge = gauge('jobs_waiting', 'Jobs that no worker has in hand', () =>
    redis.status === 'ready'
      ? Promise.all(jobTypes.map(async (queue) => [await waiting(queue), { queue }] as const))
      : [],
  );
  redis.on('error', (err) => log.debug({ err }, 'Redis is out of reach'));
  redis.on('ready', look);
  const timer = setInterval(look, LOOK_INTERVAL_MS);
  const unsubscribe = bus.on(transcode.queued, ({ type }) => takeUp(type));
  return {
    async stop() {
      clearInterval(timer);
      unsubscribe();
      removeGauge();
      await Promise.allSettled([...consumers.values()].map(async (close) => (await close)()));
      redis.disconnect();
    },
  };
}
