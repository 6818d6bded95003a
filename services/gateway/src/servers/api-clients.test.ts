import { expect, test } from 'vitest';
import { ApiClients, CLIENT_IDLE_MS, MAX_CLIENTS } from './api-clients.ts';

test('a client is kept while it is in use, and forgotten when idle', () => {
  let now = 1;
  const clients = new ApiClients({ now: () => now });
  for (const name of ['busy', 'idle']) clients.set(name, { preferLocalAddresses: true });
  now += CLIENT_IDLE_MS - 1;
  clients.preferencesOf('busy');
  now += 2;
  expect(clients.preferencesOf('busy')).toEqual({ preferLocalAddresses: true });
  expect(() => clients.preferencesOf('idle')).toThrow('does not know the client idle');
});

test.each([
  [MAX_CLIENTS + 1, ''],
  [20, 'x'.repeat(256 * 1024)],
])('of %i clients, the oldest makes room', (count, protocolInfo) => {
  const clients = new ApiClients();
  for (let index = 0; index < count; index++) clients.set(`c${index}`, { protocolInfo });
  expect(() => clients.preferencesOf('c0')).toThrow('does not know');
  expect(clients.preferencesOf(`c${count - 1}`)).toEqual({ protocolInfo });
});

test("cancelling ends only that client's requests, on that server", () => {
  const clients = new ApiClients();
  const requests = ['a nas', 'a router', 'b nas'].map((pair) => {
    const controller = new AbortController();
    clients.track(...pair.split(' '), controller);
    return controller.signal;
  });
  expect(clients.cancel('a', 'nas')).toBe(1);
  expect(requests.map(({ aborted }) => aborted)).toEqual([true, false, false]);
  clients.release('a');
  expect(requests.map(({ aborted }) => aborted)).toEqual([true, true, false]);
});
