import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSettled } from '../../../../test/support/media.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { bytePath } from './byte-path.ts';
import { listFolder } from './list-folder.ts';
import { readFiles } from './read-files.ts';
import { Settling } from './settling.ts';

/** Lists a folder's one file, lets `meanwhile` happen to it, and reads it. */
async function outcomeAfter(meanwhile) {
  const folder = scratchFolder();
  const path = join(folder, 'a.m3u');
  writeSettled(path, '#PLAYLIST:First');
  const { files } = await listFolder(bytePath(folder), () => true);
  meanwhile(path);
  const context = { settling: new Settling(), ids: { next: async () => 1 }, moves: { originsOf: () => [] } };
  const scope = { context, ownClock: true, mayHaveMoves: false, claimed: new Set(), count() {} };
  const file = { ...files[0], path: bytePath(path), label: 'a.m3u' };
  const [{ record, pending }] = await readFiles(scope, 1, [{ file }], new Set());
  return { title: record?.facts?.title, recorded: record !== undefined, pending };
}

test('a file that stays put is recorded', async () => {
  expect(await outcomeAfter(() => {})).toEqual({ title: 'First', recorded: true });
});

test.each([
  ['moved', (path) => fs.renameSync(path, `${path}.moved`)],
  ['replaced', (path) => writeSettled(path, '#PLAYLIST:Another')],
])('a file that is %s after it was listed waits for the next look', async (_, meanwhile) => {
  expect(await outcomeAfter(meanwhile)).toEqual({ recorded: false, pending: 'writing' });
});
