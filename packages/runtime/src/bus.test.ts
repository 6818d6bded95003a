import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { HearthError } from '@hearth/contracts';
import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { quietLog, startBus } from '../../../test/support/bus.ts';
import { atEnd, freePort } from '../../../test/support/scratch.ts';
import { connectBus } from './bus.ts';
import { createLog } from './log.ts';

const { bus, url } = await startBus();
let made = 0;
const newQuestion = (deadlineMs = 30_000) => ({
  subject: `hearth.sample.question-${made++}`,
  request: z.object({ text: z.string().default('none') }),
  reply: z.string(),
  deadlineMs,
});

async function connected(to, log = quietLog) {
  const other = await vi.waitFor(() => connectBus(to, log), { timeout: 30_000 });
  atEnd(() => other.close());
  return other;
}

function startServer(port, ...args) {
  const server = spawn('nats-server', ['--addr', '127.0.0.1', '--port', `${port}`, ...args], { stdio: 'ignore' });
  atEnd(() => server.kill());
  return server;
}

it('carries a question and its reply, with defaults filled in', async () => {
  const question = newQuestion();
  bus.answer(question, ({ text }) => `${text}!`);
  expect(await bus.ask(question, { text: 'Dvořák 交響曲 🎻' })).toBe('Dvořák 交響曲 🎻!');
  expect(await bus.ask(question, {})).toBe('none!');
});

it('names the wrong field of a request, and does not run the handler', async () => {
  const [question, handler] = [newQuestion(), vi.fn()];
  bus.answer(question, handler);
  await expect(bus.ask(question, { text: 1 })).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringMatching(/^text: /),
  });
  expect(handler).not.toHaveBeenCalled();
});

it('passes on a foreseen error, and keeps the cause of any other for the log', async () => {
  const [question, lines] = [newQuestion(), []];
  const owner = await connected(url, createLog('error', { write: (line) => lines.push(line) }));
  owner.answer(question, ({ text }) => {
    throw text === 'foreseen' ? new HearthError('not-found', 'No such album') : new Error('the password is hunter2');
  });
  await owner.flush();
  await expect(bus.ask(question, { text: 'foreseen' })).rejects.toMatchObject({
    code: 'not-found',
    message: 'No such album',
  });
  await expect(bus.ask(question, {})).rejects.toMatchObject({
    code: 'internal',
    message: expect.not.stringContaining('hunter2'),
  });
  expect(lines).toEqual([expect.stringContaining('hunter2')]);
});

it('tells an absent service from a slow one', async () => {
  const [absent, slow] = [newQuestion(), newQuestion(50)];
  const unsubscribe = bus.answer(absent, () => 'here');
  unsubscribe();
  bus.answer(slow, () => new Promise(() => {}));
  await expect(bus.ask(absent, {})).rejects.toMatchObject({
    code: 'unavailable',
    message: 'The sample is not available',
  });
  await expect(bus.ask(slow, {})).rejects.toMatchObject({ code: 'timeout' });
});

it('fails at once for a request or a reply over the size limit', async () => {
  const [question, huge] = [newQuestion(), 'x'.repeat(1024 * 1024)];
  bus.answer(question, () => huge);
  await expect(bus.ask(question, { text: huge })).rejects.toMatchObject({ code: 'invalid' });
  await expect(bus.ask(question, {})).rejects.toMatchObject({ code: 'internal' });
});

it('gives each question to one replica, and each event to all', async () => {
  const question = newQuestion();
  const event = { subject: 'hearth.sample.happened', payload: z.number() };
  const [answered, heard] = [[], []];
  for (const name of ['a', 'b']) {
    const replica = await connected(url);
    replica.answer(question, () => String(answered.push(name)));
    replica.on(event, (value) => heard.push(name + value));
    await replica.flush();
  }
  await Promise.all(Array.from({ length: 60 }, () => bus.ask(question, {})));
  bus.publish(event, 'not a number');
  bus.publish(event, 7);
  await expect.poll(() => heard.toSorted()).toEqual(['a7', 'b7']);
  expect(answered).toHaveLength(60);
  expect(new Set(answered).size).toBe(2);
});

it('fails at once while the server is away, and when it is back answers again and repeats the latest hint', async () => {
  const [port, question, stuck] = [await freePort(), newQuestion(), newQuestion()];
  const server = startServer(port);
  const own = await connected(`nats://127.0.0.1:${port}`);
  const fact = { subject: 'hearth.sample.fact', payload: z.number() };
  const hint = { subject: 'hearth.sample.hint', payload: z.number(), isRepeated: true };
  const heard = [];
  for (const event of [fact, hint]) own.on(event, (value) => heard.push(value));
  own.answer(question, () => 'still here');
  own.answer(stuck, () => new Promise(() => server.kill('SIGKILL')));
  const exited = once(server, 'exit');
  await expect(own.ask(stuck, {})).rejects.toMatchObject({ code: 'unavailable' });
  await expect(own.ask(question, {})).rejects.toMatchObject({ code: 'unavailable' });
  await exited;
  for (const [event, value] of [
    [fact, 1],
    [hint, 2],
    [hint, 3],
  ])
    own.publish(event, value);
  startServer(port);
  await expect.poll(() => own.ask(question, {})).toBe('still here');
  await expect.poll(() => heard).toEqual([3]);
});

it('fails a question whose process has gone, even if another has its place, and waits for one that is slow', async () => {
  const [alone, replaced, slow] = [newQuestion(600_000), newQuestion(600_000), newQuestion(600_000)];
  const [dying, living, bystander] = await Promise.all([connected(url), connected(url), connected(url)]);
  const [done, taken] = [Promise.withResolvers(), vi.fn()];
  for (const question of [alone, replaced]) dying.answer(question, () => new Promise(taken));
  living.answer(slow, () => {
    taken();
    return done.promise;
  });
  await Promise.all([dying.flush(), living.flush()]);
  const answered = bus.ask(slow, {});
  const lost = [alone, replaced].map((question) => bus.ask(question, {}).catch((error) => error));
  await expect.poll(() => taken).toHaveBeenCalledTimes(3);
  for (const question of [replaced, slow]) bystander.answer(question, () => 'not asked');
  await bystander.flush();
  await dying.close();
  const failure = { code: 'unavailable', message: 'The sample stopped before it had answered' };
  expect(await Promise.all(lost)).toMatchObject([failure, failure]);
  done.resolve('at last');
  expect(await answered).toBe('at last');
});

it('logs in with an escaped password, and does not repeat a wrong one', async () => {
  const port = await freePort();
  startServer(port, '--user', 'hub', '--pass', 'p@ss/word');
  await connected(`nats://hub:p%40ss%2Fword@127.0.0.1:${port}`);
  const error = await connectBus(`nats://hub:guess@127.0.0.1:${port}`, quietLog).catch((caught) => caught);
  expect(error.message).toMatch(`Cannot connect to NATS at 127.0.0.1:${port}`);
  expect(error.message).not.toMatch('guess');
});
