import { migrate, openDatabase } from '@hearth/runtime';
import { expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { titleColumns } from '../library/rows.ts';
import { schema } from '../store/schema.ts';
import { upsert } from '../store/upsert.ts';
import { libraryStatus } from './status.ts';

const database = openDatabase({ url: (await startPostgres()).url, schema: 'catalog', connections: 1, log: quietLog });
atEnd(() => database.close());
await migrate(database, schema.name, schema.migrations);

const counts = () => libraryStatus({ database, revision: 1 });
const object = (id, kind, more) => ({
  ...{ id, key: `${id}`, digest: '', kind, state: 'present', links: [], holds: 0, shelf: 0, added_at: new Date() },
  ...titleColumns('a'),
  ...more,
});

test('the counts follow every way in which objects change', async () => {
  expect(await counts()).toMatchObject({ files: 0, tracks: 0, albums: 0, videos: 0, photos: 0, offline: 0 });
  await upsert(database, 'objects', [
    object(1, 'track', { file_id: 1 }),
    object(2, 'track', { file_id: 100 }),
    object(3, 'track', { file_id: 100 }),
    object(4, 'track', { shelf: 1 }),
    object(5, 'video', { file_id: 5 }),
    object(6, 'photo', { file_id: 6 }),
    object(7, 'playlist', { file_id: 7 }),
    object(8, 'album'),
  ]);
  expect(await counts()).toMatchObject({ files: 4, tracks: 3, albums: 1, videos: 1, photos: 1, offline: 0 });

  await upsert(database, 'objects', [object(5, 'track', { file_id: 5 })]);
  await database.query(`update objects set state = 'offline' where id in (2, 3, 8)`);
  await database.query('delete from objects where id = 6');
  expect(await counts()).toMatchObject({ files: 2, tracks: 2, albums: 0, videos: 0, photos: 0, offline: 2 });
});
