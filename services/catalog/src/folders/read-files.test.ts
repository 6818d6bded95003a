import * as fs from 'node:fs';
import { join } from 'node:path';
import { createLog } from '@hearth/runtime';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeSettled, writeTrack } from '../../../../test/support/media.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { createReader } from '../reading/reader.ts';
import { bytePath } from './byte-path.ts';
import { listFolder } from './list-folder.ts';
import { readFiles } from './read-files.ts';
import { Settling } from './settling.ts';

/** Lists a folder's one file, lets `meanwhile` happen to it, and reads it. */
async function outcomeAfter(name, write, meanwhile) {
  const folder = scratchFolder();
  const path = join(folder, name);
  write(path, 'First');
  const { files } = await listFolder(bytePath(folder), () => true);
  meanwhile(path);
  const reader = createReader({ log: createLog('silent') });
  onTestFinished(() => reader.close());
  const context = { reader, settling: new Settling(), ids: { next: async () => 1 }, moves: { originsOf: () => [] } };
  const scope = {
    context,
    signal: new AbortController().signal,
    ownClock: true,
    mayHaveMoves: false,
    claimed: new Set(),
    count() {},
  };
  const file = { ...files[0], path: bytePath(path), label: name };
  const [{ record, pending }] = await readFiles(scope, 1, [{ file }], new Set());
  return { title: record?.facts?.title ?? record?.facts?.tags.title[0], recorded: record !== undefined, pending };
}

describe.each([
  ['a.m3u', (path, title) => writeSettled(path, `#PLAYLIST:${title}`)],
  ['a.flac', (path, title) => writeTrack(path, { title })],
])('%s', (name, write) => {
  test('is recorded if it stays put', async () => {
    expect(await outcomeAfter(name, write, () => {})).toEqual({ title: 'First', recorded: true });
  });

  test.each([
    ['moved', (path) => fs.renameSync(path, `${path}.moved`)],
    ['replaced', (path) => write(path, 'Another')],
  ])('waits for the next look if it is %s after it was listed', async (_, meanwhile) => {
    expect(await outcomeAfter(name, write, meanwhile)).toEqual({ recorded: false, pending: 'writing' });
  });
});
