import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { anySignal, type Connection } from './connection.ts';
import { HubError, unreachable } from './errors.ts';
import type { HubEvent } from './hub-types.ts';

const MAX_EVENT_LENGTH = 1024 * 1024;
/** The hub says something every 15 s. */
const SILENCE_MS = 45_000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 5000;

export interface Following {
  /** Where to go on from. It moves with each event. */
  readonly place: { lastEventId?: string };
  readonly watch: readonly string[];
  readonly signal: AbortSignal;
  readonly onRetry?: (error: HubError) => void;
}

/** The hub's events, over as many connections as it takes. It fails only on an abort, or when the hub refuses it. */
export async function* followEvents(connection: Connection, following: Following): AsyncGenerator<HubEvent, never> {
  for (let failures = 0; ; failures++) {
    try {
      for await (const event of readEvents(connection, following)) {
        failures = 0;
        yield event;
      }
    } catch (error) {
      following.signal.throwIfAborted();
      if (!isPassing(error)) throw error;
      following.onRetry?.(error);
    }
    await pause(failures, following.signal);
  }
}

export function isPassing(error: unknown): error is HubError {
  return error instanceof HubError && ['unreachable', 'unavailable', 'timeout', 'internal'].includes(error.code);
}

/** Longer after each failure. An abort cuts it short. */
export function pause(failures: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, Math.min(FIRST_RETRY_MS * 2 ** failures, LAST_RETRY_MS));
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    }
    if (signal.aborted) end();
    else signal.addEventListener('abort', end);
  });
}

/** Reads only as fast as it is iterated, which leaves it to the hub to merge what a slow reader has not taken. */
async function* readEvents(connection: Connection, { place, watch, signal }: Following): AsyncGenerator<HubEvent> {
  const closing = new AbortController();
  function unlessSilent<T>(step: Promise<T>): Promise<T> {
    const timer = setTimeout(() => closing.abort(unreachable(connection.url, 'it has gone silent')), SILENCE_MS);
    return step.finally(() => clearTimeout(timer));
  }
  const arrived: EventSourceMessage[] = [];
  const parser = createParser({
    maxBufferSize: MAX_EVENT_LENGTH,
    onEvent: (message) => arrived.push(message),
    onError({ type }) {
      if (type === 'max-buffer-size-exceeded') throw connection.notAHub('it sent an event that is too long');
    },
  });
  const call = { query: { watch, lastEventId: place.lastEventId }, signal: anySignal(signal, closing.signal) };
  try {
    const { body, headers } = await unlessSilent(connection.open('events', call));
    if (!body || !headers.get('content-type')?.startsWith('text/event-stream')) {
      throw connection.notAHub('it has no event stream');
    }
    const [reader, decoder] = [body.getReader(), new TextDecoder()];
    for (;;) {
      const { done, value } = await unlessSilent(reader.read()).catch((error: unknown) => {
        throw error instanceof HubError ? error : unreachable(connection.url, error);
      });
      if (done) return;
      parser.feed(decoder.decode(value, { stream: true }));
      for (const message of arrived.splice(0)) {
        call.signal.throwIfAborted();
        place.lastEventId = message.id ?? place.lastEventId;
        yield eventOf(message, connection);
      }
    }
  } finally {
    closing.abort();
  }
}

function eventOf({ event, data }: EventSourceMessage, connection: Connection): HubEvent {
  try {
    return { ...JSON.parse(data), type: event };
  } catch {
    throw connection.notAHub('it sent an event that cannot be read');
  }
}
