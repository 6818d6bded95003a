import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findProgram } from '../../packages/cli/src/system/find-program.ts';
import { startBus } from '../support/bus.ts';
import { HEARTH, hearth, startCommand } from '../support/command.ts';
import { startHub, startPostgres } from '../support/hub.ts';
import { writeTrack } from '../support/media.ts';
import { descendantsOf, isRunning, ordinaryUser, readProc, serverOf } from '../support/processes.ts';
import { atEnd, freePort, scratchFolder } from '../support/scratch.ts';

const SERVERS = ['postgres', 'nats', 'redis'];
const media = scratchFolder();
writeTrack(join(media, 'one.mp3'), { title: 'One' });

const filesOf = async (hub) => (await hub.idle()).library.files;
const ownerOf = ({ pid }) => Number(/^Uid:\s+(\d+)/m.exec(readProc(pid, 'status'))[1]);

describe('a running hub', async () => {
  const hub = await startHub({ folders: [media] });

  it('keeps its credentials to its owner, and off every command line', () => {
    const secrets = ['admin-token', 'postgres-password', 'run/nats.conf', 'run/redis.conf'];
    expect(secrets.map((name) => statSync(join(hub.data, name)).mode & 0o777)).toEqual([0o600, 0o600, 0o600, 0o600]);
    const commandLines = descendantsOf(hub.process.pid).map(({ pid }) => readProc(pid, 'cmdline'));
    expect(commandLines.length).toBeGreaterThan(SERVERS.length);
    expect(commandLines.join() + hub.output()).not.toMatch(/[0-9a-f]{48}/);
  });

  it('refuses a second start on its data folder', async () => {
    const { code, stderr } = await hearth([media, '--data', hub.data, '--port', hub.port]);
    const which = `(process ${hub.process.pid}, port ${hub.port})`;
    expect(stderr).toBe(`hearth: Another hub ${which} is using the data folder ${hub.data}: stop it, or give --data\n`);
    expect(code).toBe(1);
    expect((await hub.cli('status')).code).toBe(0);
  });

  it('runs beside another, which uses external servers where it is given them', async () => {
    const [postgres, nats] = await Promise.all([startPostgres(), startBus()]);
    const env = { HEARTH_POSTGRES_URL: postgres.url, HEARTH_NATS_URL: nats.url };
    const other = await startHub({ folders: [scratchFolder()], data: scratchFolder(), env });
    const [first, second] = [await hub.idle(), await other.idle()];
    expect([first.library.files, second.library.files]).toEqual([1, 0]);
    expect(second.udn).not.toBe(first.udn);
    expect(descendantsOf(other.process.pid)).toEqual([serverOf(other.data, 'redis')]);
    expect((await other.stop()).code).toBe(0);
  });

  it('stops everything at SIGTERM', async () => {
    const processes = descendantsOf(hub.process.pid);
    const { code, stderr } = await hub.stop();
    expect(code).toBe(0);
    expect(processes.filter(isRunning)).toEqual([]);
    expect(stderr).not.toMatch(/"level":"(warn|error)"/);
  });
});

it('ends the servers that a killed hub left behind, where they cannot die with it', async () => {
  // As with BusyBox, whose setpriv has no --pdeathsig.
  const bin = scratchFolder();
  symlinkSync(findProgram('false'), join(bin, 'setpriv'));
  const hub = await startHub({ folders: [media], env: { PATH: `${bin}:${process.env.PATH}` } });
  const files = await filesOf(hub);
  const orphans = SERVERS.map((name) => serverOf(hub.data, name));
  atEnd(() => orphans.filter(isRunning).map(({ pid }) => process.kill(pid)));
  await hub.stop('SIGKILL');
  expect(orphans.filter(isRunning)).toEqual(orphans);
  await hub.restart();
  expect(orphans.filter(isRunning)).toEqual([]);
  expect(await filesOf(hub)).toBe(files);
  await hub.stop();
});

it('stops cleanly at each stage of a first start, and then starts in an awkward data folder', async () => {
  const closed = scratchFolder();
  chmodSync(closed, 0o700);
  const [data, port] = [join(closed, `it's "my" [data] ü`, 'long'.repeat(40)), await freePort()];
  const stages = [
    ['SIGINT', () => existsSync(join(data, 'lock'))],
    ['SIGTERM', (output) => output.includes('creating subdirectories')],
    ['SIGINT', (output) => output.includes('starting PostgreSQL')],
    ['SIGTERM', (output) => /"service":"(catalog|stream|gateway|discovery)"| is at /.test(output)],
    ['SIGINT', (output) => output.includes(' is at ')],
  ];
  for (const [signal, reached] of stages) {
    const ports = ['--port', port, '--rtsp-port', port + 2, '--mpd-port', port + 3];
    const run = startCommand([...HEARTH, media, '--data', data, ...ports, '--log-level', 'debug'], {
      detached: true,
    });
    await expect.poll(() => reached(run.output()), { interval: 5 }).toBe(true);
    const processes = descendantsOf(run.process.pid);
    process.kill(-run.process.pid, signal);
    expect((await run.ended).code, run.output()).toBe(0);
    await expect.poll(() => processes.filter(isRunning)).toEqual([]);
    expect(readdirSync(data).join()).not.toMatch(/partial|running/);
  }
  const hub = await startHub({ folders: [media], data });
  expect(await filesOf(hub)).toBe(readdirSync(media).length);
  expect(ownerOf(serverOf(data, 'postgres'))).not.toBe(0);
  expect(statSync(closed).mode & 0o777).toBe(0o700);
  await hub.stop();
});

it('serves as an ordinary user, and only warns of a known folder that has gone', async () => {
  const { home, uid, command, spawn } = ordinaryUser();
  const drive = join(scratchFolder(), 'drive');
  mkdirSync(drive);
  writeTrack(join(drive, 'one.mp3'));
  const hub = await startHub({ folders: [drive], data: join(home, 'data'), command, spawn });
  expect(await filesOf(hub)).toBe(1);
  expect(SERVERS.map((name) => ownerOf(serverOf(hub.data, name)))).toEqual([uid, uid, uid]);
  expect(statSync(hub.data).mode & 0o777).toBe(0o700);

  await hub.stop();
  renameSync(drive, `${drive} away`);
  await hub.restart();
  expect(hub.output()).toMatch(`The folder ${drive} does not exist; it is offline until it returns`);
  expect(await hub.idle()).toMatchObject({ sources: [{ state: 'offline' }], library: { files: 0, offline: 1 } });
});
