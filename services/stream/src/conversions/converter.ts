import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { costOf, HearthError, type LiveTask, type Location, type Output, START_HEADER } from '@hearth/contracts';
import { NoRoomError, type Workers } from './workers.ts';

export interface ConversionRequest {
  readonly id: string;
  readonly location: Location;
  readonly output: Output;
  /** Times are relative to the item, even where that is a part of a file. */
  readonly startMs: number;
  readonly endMs?: number;
  readonly segmentMs?: number;
  /** The caller's address. When the workers are full, its seek replaces its earlier conversions of the item. */
  readonly client?: string;
}

export interface Conversion {
  /** It fails, and does not just end, when the conversion does. Destroying it ends FFmpeg. */
  readonly body: Readable;
  /** Where the output really starts: a copied video starts at the keyframe before the time asked for. */
  readonly startMs: number;
}

export interface Converter {
  /** Resolves when the first bytes are ready. Fails with `unavailable` when every worker is full. */
  open(request: ConversionRequest, signal: AbortSignal): Promise<Conversion>;
}

/** What a worker needs to be told besides the request. */
export type DescribeSource = (request: ConversionRequest) => Promise<Pick<LiveTask, 'url' | 'script' | 'entry'>>;

interface UnderWay {
  readonly request: ConversionRequest;
  readonly since: number;
  readonly replaced: AbortController;
  /** Set once it has started. */
  running?: { readonly cost: number; isPaused(): boolean };
}

export const conversionLimits = {
  /** A client that is playing may also read nothing for a minute or two, while its buffers last. */
  pausedMs: 300_000,
};

/** Sooner than this, a request for the same place is a second player, not a return to that place. */
const SAME_PLACE_MS = 10_000;
/** The worker learns of a closed connection a moment after it is closed. */
const RETRIES_AFTER_REPLACING = 3;
const RETRY_DELAY_MS = 30;

export function createConverter(workers: Workers, describe: DescribeSource): Converter {
  const underWay = new Set<UnderWay>();

  function endLeftovers(own: UnderWay): boolean {
    const { client, id, startMs } = own.request;
    const leftovers = [...underWay].filter(
      ({ request, since }) =>
        client !== undefined &&
        request.client === client &&
        request.id === id &&
        since < own.since &&
        (request.startMs !== startMs || own.since - since > SAME_PLACE_MS),
    );
    for (const { replaced } of leftovers) replaced.abort();
    return leftovers.length > 0;
  }

  /** Otherwise a film that is left on pause could keep everybody else out for a day. The costliest go first. */
  function endPaused(cost: number): boolean {
    const paused = [...underWay].flatMap(({ request, running, replaced }) =>
      request.client !== undefined && running?.isPaused() ? { share: running.cost, replaced } : [],
    );
    let freed = 0;
    for (const { share, replaced } of paused.sort((a, b) => b.share - a.share)) {
      if (freed >= cost) break;
      replaced.abort();
      freed += share;
    }
    return freed > 0;
  }

  async function start(own: UnderWay, signal: AbortSignal): Promise<Conversion> {
    const { location, output, startMs, endMs, segmentMs } = own.request;
    const source = await describe(own.request);
    const task: LiveTask = { type: 'live', ...source, media: location.media, output, startMs, endMs, segmentMs };
    for (let retries = 0; ; retries += 1) {
      try {
        const body = await workers.run(task, signal);
        own.running = { cost: costOf(task), isPaused: watchForPause(body.socket) };
        return { body, startMs: Number(body.headers[START_HEADER]) };
      } catch (error) {
        const mayMend = error instanceof NoRoomError && (retries > 0 || endLeftovers(own) || endPaused(costOf(task)));
        if (!mayMend || retries === RETRIES_AFTER_REPLACING) throw error;
        await delay(RETRY_DELAY_MS);
      }
    }
  }

  return {
    async open(request, signal) {
      const own = { request, since: performance.now(), replaced: new AbortController() };
      underWay.add(own);
      try {
        const conversion = await start(own, AbortSignal.any([signal, own.replaced.signal]));
        conversion.body.once('close', () => underWay.delete(own));
        return conversion;
      } catch (error) {
        underWay.delete(own);
        if (!signal.aborted && !own.replaced.signal.aborted) throw error;
        throw new HearthError('unavailable', 'The conversion was stopped', { cause: error });
      }
    },
  };
}

function watchForPause(socket: Socket): () => boolean {
  let stoppedAt: number | undefined;
  socket.setTimeout(conversionLimits.pausedMs).on('timeout', () => {
    stoppedAt = socket.bytesRead;
  });
  return () => socket.bytesRead === stoppedAt;
}
