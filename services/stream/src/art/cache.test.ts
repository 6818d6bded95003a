import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { ArtCache } from './cache.ts';

const BLOCK = 4096;
const jpeg = (size = BLOCK) => Buffer.alloc(size, 'ffd9', 'hex');
const cacheOf = (folder, blocks) => new ArtCache(folder, blocks * BLOCK, quietLog);

test('the least recently used goes first, also across a restart with a lower limit', async () => {
  const folder = scratchFolder();
  const cache = cacheOf(folder, 3);
  for (const key of ['a', 'b', 'c']) await cache.put(key, jpeg());
  await cache.get('a');
  await cache.put('d', jpeg());
  expect(readdirSync(folder)).toEqual(['a.jpg', 'c.jpg', 'd.jpg']);

  writeFileSync(join(folder, 'interrupted.tmp'), 'x');
  expect(await cacheOf(folder, 2).get('a')).toEqual(jpeg());
  expect(readdirSync(folder)).toEqual(['a.jpg', 'd.jpg']);
});

test('the limit holds under writes at once, and against one picture that is larger', async () => {
  const folder = scratchFolder();
  const cache = cacheOf(folder, 3);
  await Promise.all(Array.from({ length: 30 }, (_, key) => cache.put(String(key), jpeg())));
  await cache.put('huge', jpeg(4 * BLOCK));
  expect(readdirSync(folder)).toEqual(['27.jpg', '28.jpg', '29.jpg']);
});

test('a damaged entry or a deleted folder is a miss, and can be filled again', async () => {
  const folder = join(scratchFolder(), 'art');
  const cache = cacheOf(folder, 3);
  await cache.put('a', jpeg());
  for (const damage of [() => writeFileSync(join(folder, 'a.jpg'), ''), () => rmSync(folder, { recursive: true })]) {
    damage();
    expect(await cache.get('a')).toBeUndefined();
    await cache.put('a', jpeg());
    expect(await cache.get('a')).toEqual(jpeg());
  }
});
