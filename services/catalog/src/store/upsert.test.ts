import { openDatabase } from '@hearth/runtime';
import { beforeEach, expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { evaluate, sql } from './sql.ts';
import { upsert } from './upsert.ts';

const { url } = await startPostgres();
const database = openDatabase({ url, schema: 'public', connections: 1, log: quietLog });
atEnd(() => database.close());
await database.query(
  'create table notes (id integer primary key, text text, data jsonb, links integer[], at timestamptz, kept boolean)',
);
beforeEach(() => database.query('truncate notes'));

const AWKWARD = ['', 'NULL', '\\N', '\\.', 'a\n\\.\nb', 'a\tb\r\n', 'C:\\new\\', '"{a,b}"', " it's ", 'é😀\u0001'];
const notes = () => database.query('select * from notes order by id');
const noteOf = (text, id) => ({ id, text, data: { [text]: [text] }, links: [id, 7], at: new Date(id), kept: false });

test('text stays as it is, in new rows and in changed ones', async () => {
  const rows = Array.from({ length: 250 }, (_, id) => noteOf(AWKWARD[id % AWKWARD.length], id));
  await upsert(database, 'notes', rows);
  expect(await notes()).toEqual(rows);
  const shifted = rows.map(({ text, id }) => noteOf(text, id + 1));
  await upsert(database, 'notes', shifted);
  expect(await notes()).toEqual([rows[0], ...shifted]);
});

test('a column that is left out becomes null', async () => {
  await upsert(database, 'notes', [noteOf('a', 1)]);
  await upsert(database, 'notes', [{ id: 1 }, { id: 2 }]);
  expect(await notes()).toEqual(
    [1, 2].map((id) => ({ id, text: null, data: null, links: null, at: null, kept: null })),
  );
});

test('a rejected row is no outage, takes its batch along, and leaves the connection fit for use', async () => {
  const rows = Array.from({ length: 5000 }, (_, id) => noteOf(id === 150 ? '\0' : 'fine', id));
  const failed = database.transaction((transaction) => upsert(transaction, 'notes', rows));
  await expect(failed).rejects.toMatchObject({ code: expect.stringMatching(/^22/) });
  expect(await notes()).toEqual([]);
});

test('a connection that is lost during a copy is an outage', async () => {
  const session = await database.session();
  await session.query(
    `alter table notes add constraint fatal check (id < 150 or pg_terminate_backend(pg_backend_pid()))`,
  );
  const rows = Array.from({ length: 5000 }, (_, id) => noteOf('fine', id));
  const failed = session.transaction((transaction) => upsert(transaction, 'notes', rows));
  await expect(failed).rejects.toMatchObject({ code: 'unavailable' });
  await database.query('alter table notes drop constraint fatal');
  expect(await notes()).toEqual([]);
});

test('a list reaches Postgres as it is', async () => {
  for (const list of [[], ...AWKWARD.map((text) => [text, 'plain']), ['a', null]]) {
    expect(await evaluate(database, sql`to_json(${list}::text[])`)).toEqual(list);
  }
});
