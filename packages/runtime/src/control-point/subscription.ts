import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { parseTimeout } from '@hearth/upnp';
import { sendRequest } from '../http/outbound.ts';
import type { Logger } from '../log.ts';
import { repeat } from '../repeat.ts';
import type { RunningService } from '../service.ts';
import { type DeviceEvent, type EventListener, listenForEvents } from './event-listener.ts';

const ASKED_SECONDS = 300;
const REQUEST_TIMEOUT_MS = 10_000;
const FAREWELL_TIMEOUT_MS = 1000;
const RETRY_MS = 60_000;

export interface EventSubscription {
  readonly eventUrl: string;
  /** Ours, as the device sees it. */
  readonly localAddress: string;
  /** The device's addresses. Nobody else may notify. */
  readonly senders: readonly string[];
  onEvent(event: DeviceEvent): void;
  /** The subscription was refused or has lapsed. It is tried again, and meanwhile nothing is heard. */
  onSilence?(): void;
}

/** Keeps up a subscription to one service of a device until stopped. After the device restarts, make a new one. */
export function subscribeToEvents(wanted: EventSubscription, log: Logger): RunningService {
  const stopping = new AbortController();
  let listener: EventListener | undefined;
  let sid: string | undefined;

  async function send(method: string, headers: OutgoingHttpHeaders, signal: AbortSignal): Promise<IncomingHttpHeaders> {
    // Without a length, Node would send an empty chunked body, which small servers do not expect.
    const outgoing = { method, headers: { ...headers, 'Content-Length': 0 }, signal };
    const response = await sendRequest(new URL(wanted.eventUrl), true, outgoing);
    response.destroy();
    if (response.statusCode !== 200) throw new Error(`${method} was answered with status ${response.statusCode}`);
    return response.headers;
  }

  /** Gives the time until the renewal. */
  async function subscribe(headers: OutgoingHttpHeaders): Promise<number> {
    const signal = AbortSignal.any([stopping.signal, AbortSignal.timeout(REQUEST_TIMEOUT_MS)]);
    const granted = await send('SUBSCRIBE', { ...headers, TIMEOUT: `Second-${ASKED_SECONDS}` }, signal);
    // The reply to a renewal may leave the SID out, or change it.
    sid = granted.sid?.toString() || sid;
    return (Math.min(parseTimeout(String(granted.timeout)) ?? ASKED_SECONDS, ASKED_SECONDS) * 1000) / 2;
  }

  async function keepUp(): Promise<number> {
    const renewed = sid && (await subscribe({ SID: sid }).catch(() => undefined));
    if (renewed) return renewed;
    stopping.signal.throwIfAborted();
    sid = undefined;
    listener ??= await listenForEvents(wanted.localAddress, wanted.senders, wanted.onEvent);
    return subscribe({ CALLBACK: `<${listener.newCallback()}>`, NT: 'upnp:event' });
  }

  const keeping = repeat(0, () =>
    keepUp().catch((err: unknown) => {
      if (stopping.signal.aborted) return RETRY_MS;
      log.debug({ err, url: wanted.eventUrl }, "a device's events cannot be subscribed to");
      wanted.onSilence?.();
      return RETRY_MS;
    }),
  );

  return {
    async stop() {
      stopping.abort();
      await keeping.stop();
      listener?.close();
      if (sid) await send('UNSUBSCRIBE', { SID: sid }, AbortSignal.timeout(FAREWELL_TIMEOUT_MS)).catch(() => {});
    },
  };
}
