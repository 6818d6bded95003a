import { headerValue } from '@hearth/dlna';
import { callerAddress, inSubnet, isAddressOrSubnet, sendProblem, withoutBrackets } from '@hearth/runtime';
import { MAX_CALLBACK_HEADER_LENGTH, parseCallbacks, parseTimeout } from '@hearth/upnp';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Topic } from './subscription.ts';
import type { Subscriptions } from './subscriptions.ts';

export const MAX_SUBSCRIPTION_SECONDS = 1800;

const MIXED_HEADERS = 'SID does not go with CALLBACK or NT';
const UNKNOWN_SID = 'There is no such subscription; it may have expired';

/** A new subscription, or with `SID` a renewal. */
export function subscribe(
  request: FastifyRequest,
  reply: FastifyReply,
  topic: Topic,
  subscriptions: Subscriptions,
): FastifyReply {
  const { sid, callback, nt, timeout } = genaHeaders(request);
  const address = callerAddress(request);
  const seconds = Math.min(parseTimeout(timeout ?? '') ?? MAX_SUBSCRIPTION_SECONDS, MAX_SUBSCRIPTION_SECONDS);
  const grant = (granted: string): FastifyReply => {
    reply.raw.setHeader('SID', granted).setHeader('TIMEOUT', `Second-${seconds}`);
    return reply.send();
  };

  if (sid) {
    if (callback || nt) return sendProblem(reply, 400, MIXED_HEADERS);
    const subscription = subscriptions.find(sid, topic, address);
    subscription?.renew(seconds);
    return subscription ? grant(sid) : sendProblem(reply, 412, UNKNOWN_SID);
  }

  if (nt !== 'upnp:event') return sendProblem(reply, 412, 'NT must be upnp:event');
  if (callback && callback.length > MAX_CALLBACK_HEADER_LENGTH) {
    return sendProblem(reply, 412, `CALLBACK may have at most ${MAX_CALLBACK_HEADER_LENGTH} characters`);
  }
  const urls = parseCallbacks(callback ?? '');
  if (urls.length === 0) return sendProblem(reply, 412, 'CALLBACK must hold HTTP URLs, each in angle brackets');
  // Otherwise anyone could make the hub send requests to a third machine.
  const callbacks = urls.filter((url) => pointsAt(url, address));
  if (callbacks.length === 0) return sendProblem(reply, 412, `CALLBACK must be on the caller's address, ${address}`);

  const subscription = subscriptions.add({ ...topic, address, callbacks }, seconds);
  // A subscriber drops an event whose SID it has not been told yet.
  reply.raw.once('close', () => subscription.start());
  return grant(subscription.sid);
}

export function unsubscribe(
  request: FastifyRequest,
  reply: FastifyReply,
  topic: Topic,
  subscriptions: Subscriptions,
): FastifyReply {
  const { sid, callback, nt } = genaHeaders(request);
  if (sid && (callback || nt)) return sendProblem(reply, 400, MIXED_HEADERS);
  const subscription = subscriptions.find(sid ?? '', topic, callerAddress(request));
  subscription?.end();
  return subscription ? reply.send() : sendProblem(reply, 412, UNKNOWN_SID);
}

function genaHeaders({ headers }: FastifyRequest): Record<'sid' | 'callback' | 'nt' | 'timeout', string | undefined> {
  const value = (name: string): string | undefined => headerValue(headers, name);
  return { sid: value('sid'), callback: value('callback'), nt: value('nt'), timeout: value('timeout') };
}

function pointsAt(url: URL, address: string): boolean {
  const host = withoutBrackets(url.hostname);
  return isAddressOrSubnet(host) && inSubnet(address, host);
}
