import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { HearthError } from '@hearth/contracts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectMpd } from '../../../../test/support/mpd.ts';
import { readAll } from '../../../../test/support/read-all.ts';
import { freePort } from '../../../../test/support/scratch.ts';
import { connectionCommands } from './commands/connection.ts';
import { row } from './commands/row.ts';
import { mpdLimits } from './limits.ts';
import { listenForClients } from './listener.ts';
import { Partitions } from './partitions.ts';

const LINE = `${'x'.repeat(1023)}\n`;

/** A listener with commands of the test's own, and no players. */
async function listen(limits = {}, more = {}, settings = {}) {
  const mpdPort = await freePort();
  const player = { name: 'default' };
  const partitions = new Partitions({ queues: () => [], find: () => player });
  const commands = new Map(Object.entries({ ...connectionCommands, ...more }));
  const log = { debug() {}, info() {}, warn() {}, error: vi.fn() };
  const daemon = { settings: { mpdPort, allow: [], ...settings }, limits: { ...mpdLimits, ...limits } };
  const start = () => listenForClients({ ...daemon, commands, partitions }, log);
  onTestFinished((await start()).stop);
  return { port: mpdPort, partitions, log, start, connect: (options) => connectMpd(mpdPort, options) };
}

test('a port that is taken is named', async () => {
  const { port, start } = await listen();
  await expect(start()).rejects.toThrow(`Cannot listen on port ${port}: another program is using it`);
});

test('connections are limited for each address and in all, and one that closes makes room', async () => {
  const { connect, partitions } = await listen({ connections: 3, connectionsPerAddress: 2 });
  const clients = [];
  for (const host of [1, 1, 1, 2, 3]) clients.push(await connect({ localAddress: `127.0.0.${host}` }));
  const welcome = 'OK MPD 0.23.5\n';
  const full = (limit) => `ACK [52@0] {} There are too many connections: ${limit}\n`;
  expect(clients.map(({ greeting }) => greeting)).toEqual([
    welcome,
    welcome,
    full('one address may have 2'),
    welcome,
    full('this port takes 3'),
  ]);
  clients[0].socket.write('idle\n', () => clients[0].socket.resetAndDestroy());
  await expect.poll(() => partitions.sessions.size).toBe(2);
  expect((await connect()).greeting).toBe(welcome);
});

test('a silent client is dropped, even if it dribbles, but not one that waits in idle', async () => {
  const { connect, partitions } = await listen({ silenceMs: 1000 });
  const waiting = await connect();
  const news = waiting.send('idle');
  const dribbling = await connect();
  const dribble = setInterval(() => dribbling.socket.write('p'), 50);
  await dribbling.closed;
  clearInterval(dribble);
  partitions.notify(['mixer']);
  expect(await news).toBe('changed: mixer\nOK\n');
});

test('a reply waits for its reader, who is dropped in the end, while others are served', async () => {
  let [written, failure] = [0, undefined];
  async function flood({ reply }) {
    try {
      for (; written < 1_000_000; written++) await reply.write(LINE);
    } catch (error) {
      failure = error;
    }
  }
  const listener = await listen({ stallMs: 200 }, { flood: row('read', 0, flood) });
  const { socket } = await listener.connect();
  socket.pause().write('flood\n');
  expect(await (await listener.connect()).send('ping')).toBe('OK\n');
  await expect.poll(() => failure?.message).toBe('The client has left');
  // Only what the kernel's buffers take.
  expect(written).toBeLessThan(50_000);
  await expect.poll(() => listener.partitions.sessions.size).toBe(1);
});

test('a client that has finished sending gets every reply whole and in order', async () => {
  async function picture({ reply }) {
    await reply.write(LINE.repeat(100));
    await reply.binary(Buffer.from('\nOK\n'));
  }
  const { port } = await listen({}, { picture: row('read', 0, picture) });
  const socket = connect(port, '127.0.0.1').end(`${'picture\n'.repeat(50)}ping\n`);
  const one = `${LINE.repeat(100)}binary: 4\n\nOK\n\nOK\n`;
  expect(String(await readAll(socket))).toBe(`OK MPD 0.23.5\n${one.repeat(50)}OK\n`);
});

test('commands are all run, though their client hangs up without reading', async () => {
  const run = vi.fn(() => setTimeout(5));
  const { port } = await listen({}, { act: row('control', 0, run) });
  // Before the greeting has come, and after: closing with it unread resets the connection.
  // The shell's own printf writes a line at a time, and a reset would drop the line that had not yet gone.
  const send = `env printf 'act\\nact\\n'`;
  const script = `for wait in {1..5}; do ${send} > $TO; { sleep 0.02; ${send}; } > $TO; done`.replaceAll(
    '$TO',
    `/dev/tcp/127.0.0.1/${port}`,
  );
  await promisify(execFile)('bash', ['-c', script]);
  await expect.poll(() => run.mock.calls.length).toBe(20);
});

test('changes merge, and are kept until they are asked for', async () => {
  const { connect, partitions } = await listen();
  const client = await connect();
  for (const subsystem of ['player', 'mixer', 'player', 'database']) partitions.notify([subsystem]);
  expect(await client.send('idle sticker\nnoidle')).toBe('OK\n');
  expect(await client.send('idle Mixer')).toBe('changed: mixer\nOK\n');
  expect(await client.send('idle\nnoidle')).toBe('changed: database\nchanged: player\nOK\n');
  expect(await client.send('noidle\ntagtypes x')).toMatch(/^ACK/);
});

test.each(['idle\nping', 'GET / HTTP/1.1', 'close', 'command_list_begin\nclose\ncommand_list_end'])(
  'nothing is run or said after %j',
  async (text) => {
    const run = vi.fn();
    const client = await (await listen({}, { act: row('read', 0, run) })).connect();
    await expect(client.send(`${text}\nact`)).rejects.toThrow('closed');
    expect(run).not.toHaveBeenCalled();
  },
);

test("the hub's errors get MPD's codes, and a defect is logged, not shown", async () => {
  const fail = (_session, code) => Promise.reject(code ? new HearthError(code, 'Why') : new TypeError('secret'));
  const { connect, log } = await listen({}, { fail: row('read', [0, 1], fail) });
  const client = await connect();
  expect(await client.send('fail not-found')).toBe('ACK [50@0] {fail} Why\n');
  expect(await client.send('fail timeout')).toBe('ACK [52@0] {fail} Why\n');
  expect(await client.send('fail')).toBe('ACK [52@0] {fail} Internal error; the log has the details\n');
  expect(log.error).toHaveBeenCalledOnce();
});

test('the password is asked of each connection, and guessing ends one', async () => {
  const { connect } = await listen({ wrongPasswords: 2 }, {}, { mpdPassword: 'sé same' });
  const [owner, guest] = [await connect(), await connect()];
  expect(await owner.send('notcommands')).toMatch('command: idle\n');
  await owner.ok('password "sé same"');
  expect(await owner.send('commands')).toMatch('command: idle\n');
  expect(await guest.send('idle')).toBe(`ACK [4@0] {idle} you don't have permission for "idle"\n`);
  const closed = once(guest.socket, 'close');
  expect(await guest.send('password sé')).toBe('ACK [3@0] {password} incorrect password\n');
  expect(await guest.send('password ""')).toBe('ACK [3@0] {password} incorrect password\n');
  await closed;
});
