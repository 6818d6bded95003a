import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { hasCode, JOB_KEY_PREFIX, type Job, type JobType, jobSchema, messageOf, transcode } from '@hearth/contracts';
import { inSpan, SpanKind, unlessAborted } from '@hearth/runtime';
import { DelayedError, type Job as QueuedJob, UnrecoverableError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { withWorkspace } from '../ffmpeg/workspace.ts';
import type { WorkerParts } from '../live.ts';
import { makeResult } from './make.ts';

/** After this, a full worker hands a job back, for another that may be free. */
const WAIT_FOR_ROOM_MS = 2000;
const ROOM_POLL_MS = 100;
/** How often a job may outlive a worker that was killed. */
const MAX_STALLS = 3;
/** A killed worker's job is taken up again within the sum of these. */
const LEASE = { lockDuration: 4000, lockRenewTime: 1000, stalledInterval: 1500 };
/** Short, so that a job follows soon after the end of an outage. */
const backoffStrategy = (attemptsMade: number): number => Math.min(attemptsMade, 3) * 1000;

/** Takes the jobs of one queue, one at a time. The function returned waits until none is under way. */
export function consume(type: JobType, redis: Redis, parts: WorkerParts): () => Promise<void> {
  const { bus, log, room, tickets, stopping, folder } = parts;
  // Subtitles are little work, and are wanted by the very film that fills the worker. Speech cannot wait.
  const mustWait = (): boolean => type !== 'subtitle' && type !== 'speech' && room.load >= 1;

  async function perform({ name, task }: Job): Promise<void> {
    await withWorkspace(folder, async (workspace) => {
      const path = await makeResult(task, workspace, parts);
      const { size } = await stat(path);
      const ticket = tickets.issue(async (reply) => reply.header('Content-Length', size).send(createReadStream(path)));
      await unlessAborted(bus.ask(transcode.collect, { name, size, ticket }), stopping);
    });
  }

  async function attempt(queued: QueuedJob, token?: string): Promise<void> {
    async function handBack(): Promise<never> {
      await queued.moveToDelayed(Date.now(), token);
      throw new DelayedError();
    }
    for (let waited = 0; mustWait() && waited < WAIT_FOR_ROOM_MS; waited += ROOM_POLL_MS) await delay(ROOM_POLL_MS);
    if (mustWait() || stopping.aborted) return handBack();

    const job = jobSchema.parse(queued.data);
    try {
      await inSpan(`job ${type}`, { kind: SpanKind.CONSUMER, remoteParent: job.trace }, () => perform(job));
    } catch (err) {
      if (stopping.aborted) return handBack();
      const isHopeless = hasCode(err, 'internal', 'not-found', 'invalid', 'forbidden', 'no-space');
      if (!isHopeless && queued.attemptsMade + 1 < (queued.opts.attempts ?? 1)) throw err;
      log.warn('url' in job.task ? { url: job.task.url } : {}, `a ${type} could not be made: ${messageOf(err)}`);
      const code = isHopeless ? err.code : 'unavailable';
      bus.publish(transcode.failed, { name: job.name, code, message: messageOf(err) });
      throw new UnrecoverableError(messageOf(err));
    }
  }

  const options = { connection: redis, prefix: JOB_KEY_PREFIX, maxStalledCount: MAX_STALLS, drainDelay: 30 };
  const worker = new Worker(type, attempt, {
    ...options,
    ...LEASE,
    runRetryDelay: 1000,
    settings: { backoffStrategy },
  });
  worker.on('error', (err) => log.debug({ err, type }, 'a queue is out of reach'));
  return async () => {
    // A gentle close waits for Redis, which may be away.
    if (redis.status === 'ready') await unlessAborted(worker.pause(), AbortSignal.timeout(3000)).catch(() => {});
    await worker.close(true);
  };
}
