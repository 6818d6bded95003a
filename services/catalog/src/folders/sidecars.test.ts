import { expect, test } from 'vitest';
import { extensionOf } from './byte-path.ts';
import { roleOf } from './file-roles.ts';
import { isLitter } from './litter.ts';
import { sidecarsOf } from './sidecars.ts';

function folder(...names) {
  const files = names.map((label) => ({ label, extension: extensionOf(label), role: roleOf(extensionOf(label)) }));
  const sidecars = sidecarsOf(files);
  return { files, sidecars, photos: files.filter((file) => file.role === 'photo' && !sidecars.isArtwork(file)) };
}

test.each([
  [['a.mp3', 'back.jpg', 'Folder.JPG', 'Cover.png'], 'Cover.png', []],
  [['a.mp3', 'Album - front.jpg', 'band.jpg'], 'Album - front.jpg', ['band.jpg']],
  [['a.mp3', 'Back Cover.jpg', 'Front Cover.jpg'], 'Front Cover.jpg', []],
  [['a.mp3', 'x back cover.jpg', 'x cover.jpg'], 'x cover.jpg', []],
  [['a.mp3', '00_x_back.jpg', '00_x_front.jpg'], '00_x_front.jpg', []],
  [['a.mp3', 'Back in Black cover.jpg', 'band.jpg'], 'Back in Black cover.jpg', ['band.jpg']],
  [['a.mp3', 'scan.jpg'], 'scan.jpg', ['scan.jpg']],
  [['a.mp3', 'a.jpg'], undefined, []],
  [['a.mkv', 'a-poster.jpg', 'fanart.jpg'], undefined, []],
  [['IMG_1.MOV', 'IMG_1.HEIC'], undefined, ['IMG_1.HEIC']],
  [['clip.mp4', 'front door.jpg', 'back.jpg'], undefined, ['front door.jpg', 'back.jpg']],
  [['artist.jpg', 'folder.jpg'], 'folder.jpg', []],
  [['cover.jpg', 'beach.jpg'], 'cover.jpg', ['cover.jpg', 'beach.jpg']],
])('in %j the cover is %s and the photos are %j', (names, cover, photos) => {
  const found = folder(...names);
  expect([found.sidecars.cover?.label, found.photos.map(({ label }) => label)]).toEqual([cover, photos]);
});

test('subtitles go to the video with the longest matching name, plain SRT first', () => {
  const { files, sidecars } = folder('a.mkv', 'a.2.mkv', 'a.ass', 'a.pt-BR.forced.srt', 'A.SRT', 'a.2.en.srt', 'b.srt');
  const found = (video) => sidecars.subtitlesFor(video).map(({ file, language }) => [file.label, language]);
  expect(found(files[0])).toEqual([
    ['A.SRT', undefined],
    ['a.pt-BR.forced.srt', 'pt-br'],
    ['a.ass', undefined],
  ]);
  expect(found(files[1])).toEqual([['a.2.en.srt', 'en']]);
});

test('litter is told from titles', () => {
  const names = [
    '@eaDir',
    '._a.mp3',
    '.AppleDouble',
    '$RECYCLE.BIN',
    '...And Justice for All',
    '@home',
    '#1 Hits',
    '.38 Special',
    '.01.mp3',
  ];
  expect(names.filter((name) => !isLitter(name))).toEqual([
    '...And Justice for All',
    '@home',
    '#1 Hits',
    '.38 Special',
  ]);
});
