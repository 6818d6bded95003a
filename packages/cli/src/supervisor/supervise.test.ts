import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLog, openDatabase } from '@hearth/runtime';
import { describe, expect, it } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { supervisionOf } from '../../../../test/support/postgres.ts';
import { atEnd, freePort, scratchFolder } from '../../../../test/support/scratch.ts';
import { identityOf, isRunning, ownIdentity } from '../system/process-identity.ts';
import { runFolder, stopOrphans } from './child-records.ts';
import { rangeOutside } from './ports.ts';
import { startPostgres } from './postgres.ts';
import { backoffMs, supervise } from './supervise.ts';

const script = (text, ...args) => ({
  name: 'sample',
  command: ['sh', '-c', text, 'sh', ...args],
  stopSignal: 'SIGTERM',
  ready: /^ready$/,
  trouble: /^fatal/,
});
const recorded = (data, name) => JSON.parse(readFileSync(join(data, 'run', `${name}.process.json`))).process;

describe('a supervised server', () => {
  it('says why it did not start', async () => {
    const failing = script('echo "fatal: no room"; echo goodbye; exit 3');
    await expect(supervise(failing, supervisionOf(scratchFolder()))).rejects.toThrow(
      'sample did not start: exit status 3, fatal: no room',
    );
  });

  it('is tried again when the reason will pass', async () => {
    const data = scratchFolder();
    const spec = script(
      'mkdir "$1" 2>&- && echo "fatal: busy" && exit 1; echo ready; exec sleep 600',
      join(data, 'tried'),
    );
    const server = await supervise({ ...spec, passing: /busy/ }, supervisionOf(data));
    const child = recorded(data, 'sample');
    expect(isRunning(child)).toBe(true);
    await server.stop();
    expect(isRunning(child)).toBe(false);
  });

  it('is restarted ever more slowly while it keeps dying, with its output in the log', async () => {
    const entries = [];
    const log = createLog('debug', { write: (line) => entries.push(JSON.parse(line)) });
    const server = await supervise(script('echo ready'), supervisionOf(scratchFolder(), log));
    const waits = () => entries.flatMap(({ msg }) => /again in (\d+) ms/.exec(msg)?.[1] ?? []);
    await expect.poll(() => waits().slice(0, 3)).toEqual(['100', '200', '400']);
    await server.stop();
    expect(entries[0]).toMatchObject({ service: 'sample', level: 'debug', msg: 'ready' });
    expect(backoffMs(5000)).toBe(2000);
  });

  it('is ended when its start is given up', async () => {
    const [data, giveUp] = [scratchFolder(), new AbortController()];
    const starting = supervise(script('exec sleep 600'), { data, log: quietLog, signal: giveUp.signal });
    const child = recorded(data, 'sample');
    giveUp.abort(new Error('enough'));
    await expect(starting).rejects.toThrow('enough');
    expect(isRunning(child)).toBe(false);
  });
});

it("ends a dead hub's child, but not a process that has its pid now, nor a living hub's", async () => {
  const data = scratchFolder();
  const deadHub = { pid: process.pid, started: 'long ago' };
  async function leave(name, parent, change) {
    const child = spawn('sleep', ['600'], { detached: true });
    atEnd(() => child.kill());
    await once(child, 'spawn');
    const record = { process: { ...identityOf(child.pid), ...change }, parent, stopSignal: 'SIGTERM' };
    writeFileSync(join(runFolder(data), `${name}.process.json`), JSON.stringify(record));
    return identityOf(child.pid);
  }
  const children = [
    await leave('orphan', deadHub),
    await leave('reused', deadHub, { started: 'long ago' }),
    await leave('copied', ownIdentity()),
  ];
  writeFileSync(join(runFolder(data), 'damaged.process.json'), '{');
  await stopOrphans({ data, log: quietLog });
  expect(children.map(isRunning)).toEqual([false, true, true]);
});

it.each([
  [32768, 60999, [20000, 32768]],
  [15000, 60999, [61000, 65536]],
  [10000, 65535, [1024, 10000]],
])('keeps private ports out of the ephemeral %i to %i', (first, last, range) => {
  expect(rangeOutside(first, last)).toEqual(range);
});

it('makes a Postgres that knows every script and keeps a commit over kill -9, despite an unfinished initdb', async () => {
  const data = scratchFolder();
  mkdirSync(join(data, 'postgres.partial/cluster/base'), { recursive: true });
  const server = await startPostgres(await freePort(), supervisionOf(data));
  atEnd(() => server.stop());
  expect(existsSync(join(data, 'postgres.partial'))).toBe(false);
  const database = openDatabase({ url: server.url, schema: 'public', connections: 1, log: quietLog });
  atEnd(() => database.close());

  await database.query('create extension pg_trgm');
  const words = await database.query(
    'select lower(word), cardinality(show_trgm(word)) as trigrams from unnest($1::text[]) word',
    [['ЁЛКА', '交響曲']],
  );
  expect(words).toEqual([
    { lower: 'ёлка', trigrams: 5 },
    { lower: '交響曲', trigrams: 4 },
  ]);

  await database.query(
    `create table kept as select current_setting('fsync') f, current_setting('synchronous_commit') s`,
  );
  const killed = recorded(data, 'postgres');
  process.kill(killed.pid, 'SIGKILL');
  await expect.poll(() => recorded(data, 'postgres').pid).not.toBe(killed.pid);
  await expect.poll(() => database.query('select * from kept')).toEqual([{ f: 'on', s: 'on' }]);
});
