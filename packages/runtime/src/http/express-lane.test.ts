import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../log.ts';
import { streamBodies, takeBody } from './bodies.ts';
import { ExpressLane } from './express-lane.ts';
import { createHttpServer } from './server.ts';

/** Replies say which way they took, and repeat the body. */
async function start() {
  const server = createHttpServer({ allow: [], allowedHosts: [] }, createLog('silent'));
  const lane = new ExpressLane(server);
  const route = {
    maxBodyBytes: 100,
    headers: { 'content-type': 'text/plain' },
    answer(body) {
      if (String(body) === 'decline') throw new Error('not here');
      const reply = { status: 200, body: ['lane é:', String(body) === 'big' ? Buffer.alloc(2e7, 'x') : body] };
      return sleep(String(body) === 'slow' ? 50 : 0, reply);
    },
  };
  server.post('/echo', (request, reply) => {
    lane.admit(reply, route);
    return `node:${request.body}`;
  });
  const upload = { gate: Promise.withResolvers() };
  server.register(async (scope) => {
    streamBodies(scope);
    scope.post('/upload', async (request, reply) => {
      upload.socket = request.socket;
      await upload.gate.promise;
      let size = 0;
      for await (const chunk of takeBody(reply).chunks) size += chunk.length;
      return `got ${size}`;
    });
  });
  await server.listen({ port: 0, host: '0.0.0.0' });
  onTestFinished(() => server.close());

  async function open(between) {
    const socket = connect({
      ...server.server.address(),
      host: '127.0.0.1',
      localAddress: '127.0.0.1',
      ...between,
      noDelay: true,
    });
    onTestFinished(() => socket.destroy());
    const chunks = [];
    socket.on('data', (chunk) => chunks.push(chunk));
    await once(socket, 'connect');
    const text = () => Buffer.concat(chunks).toString();
    const bodies = () =>
      text()
        .split('HTTP/1.1 ')
        .slice(1)
        .map((reply) => reply.split('\r\n\r\n')[1]);
    const replies = (count) =>
      vi.waitUntil(() => bodies().length === count && bodies().every(Boolean) && bodies(), { timeout: 10_000 });
    return { socket, text, replies, closed: once(socket, 'close') };
  }
  async function ask(request, between) {
    const { socket, replies } = await open(between);
    socket.write(request);
    return (await replies(1))[0];
  }
  return { server, open, ask, upload };
}

const post = (body, headers = '', path = '/echo') =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${body.length}\r\nContent-Type: text/plain\r\n${headers}\r\n${body}`;

test('only a head that has reached the route from the same address takes the lane, whatever its length', async () => {
  const { ask } = await start();
  expect(await ask(post('a'))).toBe('node:a');
  expect(await ask(post('longer than before'))).toBe('lane é:longer than before');
  expect(await ask(post('b', 'User-Agent: other\r\n'))).toBe('node:b');
  expect(await ask(post('c'), { localAddress: '127.0.0.2' })).toBe('node:c');
  expect(await ask(post('x'.repeat(101)))).toBe(`node:${'x'.repeat(101)}`);
  expect(await ask(post('decline'))).toBe('node:decline');
  expect(await ask(post('d'), { host: '127.0.0.3' })).toBe('node:d');
});

test.each([
  ['a refused caller', post('a', 'X-Forwarded-For: 203.0.113.9\r\n'), /outside the home network/],
  ['a refused name', post('a').replace('localhost', 'elsewhere.example'), /not known as/],
  ['a web page', post('a', 'Origin: http://localhost\r\n'), /^node:a$/],
  ['two lengths', post('a', 'Content-Length: 2\r\n'), /"status":400/],
])('a request with %s never takes it', async (_name, request, expected) => {
  const { ask } = await start();
  await ask(post('a'));
  expect([await ask(request), await ask(request)]).toEqual(Array(2).fill(expect.stringMatching(expected)));
});

test('a request is answered once and whole wherever it is split', async () => {
  const { ask, open } = await start();
  await ask(post('a'));
  const request = post('body');
  for (const cut of [1, 30, request.length - 6, request.length - 4, request.length - 1]) {
    const { socket, replies } = await open();
    socket.write(request.slice(0, cut));
    await sleep(10);
    socket.write(request.slice(cut));
    expect(await replies(1)).toEqual([expect.stringMatching(/:body$/)]);
  }
});

test('a connection that is kept goes on in order, through the lane and then through Node', async () => {
  const { ask, open } = await start();
  await ask(post('a'));
  const { socket, replies } = await open();
  socket.write(post('one'));
  await replies(1);
  socket.write(post('slow'));
  for (const body of ['three', 'four']) await sleep(5).then(() => socket.write(post(body)));
  const bodies = await replies(4);
  expect(bodies.slice(0, 2)).toEqual(['lane é:one', 'lane é:slow']);
  expect(bodies.map((body) => body.split(':')[1])).toEqual(['one', 'slow', 'three', 'four']);
  socket.write(post('five') + post('six'));
  expect((await replies(6)).slice(4).map((body) => body.split(':')[1])).toEqual(['five', 'six']);
});

test.each([
  ['asks for it', 'Connection: close\r\n', 'write'],
  ['has closed its own side', '', 'end'],
])('a long reply is sent whole, and then the connection closed, when the client %s', async (_name, header, send) => {
  const { ask, open } = await start();
  await ask(post('a', header));
  const { socket, text, closed } = await open();
  socket[send](post('big', header));
  await closed;
  const [head, body] = text().split('\r\n\r\n');
  expect(body.length).toBe('lane é:'.length + 2e7);
  expect(head).toContain(`content-length: ${Buffer.byteLength(body)}\r\n`);
});

test('a body that nobody reads yet is still held back after the connection has gone to Node', async () => {
  const { open, upload } = await start();
  const { socket, replies } = await open();
  socket.write(post('x'.repeat(3e7), '', '/upload'));
  await vi.waitUntil(() => upload.socket);
  await sleep(200);
  expect(upload.socket.bytesRead).toBeLessThan(1e6);
  upload.gate.resolve();
  expect(await replies(1)).toEqual(['got 30000000']);
});

test('closing the server ends connections that wait in the lane', async () => {
  const { server, ask, open } = await start();
  await ask(post('a'));
  const { socket, replies, closed } = await open();
  socket.write(post('b'));
  expect(await replies(1)).toEqual(['lane é:b']);
  await server.close();
  await closed;
});
