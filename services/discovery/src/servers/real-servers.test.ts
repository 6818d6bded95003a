import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { photoBytes, writePhoto, writeSettled, writeTrack, writeVideo } from '../../../../test/support/media.ts';
import { startGerbera, startMinidlna } from '../../../../test/support/peers.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { startControl, titlesOf } from '../../test/server-control.ts';

const TITLE = 'Café & <b> "x"';
const folder = scratchFolder();
const tags = { artist: 'A & B', albumartist: 'Various', album: 'Mix', genre: 'Pop', date: '2001', tracknumber: '3' };
const track = writeTrack(join(folder, 'music/1.mp3'), { ...tags, title: TITLE }, { picture: await photoBytes() });
const OTHERS = ['Delta', 'Echo', 'Foxtrot', 'Golf'];
for (const title of OTHERS) writeTrack(join(folder, `music/${title}.mp3`), { title });
writeVideo(join(folder, 'film.mp4'));
writeSettled(join(folder, 'film.srt'), '1\n00:00:00,000 --> 00:00:01,000\nHello\n');
await writePhoto(join(folder, 'beach.jpg'), { takenAt: '2008-05-30T15:56:01' });

const [control, minidlnaPeer, gerberaPeer] = await Promise.all([
  startControl(),
  startMinidlna({ folder }),
  startGerbera({ folder }),
]);
const [minidlna, gerbera] = [await control.add(minidlnaPeer), await control.add(gerberaPeer)];
await vi.waitFor(async () => expect(await gerbera.at('Audio', 'All Audio')).toMatchObject({ childCount: 5 }), 60_000);

describe.each([
  ['MiniDLNA', minidlna, ['Music', 'All Music']],
  ['Gerbera', gerbera, ['Audio', 'All Audio']],
])('%s', (_name, server, allMusic) => {
  test('a track has its tags, and links that work', async () => {
    const listed = await server.at(...allMusic, TITLE);
    expect(listed).toMatchObject({ kind: 'track', date: '2001', track: 3, canDelete: false, canRename: false });
    expect(listed.tags).toMatchObject({ artist: ['A & B'], albumartist: ['Various'], album: ['Mix'], genre: ['Pop'] });
    const [{ url, size, bitrate, durationMs }] = listed.resources;
    expect([bitrate / 128_000, durationMs / 1000]).toEqual([expect.closeTo(1, 0), expect.closeTo(1, 0)]);
    const bytes = await (await fetch(url)).bytes();
    expect([bytes.length, size]).toEqual([statSync(track).size, statSync(track).size]);
    expect((await fetch(listed.artUrl)).headers.get('content-type')).toBe('image/jpeg');
    expect((await server.ask('object', { id: listed.id })).object).toEqual(listed);
  });

  test('pages cover a container once', async () => {
    const { id } = await server.at(...allMusic);
    const pages = await server.pages(id, 2);
    expect(pages.map(({ next, total }) => [next, total])).toEqual([2, 4, undefined].map((next) => [next, 5]));
    expect(titlesOf(...pages).sort()).toEqual([TITLE, ...OTHERS]);
    expect(await server.browse(id, { offset: 50 })).toMatchObject({ objects: [], skipped: 0 });
  });

  test.each(['nope', '99999'])('there is no object %s', async (id) => {
    await expect(server.ask('object', { id })).rejects.toMatchObject({ code: 'not-found' });
    await expect(server.browse(id)).rejects.toMatchObject({ code: 'not-found' });
  });

  test('changes are refused in plain words', async () => {
    const { id } = await server.at(...allMusic, 'Golf');
    await expect(server.ask('destroy', { id })).rejects.toThrow(/does not allow deleting$/);
    await expect(server.ask('rename', { id, title: 'New' })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(server.ask('createFolder', { id: '0', title: 'New' })).rejects.toThrow(/does not allow new folders$/);
  });
});

test('MiniDLNA searches and sorts, whatever the spelling', async () => {
  const found = async (criteria, sort) =>
    titlesOf(await minidlna.ask('search', { id: '0', criteria, sort, offset: 0, limit: 100 }));
  const tracks = await found('upnp:class derivedFrom "object.item.audioItem" and @refID exists false', '-dc:title');
  expect(tracks).toEqual([TITLE, ...OTHERS].reverse());
  expect(await found('dc:title contains "\\"x\\""')).toContain(TITLE);
  expect(await found('*')).toEqual(expect.arrayContaining(['film', 'beach', 'Golf']));
  await expect(found('bogus = "1"')).rejects.toMatchObject({ code: 'invalid' });
  expect((await minidlna.ask('capabilities')).sortAttrs).toContain('dc:title');
});

test("MiniDLNA's subtitles and thumbnails are told from what plays", async () => {
  const film = await minidlna.at('Browse Folders', 'film');
  expect(film.resources.map(({ width, height }) => [width, height])).toEqual([[160, 120]]);
  expect(await (await fetch(film.subtitleUrls[0])).text()).toContain('Hello');
  const photo = await minidlna.at('Browse Folders', 'beach');
  expect(photo).toMatchObject({ kind: 'photo', date: '2008-05-30T15:56:01', artUrl: expect.stringMatching(/Resized/) });
});

test('Gerbera has no search', async () => {
  expect(await gerbera.ask('capabilities')).toEqual({ searchAttrs: [], sortAttrs: [] });
  const asked = gerbera.ask('search', { id: '0', criteria: '*', offset: 0, limit: 1 });
  await expect(asked).rejects.toMatchObject({ code: 'invalid', message: `${gerberaPeer.name} cannot search` });
});

test('a new file is reported by both, though neither sends an event for it', async () => {
  const both = [minidlna, gerbera];
  const updateIds = () => Promise.all(both.map(async (server) => (await server.ask('updateId')).updateId));
  const before = await updateIds();
  expect(await updateIds()).toEqual(before);
  await Promise.all(both.map((server) => server.ask('watch')));
  writeTrack(join(folder, 'music/new.mp3'), { title: 'Hotel' });
  await expect.poll(() => both.map((server) => server.heard().length > 0)).toEqual([true, true]);
  for (const updateId of await updateIds()) expect(before).not.toContain(updateId);
});

test('a killed server is unavailable and suspected, and answers again once it is back', async () => {
  await minidlnaPeer.kill();
  await expect(minidlna.browse()).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining(minidlnaPeer.name),
  });
  expect(control.suspected).toContain(minidlnaPeer.id);
  await minidlnaPeer.start();
  expect(titlesOf(await minidlna.browse())).toContain('Music');
});
