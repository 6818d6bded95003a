import { expect, test } from 'vitest';
import { join } from '../../../../../test/support/media/bytes.ts';
import { factsOf } from '../../../../../test/support/media/read.ts';
import { tone } from '../../../../../test/support/media/tracks.ts';

const durationOf = async (bytes) => (await factsOf('a.ogg', bytes)).media.durationMs;

test.each(['ogg', 'opus'])('measures a long .%s by its last page', async (extension) => {
  expect(await durationOf(tone(extension, { seconds: 20 }))).toBe(20_000);
});

test('reads comments that span pages', async () => {
  const args = ['-metadata', `lyrics=${'la '.repeat(30_000)}`, '-metadata', 'title=After'];
  const { tags } = await factsOf('a.ogg', tone('ogg', { args }));
  expect([tags.lyrics[0].length, tags.title]).toEqual([89_999, ['After']]);
});

test('adds up a chain of streams', async () => {
  const second = tone('ogg', { seconds: 2, args: ['-serial_offset', '7'] });
  expect(await durationOf(join(tone('ogg'), second))).toBe(3000);
});

test('measures a recording that joins a broadcast late, to within a page', async () => {
  const late = tone('ogg', { seconds: 5, args: ['-output_ts_offset', '3600', '-page_duration', '100000'] });
  expect(Math.abs((await durationOf(late)) - 5000)).toBeLessThan(200);
});
