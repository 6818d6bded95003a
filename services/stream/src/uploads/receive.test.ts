import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { receive } from './receive.ts';

test('an upload of unknown size ends, and is removed, once the drive is short of its reserve', async () => {
  const folder = scratchFolder();
  let sent = 0;
  async function* chunks() {
    while (++sent < 100) yield Buffer.alloc(2 ** 20);
  }
  const limits = { maxUploadMb: 1000, minFreeMb: 100_000_000 };
  const receiving = receive(chunks(), { path: Buffer.from(join(folder, 'a.part')) }, limits);
  await expect(receiving).rejects.toMatchObject({ code: 'no-space' });
  expect([sent, readdirSync(folder)]).toEqual([8, []]);
});
