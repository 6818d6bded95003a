import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { connectMany, connectRaw } from '../../../../test/support/raw-connection.ts';
import { MAX_UNREAD_BYTES, SWEEP_MS } from '../connections/watchdog.ts';
import { httpLimits, limitHttpConnections } from './connections.ts';
import { createHttpServer } from './server.ts';

const get = (path) => `GET ${path} HTTP/1.1\r\n\r\n`;
/** More than the kernel holds. */
const LARGE = Buffer.alloc(48 * 2 ** 20);

beforeEach(() => vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => vi.useRealTimers());

async function serve() {
  const server = createHttpServer({ allow: [], allowedHosts: [] }, quietLog);
  server.get('/document', async () => LARGE);
  server.get('/media', (_request, reply) => void reply.hijack().raw.writeHead(200, { Connection: 'close' }).end(LARGE));
  const begun = vi.fn(() => new Promise(() => {}));
  server.get('/slow', begun);
  server.post('/echo', async ({ body }) => body);
  const accepted = [];
  server.server.on('connection', (socket) => accepted.push(socket));
  await server.listen({ port: 0, host: '127.0.0.1' });
  onTestFinished(() => server.close());

  /** Resolves once the server has read what was said, and has sent what the kernel will take. */
  async function open(options) {
    const count = accepted.length;
    const client = await connectRaw(server.server.address().port, options);
    while (accepted[count]?.bytesRead !== (options?.says?.length ?? 0)) await nextTurn();
    const far = accepted[count];
    if (options?.reads === false) while (far.writableLength === 0) await nextTurn();
    return { ...client, far };
  }
  return { open, begun };
}

/** A sweep notices a connection up to one round late. */
const wait = (ms) => vi.advanceTimersByTime(ms + SWEEP_MS);

test('a connection that sends nothing, or trickles half a request, is closed; one that awaits its reply is not', async () => {
  const { open } = await serve();
  const [silent, half, waiting] = [await open(), await open({ says: 'GET / HT' }), await open({ says: get('/slow') })];
  wait(httpLimits.firstRequestMs - SWEEP_MS);
  half.socket.write('T');
  while (half.far.bytesRead < 9) await nextTurn();
  expect([silent, half].map(({ far }) => far.destroyed)).toEqual([false, false]);
  vi.advanceTimersByTime(SWEEP_MS);
  await Promise.all([silent.closed, half.closed]);
  wait(httpLimits.nextRequestMs);
  expect(waiting.far.destroyed).toBe(false);
});

test('between requests a connection lasts as long as its reply promised', async () => {
  const { open } = await serve();
  const client = await open({ says: get('/healthz') });
  const [, seconds] = /keep-alive: timeout=(\d+)/i.exec(await client.hears('"ok"'));
  vi.advanceTimersByTime(seconds * 1000);
  expect(client.far.destroyed).toBe(false);
  wait(httpLimits.nextRequestMs - seconds * 1000);
  expect(client.far.destroyed).toBe(true);
});

test('an unread document is given up, while paused media waits and then arrives whole', async () => {
  const { open } = await serve();
  const document = await open({ says: get('/document'), reads: false });
  const [paused, forgotten] = [
    await open({ says: get('/media'), reads: false }),
    await open({ says: get('/media'), reads: false, device: 2 }),
  ];
  wait(httpLimits.unreadReplyMs);
  expect(document.far.destroyed).toBe(true);
  wait(httpLimits.pausedStreamMs / 2);
  paused.read();
  expect((await paused.closed).length).toBeGreaterThan(LARGE.length);
  wait(httpLimits.pausedStreamMs / 2);
  expect(forgotten.far.destroyed).toBe(true);
});

test('a slow reader of one long reply is not taken for a stalled one', async () => {
  const { open } = await serve();
  const { socket, far } = await open({ says: get('/document'), reads: false });
  for (let round = 0; round < 3; round++) {
    const before = far._handle.writeQueueSize;
    vi.advanceTimersByTime(httpLimits.unreadReplyMs - SWEEP_MS);
    while (far._handle?.writeQueueSize === before) {
      socket.read();
      await nextTurn();
    }
  }
  expect([far.destroyed, far.writableLength > 0]).toEqual([false, true]);
});

test("one address's unread replies cannot fill the memory", async () => {
  const { open } = await serve();
  const clients = [];
  for (const device of [2, 2, 2, 2, 3]) clients.push(await open({ says: get('/document'), reads: false, device }));
  wait(SWEEP_MS);
  expect(Math.floor(MAX_UNREAD_BYTES / LARGE.length)).toBe(2);
  expect(clients.map(({ far }) => far.destroyed)).toEqual([false, false, true, true, false]);
});

test('requests that are sent ahead are answered in order, one at a time, up to a limit', async () => {
  const { open, begun } = await serve();
  const post = (text) => `POST /echo HTTP/1.1\r\nContent-Type: text/plain\r\nContent-Length: 3\r\n\r\n${text}`;
  const orderly = await open({ says: post('one') + get('/healthz') + post('two') });
  expect(await orderly.hears('two')).toMatch(/one.*"ok".*two$/s);

  const greedy = await open({ says: get('/slow').repeat(httpLimits.pipelinedRequests) });
  await nextTurn();
  expect([begun.mock.calls.length, greedy.far.destroyed]).toEqual([1, false]);
  greedy.socket.write(get('/slow'));
  await greedy.closed;
  expect(begun).toHaveBeenCalledOnce();
});

/** It begins each reply, and ends none. */
async function serveFew(limits) {
  const server = createServer({ requireHostHeader: false }, (_request, response) => response.write('held'));
  limitHttpConnections(server, limits);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  async function hold(device) {
    const client = await connectRaw(port, { device, says: get('/') });
    return /held|There are[^"]*/.exec(await client.hears('held'))?.[0];
  }
  return { server, port, hold };
}

test("an address's idle connections give way to its new ones, and its busy ones do not", async () => {
  const { port, hold } = await serveFew({ connections: 64, connectionsPerAddress: 3 });
  expect(await hold(2)).toBe('held');
  const [oldest, newer] = await connectMany(2, port, { device: 2 });
  expect(await hold(2)).toBe('held');
  await oldest.closed;
  expect(newer.socket.closed).toBe(false);
  expect([await hold(2), await hold(2)]).toEqual(['held', 'There are too many connections: one address may have 3']);
  expect(await hold(3)).toBe('held');
});

test("the last places are kept for addresses that hold few, and the hub's own is held only to the total", async () => {
  const { hold } = await serveFew({ connections: 16, connectionsPerAddress: 4 });
  const outcomes = [];
  for (const device of [...Array(15).fill(1), 2, 3, 4]) outcomes.push(await hold(device));
  const full = 'There are too many connections: this port takes 16';
  expect(outcomes).toEqual([...Array(14).fill('held'), full, 'held', 'held', full]);
});

test("on a full port, another address's idle connection gives way to a newcomer", async () => {
  const { port, hold } = await serveFew({ connections: 4, connectionsPerAddress: 4 });
  const [oldest] = await connectMany(4, port, { device: 2 });
  expect(await hold(3)).toBe('held');
  await oldest.closed;
});

test('no timer runs while there is no connection', async () => {
  const { server, port } = await serveFew(httpLimits);
  const before = vi.getTimerCount();
  const [[far], client] = await Promise.all([once(server, 'connection'), connectRaw(port)]);
  expect(vi.getTimerCount()).toBe(before + 1);
  client.socket.destroy();
  await once(far, 'close');
  wait(0);
  expect(vi.getTimerCount()).toBe(before);
});
