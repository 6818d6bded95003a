import { expect, test } from 'vitest';
import { bigEndian, join, littleEndian } from '../../../../../test/support/media/bytes.ts';
import { tagsOf } from '../../../../../test/support/media/read.ts';
import { flacPicture, vorbisComments } from '../../../../../test/support/media/tag-blocks.ts';
import { tone, withFlacBlocks } from '../../../../../test/support/media/tracks.ts';

const flacWith = (...blocks) => withFlacBlocks(tone('flac'), blocks);

function cueTrack(number, samples, indexes, isrc = '\0'.repeat(12)) {
  const points = indexes.map(([index, offset]) => join(bigEndian(offset, 8), [index, 0, 0, 0]));
  return join(bigEndian(samples, 8), [number], isrc, Buffer.alloc(14), [indexes.length], ...points);
}
const CUE_BLOCK = join(
  Buffer.alloc(395),
  [3],
  cueTrack(1, 0, [[1, 0]], 'GBAYE0000001'),
  cueTrack(2, 61 * 44_100, [
    [0, 0],
    [1, 2 * 44_100 + 5 * 588],
  ]),
  cueTrack(170, 200 * 44_100, []),
);

test('gives a CUESHEET block as text', async () => {
  expect((await tagsOf('a.flac', flacWith([5, CUE_BLOCK]))).cuesheet[0].split('\n')).toEqual([
    'FILE "embedded.flac" WAVE',
    '  TRACK 01 AUDIO',
    '    ISRC GBAYE0000001',
    '    INDEX 01 00:00:00',
    '  TRACK 02 AUDIO',
    '    INDEX 00 01:01:00',
    '    INDEX 01 01:03:05',
  ]);
});

test('prefers the CUESHEET tag, which has titles', async () => {
  const comments = vorbisComments({ cuesheet: 'TITLE "A"\r\nFILE "a" WAVE\r\n' });
  expect(await tagsOf('a.flac', flacWith([5, CUE_BLOCK], [4, comments]))).toEqual({
    cuesheet: ['TITLE "A"\nFILE "a" WAVE'],
  });
});

test('finds comments after a large cover', async () => {
  const bytes = flacWith([6, flacPicture(Buffer.alloc(2_000_000))], [4, vorbisComments({ title: 'After' })]);
  expect(await tagsOf('a.flac', bytes)).toEqual({ title: ['After'] });
});

test('keeps the good comments of a faulty list', async () => {
  const comments = ['no equals sign', 'Title=Caf\xe9', '=x'].map((text) => join(littleEndian(text.length, 4), text));
  const list = join(littleEndian(0, 4), littleEndian(0xffffffff, 4), ...comments, littleEndian(9999, 4), 'ARTIST=a');
  expect(await tagsOf('a.flac', flacWith([4, list]))).toEqual({ title: ['Café'] });
});
