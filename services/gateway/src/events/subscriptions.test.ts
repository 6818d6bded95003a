import { once } from 'node:events';
import { createServer } from 'node:http';
import { createLog } from '@hearth/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { MAX_SUBSCRIPTIONS, MAX_SUBSCRIPTIONS_PER_ADDRESS, Subscriptions } from './subscriptions.ts';

const NEVER_MS = 3_600_000;

async function setUp(timing, respond = (reply) => reply.end()) {
  const events = [];
  const listener = createServer(async (request, reply) => {
    const body = (await request.toArray()).join('');
    events.push(`${request.headers.seq}: ${/<Range>(.*?)</.exec(body)[1]}`);
    respond(reply, events.length);
  }).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const subscriptions = new Subscriptions(createLog('silent'), timing);
  onTestFinished(() => {
    subscriptions.endAll();
    listener.close();
  });
  const service = {
    version: 1,
    state: (_audience, since = 0) => ({ version: service.version, values: { Range: `${since}-${service.version}` } }),
  };
  const topic = { service, audience: { device: { key: 'hub' } } };
  const callbacks = [new URL(`http://127.0.0.1:${listener.address().port}/`)];
  const add = (address = '127.0.0.1') => subscriptions.add({ ...topic, address, callbacks }, 1800);
  return { events, subscriptions, service, topic, add };
}

test('changes made while a subscriber is slow merge into one event', async () => {
  const held = [];
  const { events, subscriptions, service, add } = await setUp({ moderationMs: 1, catchUpMs: NEVER_MS }, (reply) =>
    held.push(reply),
  );
  add().start();
  await expect.poll(() => events).toEqual(['0: 0-1']);
  for (const version of [2, 3, 4]) {
    service.version = version;
    subscriptions.hint(service);
  }
  held[0].end();
  await expect.poll(() => events).toEqual(['0: 0-1', '1: 1-4']);
});

test('a change whose hint was lost is caught up with, and so is an event that got no answer', async () => {
  const dropSecond = (reply, count) => (count === 2 ? reply.destroy() : reply.end());
  const { events, service, add } = await setUp({ moderationMs: 1, catchUpMs: 10 }, dropSecond);
  add().start();
  await expect.poll(() => events).toEqual(['0: 0-1']);
  service.version = 2;
  await expect.poll(() => events).toEqual(['0: 0-1', '1: 1-2', '2: 1-2']);
});

test('the initial event waits for a state that cannot be read at first', async () => {
  const { events, service, add } = await setUp({ moderationMs: 1, catchUpMs: NEVER_MS });
  const { state } = service;
  service.state = () => {
    service.state = state;
    throw new Error('away');
  };
  add().start();
  await expect.poll(() => events).toEqual(['0: 0-1']);
});

test("an address's oldest subscription gives way, and the total is bounded", async () => {
  const { subscriptions, topic, add } = await setUp();
  const own = Array.from({ length: MAX_SUBSCRIPTIONS_PER_ADDRESS + 1 }, () => add());
  expect(own.filter(({ sid }) => subscriptions.find(sid, topic, '127.0.0.1'))).toEqual(own.slice(1));
  for (let count = MAX_SUBSCRIPTIONS_PER_ADDRESS; count < MAX_SUBSCRIPTIONS; count++) add(`device ${count}`);
  expect(() => add('one more')).toThrow(/limit of 512/);
});
