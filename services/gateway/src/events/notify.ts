import { request } from 'node:http';
import { type EventedValues, formatPropertySet, XML_CONTENT_TYPE } from '@hearth/upnp';

export interface Notification {
  /** The subscriber's own address. The connection goes here, and a callback gives only the port and path. */
  readonly address: string;
  readonly callbacks: readonly URL[];
  readonly sid: string;
  readonly sequence: number;
  readonly values: EventedValues;
}

const NOTIFY_TIMEOUT_MS = 10_000;

/** Tries the callbacks in order. Gives the status from the first that answers, or undefined if none does. */
export async function notify(notification: Notification, signal: AbortSignal): Promise<number | undefined> {
  for (const callback of notification.callbacks) {
    const status = await notifyAt(callback, notification, signal);
    if (status !== undefined) return status;
  }
  return undefined;
}

function notifyAt(
  callback: URL,
  { address, sid, sequence, values }: Notification,
  signal: AbortSignal,
): Promise<number | undefined> {
  const body = Buffer.from(formatPropertySet(values));
  return new Promise((resolve) => {
    const outgoing = request({
      method: 'NOTIFY',
      host: address,
      port: callback.port || 80,
      path: callback.pathname + callback.search,
      headers: {
        HOST: callback.host,
        'CONTENT-TYPE': XML_CONTENT_TYPE,
        'CONTENT-LENGTH': body.length,
        NT: 'upnp:event',
        NTS: 'upnp:propchange',
        SID: sid,
        SEQ: sequence,
      },
      agent: false,
      signal,
    });
    const deadline = setTimeout(() => outgoing.destroy(), NOTIFY_TIMEOUT_MS);
    outgoing.on('response', (reply) => {
      resolve(reply.statusCode);
      reply.resume();
    });
    outgoing.on('error', () => resolve(undefined));
    outgoing.on('close', () => {
      clearTimeout(deadline);
      resolve(undefined);
    });
    outgoing.end(body);
  });
}
