import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitInside, jpegSizeNames, jpegSizes } from './jpeg-sizes.ts';
import { artPath, MAX_MEDIA_URL_LENGTH, originalPath, parseMediaUrl, subtitlePath } from './media-urls.ts';

test('the paths are as documented', () => {
  expect(originalPath('a1', 'flac')).toBe('/media/a1/original.flac');
  expect(artPath({ id: 'a1', version: 'v2' }, 'tn')).toBe('/art/a1/v2/tn.jpg');
  expect(subtitlePath('a1', 0, 'srt')).toBe('/subtitles/a1/0.srt');
});

test('any id survives a round trip, in a path that needs no escaping', async () => {
  const text = fc.string({ unit: 'binary', minLength: 1 });
  await fc.assert(
    fc.property(text, text, fc.constantFrom(...jpegSizeNames), fc.nat(99), (id, version, size, index) => {
      const paths = [originalPath(id, 'mp3'), artPath({ id, version }, size), subtitlePath(id, index, 'vtt')];
      expect(paths.map(parseMediaUrl)).toEqual([
        { type: 'original', id, extension: 'mp3' },
        { type: 'art', id, version, size },
        { type: 'subtitle', id, index, extension: 'vtt' },
      ]);
      expect(paths.join('')).toMatch(/^[\w.~%/!*()-]+$/);
    }),
  );
});

test('Xbox 360 asks for art at the media URL', () => {
  expect(parseMediaUrl('/media/a/original.mp3?albumArt=true')).toEqual({ type: 'art', id: 'a', size: 'tn' });
});

test.each([
  '/media/a/original',
  '/media//original.mp3',
  '/media/a/b/original.mp3',
  '/media/%E9/original.mp3',
  '/art/a/v/huge.jpg',
  '/art/a/v/constructor.jpg',
  '/art/a/tn.jpg',
  '/subtitles/a/-1.srt',
  `/media/${'a'.repeat(MAX_MEDIA_URL_LENGTH)}/original.mp3`,
])('another path is no media URL (%#)', (url) => {
  expect(parseMediaUrl(url)).toBeUndefined();
});

test('a picture is shrunk into its box, and never enlarged or flattened to nothing', () => {
  expect(fitInside({ width: 3000, height: 4000 }, jpegSizes.sm)).toEqual({ width: 360, height: 480 });
  expect(fitInside({ width: 64, height: 48 }, jpegSizes.tn)).toEqual({ width: 64, height: 48 });
  expect(fitInside({ width: 9000, height: 2 }, jpegSizes.tn)).toEqual({ width: 160, height: 1 });
});
