import { migrate, openDatabase } from '@hearth/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { schema } from '../store/schema.ts';
import { Profiles } from './profiles.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { Vault } from './vault.ts';

test('a profile that is added again after its commit went unanswered has no twin at the next start', async () => {
  const database = openDatabase({ url: (await startPostgres()).url, schema: 'sync', connections: 1, log: quietLog });
  onTestFinished(database.close);
  await migrate(database, schema.name, schema.migrations);
  let isCut = false;
  const writer = {
    query: (...words) => database.query(...words).then((rows) => (isCut ? Promise.reject(new Error('cut')) : rows)),
  };
  const vault = new Vault(() => 'key');
  const profiles = await Profiles.load(writer, vault);
  const add = (name) => profiles.add({ ...DEFAULT_SETTINGS, name }, 'token');
  const other = await add('Flat');
  isCut = true;
  await expect(add('Cabin')).rejects.toThrow('cut');
  isCut = false;
  const again = await add('Cabin');
  expect((await Profiles.load(database, vault)).all().map(({ id }) => id)).toEqual([other.id, again.id]);
});
