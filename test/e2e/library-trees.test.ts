import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { photoBytes, writePhoto, writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

let hub;
let library;
let upnp;
const outside = scratchFolder();
const root = join(scratchFolder(), 'Media');
const at = (path) => join(root, path);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

beforeAll(async () => {
  const wall = { artist: 'Pink Floyd', album: 'The Wall', genre: 'Rock', date: '1979' };
  writeTrack(at('Wall/CD2/a.flac'), { ...wall, title: 'Hey You', tracknumber: '1' });
  writeTrack(at('Wall/CD1/a.flac'), { ...wall, title: 'Mother', tracknumber: '10' });
  writeTrack(
    at('Wall/CD1/b.flac'),
    { ...wall, title: 'Thin Ice', tracknumber: '2' },
    { picture: Buffer.from('\xff\xd8\xff broken', 'latin1') },
  );
  writeSettled(at('Wall/cover.jpg'), await photoBytes());
  for (const [index, artist] of ['Björk', 'AC/DC', 'Pink Floyd'].entries()) {
    writeTrack(at(`Hits/${index}.mp3`), { artist, album: 'Hits', title: `Hit ${index}`, tracknumber: `${index + 1}` });
  }
  writeTrack(at('Other Hits/1.mp3'), { artist: 'Queen', album: 'Hits', title: '100% _Queen_', tracknumber: '1' });
  for (const title of ['Symphony 10', 'Symphony 2', '2', '02', '1']) writeTrack(at(`Order/${title}.mp3`), { title });
  writeTrack(bytes(at('Caf'), [0xe9], '/', [0xe9], 't', [0xe9], '.mp3'));
  writeTrack(at('Litter/@eaDir/a.mp3'), { title: 'litter' });
  writeSettled(at('Litter/._a.mp3'), 'resource fork');
  writeSettled(at('Broken/empty.mp3'), '');
  writeSettled(at('Broken/text.flac'), 'not audio at all');
  writeTrack(at('Broken/good.mp3'), { title: 'Survivor' });
  writeTrack(join(outside, 'far.mp3'), { title: 'Far Away' });
  symlinkSync(outside, at('Linked'));
  symlinkSync(outside, join(outside, 'loop'));
  symlinkSync('..', at('Order/up'));
  symlinkSync('Hits', at('Hits again'));
  symlinkSync('self', at('Broken/self'));
  writeVideo(at('Films/Film.mp4'));
  await writePhoto(at('Pictures/b.jpg'), { takenAt: '2008-05-30T15:56:01' });
  await writePhoto(at('Pictures/a.jpg'), { takenAt: '2008-05-31T09:00:00' });
  await writePhoto(at('Pictures/c.jpg'), { takenAt: '2021-12-24T18:00:00' });
  hub = await startHub({ folders: [root, at('Hits')] });
  await hub.idle();
  library = libraryOf(hub);
  upnp = await controlPoint(hub.url);
});

test('every file is counted once, whatever links to it', async () => {
  expect((await hub.status()).library).toMatchObject({ files: 19, tracks: 15, videos: 1, photos: 3 });
  expect(await library.titles('Folders', 'Media')).toEqual([
    ...['Broken', 'Café', 'Films', 'Hits', 'Linked', 'Order', 'Other Hits', 'Pictures', 'Wall'],
  ]);
  expect(await library.titles('Folders', 'Media', 'Linked')).toEqual(['Far Away']);
});

test('bad files are reported with their cause, and their neighbours are listed', async () => {
  expect(await library.problems()).toEqual([
    { path: at('Broken/empty.mp3'), cause: expect.stringMatching(/empty/i) },
    { path: at('Broken/self'), cause: expect.stringMatching(/loop/) },
    { path: at('Broken/text.flac'), cause: expect.stringMatching(/\w/) },
  ]);
  expect(await library.titles('Folders', 'Media', 'Broken')).toEqual(['Survivor']);
});

test('a file with a Latin-1 name is named and played', async () => {
  const { media } = await library.find('Folders', 'Media', 'Café', 'été');
  expect((await (await fetch(media.url)).arrayBuffer()).byteLength).toBe(media.size);
});

test('order is natural, and a sort replaces it', async () => {
  const natural = ['1', '02', '2', 'Symphony 2', 'Symphony 10'];
  const { id } = await library.find('Folders', 'Media', 'Order');
  expect((await upnp.browse(id)).titles).toEqual(natural);
  expect((await upnp.browse(id, { sort: '-dc:title', start: 1, count: 3 })).titles).toEqual(['Symphony 2', '2', '02']);
});

test('an album in disc folders is one album, in order, with the cover from above in place of a broken one', async () => {
  const album = await library.find('Music', 'Albums', 'The Wall');
  const tracks = await library.children(album.id);
  expect(tracks.map(({ disc, title }) => `${disc} ${title}`)).toEqual(['1 Thin Ice', '1 Mother', '2 Hey You']);
  expect((await fetch(album.art.tn)).headers.get('content-type')).toBe('image/jpeg');
  expect(tracks.filter(({ art }) => art)).toHaveLength(3);
});

test('a compilation is one album, apart from another of its title', async () => {
  const hits = (await library.list('Music', 'Albums')).filter(({ title }) => title === 'Hits');
  expect(hits.map(({ tags, childCount }) => [tags.artist[0], childCount]).sort()).toEqual([
    ['Queen', 1],
    ['Various Artists', 3],
  ]);
});

test("an artist's albums show that artist's tracks", async () => {
  expect(await library.titles('Music', 'Artists')).toEqual(['AC/DC', 'Björk', 'Pink Floyd', 'Queen']);
  expect(await library.titles('Music', 'Artists', 'Pink Floyd')).toEqual(['All Tracks', 'Hits', 'The Wall']);
  expect(await library.titles('Music', 'Artists', 'Pink Floyd', 'Hits')).toEqual(['Hit 2']);
  expect(await library.titles('Music', 'Genres', 'Rock')).toEqual(['The Wall']);
});

test('photos are filed by year and month, and covers are not among them', async () => {
  expect(await library.titles('Photos')).toEqual(['All Photos', 'By Folder', '2021', '2008']);
  expect(await library.titles('Photos', '2008', '2008-05 May')).toEqual(['b', 'a']);
  expect(await library.titles('Photos', 'By Folder', 'Media')).toEqual(['Pictures']);
  expect(await library.titles('Videos', 'By Folder', 'Media')).toEqual(['Films']);
});

test('throughout the tree, ids are unique, counts are right, and each item has one original', async () => {
  const seen = new Map();
  async function walk(container) {
    const children = await library.children(container.id);
    expect(children, container.id).toHaveLength(container.childCount);
    for (const child of children) {
      expect([seen.has(child.id), child.parentId]).toEqual([false, container.id]);
      seen.set(child.id, child);
      const { tags: _, ...listed } = child;
      expect(await library.object(child.id)).toMatchObject(listed);
      if (!child.media) await walk(child);
    }
  }
  await walk(await library.object('0'));
  const items = [...seen.values()].filter(({ media }) => media);
  expect(items.filter(({ refId }) => !refId)).toHaveLength(19);
  for (const { refId, title } of items) if (refId) expect(seen.get(refId).title).toBe(title);
});

test('an id that was never listed is not found', async () => {
  const { id } = await library.find('Folders', 'Media', 'Films', 'Film');
  for (const wrong of [`tracks.${id}`, `${id}.${id}`, 'ozzzzzz', 'o0', 'music.albums', '.', 'constructor']) {
    expect((await hub.api(`objects/${wrong}/children`)).status, wrong).toBe(404);
  }
});

test.each([
  ['dc:title contains "%"', ['100% _Queen_']],
  ['dc:title contains "_"', ['100% _Queen_']],
  [`dc:title contains "'; drop table objects; --"`, []],
  ['upnp:artist contains "BJORK"', ['Hits', 'Björk', 'Hit 0']],
  ['upnp:class = "object.container.person.musicArtist" and dc:title contains "e"', ['Queen']],
  [
    'upnp:class derivedfrom "object.item" and upnp:album = "the wall" and upnp:originalTrackNumber > "1"',
    ['Mother', 'Thin Ice'],
  ],
  ['upnp:class derivedfrom "object.item.audioItem" and dc:date >= "1979-01-01"', ['Hey You', 'Mother', 'Thin Ice']],
  ['upnp:class derivedfrom "object.item.imageItem" and dc:date < "2008-05-31"', ['b']],
  ['dc:title startsWith "hit " and upnp:artist doesNotContain "floyd"', ['Hit 0', 'Hit 1']],
  ['dc:title startsWith "sym" and upnp:genre exists false', ['Symphony 2', 'Symphony 10']],
  ['@parentID="music" and dc:title="Albums"', ['Albums']],
  ['@parentID="tracks" and dc:title="Mother"', ['Mother']],
])('searches for %s', async (criteria, titles) => {
  expect((await upnp.search('0', criteria)).titles).toEqual(titles);
});

test('a search stays below its container', async () => {
  const titlesBelow = async (...path) => (await upnp.search((await library.find(...path)).id, '*')).titles;
  expect(await titlesBelow('Folders', 'Media', 'Wall')).toEqual(['CD1', 'CD2', 'Hey You', 'Mother', 'Thin Ice']);
  expect(await titlesBelow('Music', 'Artists', 'Queen')).toEqual(['Hits', '100% _Queen_']);
  expect(await titlesBelow('Videos')).toEqual(['Film']);
});
