import { describe, expect, it } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { openDatabase } from './database.ts';
import { migrate } from './migrate.ts';

const postgres = await startPostgres();

function open(schema) {
  const database = openDatabase({ url: postgres.url, schema, connections: 2, log: quietLog });
  atEnd(() => database.close());
  return database;
}

const create = { name: 'notes', sql: `create table notes (text text); insert into notes values ('first')` };
const extend = { name: 'stars', sql: 'alter table notes add stars bigint default 5' };
const applied = (database) => database.query('select version, name from migrations order by version');

describe('migrations', () => {
  it('apply each step once, in the schema of their service', async () => {
    const database = open('steps');
    await migrate(database, 'steps', [create]);
    await migrate(database, 'steps', [create, extend]);
    await migrate(database, 'steps', [create, extend]);
    expect(await database.query('select * from steps.notes')).toEqual([{ text: 'first', stars: 5 }]);
    expect(await applied(database)).toEqual([
      { version: 1, name: 'notes' },
      { version: 2, name: 'stars' },
    ]);
  });

  it('apply once when replicas start together', async () => {
    const replicas = Array.from({ length: 5 }, () => open('race'));
    await Promise.all(replicas.map((database) => migrate(database, 'race', [create, extend])));
    expect(await replicas[0].query('select * from notes')).toEqual([{ text: 'first', stars: 5 }]);
  });

  it('leave nothing of an upgrade that fails', async () => {
    const database = open('failing');
    await migrate(database, 'failing', [create]);
    const broken = { name: 'broken', sql: 'select * from nowhere' };
    await expect(migrate(database, 'failing', [create, extend, broken])).rejects.toThrow('nowhere');
    expect(await database.query('select * from notes')).toEqual([{ text: 'first' }]);
    expect(await applied(database)).toHaveLength(1);
  });

  it('refuse a newer schema, untouched', async () => {
    const database = open('newer');
    await migrate(database, 'newer', [create, extend]);
    await expect(migrate(database, 'newer', [create])).rejects.toThrow(
      'The newer data is at version 2, but this release knows only 1: upgrade Hearth',
    );
    expect(await applied(database)).toHaveLength(2);
  });
});

describe('a database', () => {
  it('fails a copy whose connection ends under it, and keeps none of its rows', async () => {
    const database = open('public');
    await database.query('create table copied (line text)');
    const session = await database.session();
    const [{ pid }] = await session.query('select pg_backend_pid() as pid');
    function* input() {
      for (let piece = 0; ; piece++) {
        if (piece === 50) process.kill(pid, 'SIGTERM');
        yield 'line\n'.repeat(10_000);
      }
    }
    const copying = session.transaction((inside) => inside.query({ text: 'copy copied from stdin', input: input() }));
    await expect(copying).rejects.toMatchObject({ code: 'unavailable' });
    await session.ended;
    expect(await database.query('select from copied')).toEqual([]);
  });

  it('waits for the disk at a commit, even where the server is set not to', async () => {
    await open('public').query('alter database postgres set synchronous_commit = off');
    expect(await open('public').query('show synchronous_commit')).toEqual([{ synchronous_commit: 'on' }]);
  });

  it("keeps a session's stray statement out of its failing transaction", async () => {
    const session = await open('public').session();
    await session.query('create temporary table marks (mark text)');
    const failing = session.transaction(async (transaction) => {
      await transaction.query(`insert into marks values ('undone')`);
      throw new Error('changed my mind');
    });
    const stray = session.query(`insert into marks values ('kept')`);
    await expect(failing).rejects.toThrow('changed my mind');
    await stray;
    expect(await session.query('select * from marks')).toEqual([{ mark: 'kept' }]);
    await session.close();
  });

  it('tells an outage from a wrong statement, and works again after it', async () => {
    const database = open('public');
    await expect(database.query('select nonsense')).rejects.toMatchObject({ code: '42703' });
    const session = await database.session();
    await postgres.stop();
    await session.ended;
    await expect(database.query('select')).rejects.toMatchObject({ code: 'unavailable' });
    await postgres.start();
    expect(await database.query('select 1 as one')).toEqual([{ one: 1 }]);
  });
});
