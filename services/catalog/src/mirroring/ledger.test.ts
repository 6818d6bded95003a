import { renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { migrate, openDatabase } from '@hearth/runtime';
import { expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { writeSettled } from '../../../../test/support/media.ts';
import { startPostgres } from '../../../../test/support/postgres.ts';
import { atEnd, scratchFolder } from '../../../../test/support/scratch.ts';
import { bytePath, ROOT } from '../folders/byte-path.ts';
import { WritableFolders } from '../folders/writable-folders.ts';
import { schema } from '../store/schema.ts';
import { Ledger, loadArrivals } from './ledger.ts';
import { TargetFolder } from './target-folder.ts';

const database = openDatabase({ url: (await startPostgres()).url, schema: 'catalog', connections: 1, log: quietLog });
atEnd(() => database.close());
await migrate(database, schema.name, schema.migrations);

function newLedger(feed) {
  const folder = scratchFolder();
  const top = { root: bytePath(folder), path: ROOT };
  const target = new TargetFolder({ writable: new WritableFolders([top], []) }, top, [], []);
  return { folder, ledger: new Ledger(database, feed, target) };
}

function rowOf(path, file, content, conversion = null) {
  const { size, mtimeMs } = statSync(file, { bigint: true });
  const placed = { own_content: `own ${content}`, checksum: content, size: Number(size), mtime: Number(mtimeMs) };
  return { path, content, conversion, modified: 1, stamp: null, ...placed };
}

test('after a crash in the middle of a batch, the record follows the disk', async () => {
  const { folder, ledger } = newLedger('crash');
  const names = ['done.mp3', 'untouched.mp3', 'only-trashed.mp3'];
  const old = names.map((name) => rowOf(name, writeSettled(join(folder, name), 'old'), 'old'));
  await ledger.intend(old);
  await ledger.settle();

  const staged = writeSettled(join(folder, 'staged'), 'longer');
  await ledger.intend([...names, 'new/never.mp3'].map((name) => rowOf(name, staged, 'new')));
  renameSync(staged, join(folder, 'done.mp3'));
  rmSync(join(folder, 'only-trashed.mp3'));
  await ledger.settle();

  // A row without its file would read as the user's deletion, and keep that file away for good.
  const contents = (await ledger.rows()).values().map(({ path, content }) => [path, content]);
  expect(Object.fromEntries(contents)).toEqual({ 'done.mp3': 'new', 'untouched.mp3': 'old' });
});

test("a feed's own arrivals are left out wherever they are, and another's conversions name their origin", async () => {
  const { folder, ledger } = newLedger('mine');
  await ledger.intend([rowOf('a.opus', writeSettled(join(folder, 'a.opus'), 'a'), 'flac', 'opus-96')]);
  await ledger.settle();
  const [mine, other] = [await loadArrivals(database, 'mine'), await loadArrivals(database, 'other')];
  expect([
    mine.of(join(folder, 'a.opus'), 'edited'),
    mine.of('/moved.opus', 'own flac'),
    mine.of('/b.opus', 'b'),
  ]).toEqual([{ leave: true }, { leave: true }, {}]);
  expect(other.of('/moved.opus', 'own flac')).toEqual({ madeFrom: 'flac' });
});
