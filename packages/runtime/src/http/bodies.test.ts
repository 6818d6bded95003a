import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import Fastify from 'fastify';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { limitBodyTime, streamBodies, takeBody } from './bodies.ts';

const TIMEOUT_MS = 3_600_000;
const server = Fastify({ forceCloseConnections: true });
limitBodyTime(server, TIMEOUT_MS);
server.post('/plain', async ({ body }) => body);
server.register(async (scope) => {
  streamBodies(scope);
  scope.post('/upload', async (_request, reply) => {
    let received = '';
    for await (const chunk of takeBody(reply).chunks) {
      received += chunk;
      setImmediate(() => server.server.emit('chunk'));
    }
    return received;
  });
});
const origin = await server.listen({ port: 0, host: '127.0.0.1' });
afterAll(() => server.close());
beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

async function open(path) {
  const headers = { 'content-type': 'text/plain', expect: '100-continue' };
  const sent = request(origin + path, { method: 'POST', headers, agent: false });
  await once(sent, 'continue');
  return sent;
}

test('an ordinary body is asked for at once', async () => {
  const [reply] = await once((await open('/plain')).end('Hello'), 'response');
  expect(await text(reply)).toBe('Hello');
});

test('an upload may take any time while it keeps coming', async () => {
  const sent = await open('/upload');
  for (const piece of 'slow') {
    vi.advanceTimersByTime(TIMEOUT_MS - 1);
    sent.write(piece);
    await once(server.server, 'chunk');
  }
  const [reply] = await once(sent.end(), 'response');
  expect(await text(reply)).toBe('slow');
});

test.each(['/plain', '/upload'])('a body for %s that stalls is dropped', async (path) => {
  const sent = await open(path);
  vi.advanceTimersByTime(TIMEOUT_MS);
  await expect(once(sent, 'response')).rejects.toMatchObject({ code: 'ECONNRESET' });
});
