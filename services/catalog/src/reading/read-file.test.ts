import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readingAt, readingOf } from '../../../../test/support/media/read.ts';
import { photoBytes, trackBytes, videoBytes, writeSettled, writeTrack } from '../../../../test/support/media.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { problemFrom } from './problem.ts';

const folder = scratchFolder();
const noise = createHash('shake256', { outputLength: 300_000 }).digest();
const bytesReadSoFar = () => Number(/rchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))[1]);

describe('a lasting problem', () => {
  test.each([
    ['a.mp3', '', 'The file is empty.'],
    ['a.ts', 'export const G = 1;\n'.repeat(100), 'The file holds text, not media.'],
    ['a.jpg', '<html>Café not found</html>', 'The file holds text, not media.'],
    ...['mp3', 'flac', 'mkv', 'png'].map((extension) => [`a.${extension}`, noise, /in no media format/]),
    ['a.mp3', Buffer.alloc(100_000), /in no media format/],
    ['a.mp3', Buffer.alloc(100_000, 0xff), /in no media format/],
  ])('%s (%#)', async (name, content, cause) => {
    expect(await readingOf(name, content)).toEqual({ problem: expect.stringMatching(cause) });
  });

  test.each(['mp3', 'flac', 'm4a', 'ogg', 'wav', 'aiff', 'wma', 'dsf', 'dff', 'ape', 'wv', 'mka'])(
    'the first bytes of a .%s',
    async (extension) => {
      const reading = await readingOf(`a.${extension}`, trackBytes(extension, { title: 'Song' }).subarray(0, 18));
      expect(reading).toEqual({ problem: expect.stringMatching(/damaged or incomplete|in no media format/) });
    },
  );

  test('a FIFO or a folder', async () => {
    execFileSync('mkfifo', [join(folder, 'fifo.mp3')]);
    expect(await readingAt(join(folder, 'fifo.mp3'))).toEqual({ problem: 'It is not a regular file.' });
    expect(await readingAt(folder)).toEqual({ problem: 'It is not a regular file.' });
  });
});

test('what the system refuses is worth another try', async () => {
  const loop = join(folder, 'loop.mp3');
  symlinkSync(loop, loop);
  expect(await readingAt(join(folder, 'gone.mp3'))).toEqual({
    problem: 'The file is no longer there.',
    transient: true,
  });
  expect(await readingAt(loop)).toEqual({ problem: expect.stringContaining('symbolic link'), transient: true });
  // The tests may run as root, whom no file mode stops.
  const denied = Object.assign(new Error('EACCES'), { code: 'EACCES', syscall: 'open' });
  expect(problemFrom(denied)).toEqual({ problem: 'Permission to read the file was denied.', transient: true });
});

test('reads paths in any encoding, and leaves no descriptor open', async () => {
  const contents = { mp3: trackBytes('mp3'), mp4: videoBytes('mp4'), jpg: await photoBytes(), flac: noise };
  const readAll = async () => {
    const kinds = [];
    for (const [extension, content] of Object.entries(contents)) {
      const path = Buffer.from(`${folder}/caf\xe9/-i concat:\xff\n%d[0].${extension}`, 'latin1');
      kinds.push((await readingAt(writeSettled(path, content))).facts?.kind);
    }
    return kinds;
  };
  expect(await readAll()).toEqual(['track', 'video', 'photo', undefined]);
  const open = readdirSync('/dev/fd').length;
  await readAll();
  await expect.poll(() => readdirSync('/dev/fd').length).toBeLessThanOrEqual(open);
});

test.each(['flac', 'm4a', 'wma', 'dsf', 'wv'])('reads little of a 5 GB .%s', async (extension) => {
  const path = writeTrack(join(folder, `large.${extension}`));
  await readingAt(path);
  truncateSync(path, 5 * 2 ** 30);
  const before = bytesReadSoFar();
  expect((await readingAt(path)).facts).toMatchObject({ kind: 'track', media: { size: 5 * 2 ** 30 } });
  expect(bytesReadSoFar() - before).toBeLessThan(1_000_000);
});

test.each(['mp3', 'flac', 'wv'])('does not load the cover of a .%s', async (extension) => {
  const path = writeTrack(join(folder, `cover.${extension}`), { title: 'a' }, { picture: Buffer.alloc(5_000_000) });
  await readingAt(path);
  const before = bytesReadSoFar();
  expect((await readingAt(path)).facts.hasPicture).toBe(true);
  expect(bytesReadSoFar() - before).toBeLessThan(200_000);
});

test('the fingerprint follows the content and not the name', async () => {
  const fingerprintOf = async (name, content) => (await readingOf(name, content)).fingerprint;
  const wav = (title, options) => trackBytes('wav', { title }, options);
  const original = await fingerprintOf('a.wav', wav('a'));
  expect(await fingerprintOf('b.mp3', wav('a'))).toBe(original);
  expect(await fingerprintOf('a.wav', wav('b'))).not.toBe(original);
  expect(await fingerprintOf('a.wav', wav('a', { frequency: 441 }))).not.toBe(original);
});
