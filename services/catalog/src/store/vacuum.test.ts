import { openDatabase } from '@hearth/runtime';
import { expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { createVacuum } from './vacuum.ts';

test('only tables that have changed much are vacuumed, and an outage is no error', async () => {
  const postgres = await startPostgres();
  const database = openDatabase({ url: postgres.url, schema: 'public', connections: 1, log: quietLog });
  atEnd(() => database.close());
  const writer = await database.session();
  const vacuum = createVacuum(database, writer, quietLog);
  await writer.query('create table many as select generate_series(1, 2000); create table few as select 1');

  await vacuum.run();
  await vacuum.run();
  const counts = 'select relname, vacuum_count, n_mod_since_analyze from pg_stat_user_tables order by relname';
  expect((await writer.query(counts)).map(Object.values)).toEqual([
    ['few', 0, 1],
    ['many', 1, 0],
  ]);

  await postgres.stop();
  await expect(Promise.all([vacuum.run(), vacuum.stop()])).resolves.toHaveLength(2);
});
