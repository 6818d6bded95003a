import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { startWebServer } from '../../../../test/support/web-server.ts';
import { subscribeToEvents } from './subscription.ts';

const VOLUME = '<e:propertyset><e:property><Volume>7</Volume></e:property></e:propertyset>';

async function notify(callback, { body = VOLUME, seq = 0, localAddress = '127.0.0.1' } = {}) {
  const sent = request(callback.slice(1, -1), { method: 'NOTIFY', headers: { seq }, localAddress, agent: false });
  const [response] = await once(sent.end(body), 'response');
  return response.resume().statusCode;
}

/** `answer` gives the status and headers for each request. */
async function subscribed(answer) {
  const [requests, events, silences] = [[], [], []];
  const { url } = await startWebServer({
    async '/event'({ method, headers }, response) {
      requests.push({ method, ...headers });
      response.writeHead(...(await answer(headers))).end();
    },
  });
  const listeners = { onEvent: (event) => events.push(event), onSilence: () => silences.push(true) };
  const wanted = { eventUrl: `${url}/event`, localAddress: '127.0.0.1', senders: ['127.0.0.1'], ...listeners };
  const { stop } = subscribeToEvents(wanted, quietLog);
  atEnd(stop);
  await expect.poll(() => requests.length).toBeGreaterThan(0);
  return { requests, events, silences, stop };
}

test('an event that overtakes the reply to SUBSCRIBE is heard', async () => {
  const { events } = await subscribed(async ({ callback }) => [callback ? await notify(callback) : 200, { sid: 'a' }]);
  await expect.poll(() => events).toEqual([{ values: new Map([['Volume', '7']]), initial: true, afterGap: false }]);
});

test('renewals keep the SID when their replies leave it out, and so does the farewell', async () => {
  const { requests, stop } = await subscribed(({ sid }) => [200, { timeout: 'Second-1', ...(!sid && { sid: 'a' }) }]);
  await expect.poll(() => requests.length).toBeGreaterThan(2);
  await stop();
  expect(new Set(requests.slice(1).map(({ sid, callback }) => sid + callback))).toEqual(new Set(['aundefined']));
  expect(requests.at(-1).method).toBe('UNSUBSCRIBE');
  await expect(notify(requests[0].callback)).rejects.toThrow(/ECONNREFUSED/);
});

test('a refused renewal starts a new subscription, and ends the old', async () => {
  const { requests, silences } = await subscribed(({ sid }) => [sid ? 412 : 200, { sid: 'a', timeout: 'Second-1' }]);
  await expect.poll(() => requests[2]?.nt).toBe('upnp:event');
  expect([await notify(requests[0].callback), silences]).toEqual([412, []]);
});

test('a refused subscription is reported', async () => {
  const { silences } = await subscribed(() => [503]);
  await expect.poll(() => silences).toEqual([true]);
});

test("only the device's own address may notify, and it may say nothing", async () => {
  const { requests, events } = await subscribed(() => [200, { sid: 'a' }]);
  const [{ callback }] = requests;
  expect(await notify(callback, { localAddress: '127.0.0.2' })).toBe(403);
  expect(await notify(callback, { body: '', seq: 3 })).toBe(200);
  expect(events).toEqual([{ values: new Map(), initial: false, afterGap: true }]);
});
