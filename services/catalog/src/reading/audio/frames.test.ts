import { expect, test } from 'vitest';
import { bigEndian, join } from '../../../../../test/support/media/bytes.ts';
import { encode } from '../../../../../test/support/media/ffmpeg.ts';
import { factsOf } from '../../../../../test/support/media/read.ts';
import { id3v2 } from '../../../../../test/support/media/tag-blocks.ts';
import { tone } from '../../../../../test/support/media/tracks.ts';
import { MAX_COUNTED_BYTES } from './frames.ts';

const FRAME_MS = 1152 / 44.1;
const durationOf = async (bytes, name = 'a.mp3') => (await factsOf(name, bytes)).media.durationMs;
const frames = (count, bitrateIndex, length) =>
  Buffer.alloc(count * length, join([0xff, 0xfb, bitrateIndex << 4, 0], Buffer.alloc(length - 4)));
const quiet = (count) => frames(count, 1, 104);
const loud = (count) => frames(count, 14, 1044);

test.each([
  ['mp3', ['-q:a', '2', '-write_xing', '0']],
  ['mp3', ['-q:a', '2']],
  ['aac', []],
])('measures a .%s (%j) that opens with silence', async (extension, args) => {
  const source = ['-f', 'lavfi', '-i', 'anoisesrc=d=4:r=44100:seed=1,adelay=4000'];
  const bytes = encode(extension, [...source, ...args]);
  expect(Math.abs((await durationOf(bytes, `a.${extension}`)) - 8000)).toBeLessThan(60);
});

test('counts frames when the bitrate changes only late in the file', async () => {
  expect(await durationOf(join(quiet(3000), loud(2000)))).toBe(Math.round(5000 * FRAME_MS));
});

test('estimates a very long stream of varying bitrate from parts of it', async () => {
  const part = join(quiet(50), loud(50));
  const parts = Math.ceil((MAX_COUNTED_BYTES * 1.5) / part.length);
  const ratio = (await durationOf(Buffer.alloc(parts * part.length, part))) / (parts * 100 * FRAME_MS);
  expect(ratio).toBeCloseTo(1, 2);
});

test('takes a constant bitrate from the size, less the tags', async () => {
  const sound = tone('mp3', { seconds: 10, args: ['-write_xing', '0'] });
  const facts = await factsOf('a.mp3', join(id3v2({ title: 'a' }, Buffer.alloc(300_000, 0xff)), sound));
  expect(facts.media.bitrate).toBe(128_000);
  expect(Math.abs(facts.media.durationMs - 10_000)).toBeLessThan(60);
});

test('believes a VBRI header', async () => {
  const first = loud(1);
  join('VBRI', Buffer.alloc(6), bigEndian(5_000_000, 4), bigEndian(10_000, 4)).copy(first, 36);
  expect(await durationOf(join(first, quiet(5)))).toBe(Math.round(10_000 * FRAME_MS));
});

test('does not believe the first header of files joined end to end', async () => {
  const one = tone('mp3', { seconds: 10 });
  expect(Math.abs((await durationOf(join(one, one, one))) - 30_000)).toBeLessThan(250);
});

test.each([
  ['padding', Buffer.alloc(20_000)],
  ['a false frame', join([0xff, 0xfb, 0x10, 0], Buffer.alloc(500, 1))],
])('finds the sound after %s', async (_, junk) => {
  expect(await durationOf(join(id3v2({ title: 'a' }), junk, tone('mp3')))).toBe(1000);
});
