import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writeSettled, writeTrack } from '../support/media.ts';
import { atEnd, scratchFolder } from '../support/scratch.ts';

let hub;
let library;
const [root, drive] = [join(scratchFolder(), 'Music'), join(scratchFolder(), 'Drive')];
const at = (path) => join(root, path);
const playlist = (title) => library.titles('Playlists', title);
const problemsOf = async (path) => (await library.problems()).filter((problem) => problem.path === at(path));
const lengths = (tracks) => tracks.map(({ title, media }) => `${title} ${media.durationMs}`);
const cue = (album, file, ...tracks) =>
  `TITLE "${album}"\nFILE "${file}" WAVE\n${tracks.map(([title, time], index) => `TRACK 0${index + 1} AUDIO\nTITLE "${title}"\nINDEX 01 ${time}\n`).join('')}`;

const SAVED_AS = [
  ['utf8', 'Début', '\n'],
  ['utf8', 'Début', '\r\n', true],
  ['utf-16le', 'Début', '\r\n', true],
  ['utf-16be', 'Début', '\n'],
  ['windows-1252', 'Début', '\r\n'],
  ['cp437', 'Début', '\r\n'],
  ['macintosh', 'Début', '\r'],
  ['windows-1250', 'Čech', '\r\n'],
  ['windows-1251', 'Мы', '\r\n'],
  ['shift_jis', '東京', '\r\n'],
  ['gbk', '東京', '\r\n'],
];

beforeAll(async () => {
  const station = createServer((socket) =>
    socket.on('error', () => {}).write('ICY 200 OK\nicy-name: x\ncontent-type: audio/aacp\n\nsound'),
  );
  await once(station.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => station.close());
  const radio = `http://127.0.0.1:${station.address().port}/live`;
  for (const name of ['Début', 'Čech', 'Мы', '東京'])
    writeTrack(at(`Band/${name}/One.flac`), { title: name, album: name });
  writeTrack(join(drive, 'Far/Away.mp3'), { title: 'Away' });
  for (const [index, [encoding, name, end, addBOM]] of SAVED_AS.entries()) {
    const save = (path, text) => writeSettled(at(path), iconv.encode(text.replaceAll('\n', end), encoding, { addBOM }));
    save(`Lists/saved ${index}.m3u`, `#EXTM3U\nD:\\Music\\Band\\${name}\\one.mp3\n`);
    writeTrack(at(`Cues/${index}/${name}.flac`), {}, { seconds: 3 });
    save(`Cues/${index}/x.cue`, cue(`Cue ${index}`, `${name}.wav`, [name, '00:00:00'], ['End', '00:01:15']));
  }
  writeSettled(
    at('Lists/Mix.m3u8'),
    `../Band/Début/One.flac\n#EXTINF:-1,Jazz FM\n${radio}\n/mnt/Far/Away.mp3\nLost/Song.mp3\n../Band/Début/One.flac\n${radio}\nmms://x/y\n`,
  );
  writeSettled(at('Lists/b.pls'), '[playlist]\nFile2=../Cues/0/Début.flac\nFile1=..\\Band\\Мы\\One.flac\n');
  writeSettled(
    at('Lists/c.xspf'),
    '<playlist><title>Spiff</title><trackList><track><location>../Band/D%C3%A9but/One.flac</location></track></trackList></playlist>',
  );
  writeSettled(at('Lists/broken.xspf'), '<playlist>\n<trackList></playlist>');

  writeTrack(at('Gaps/1.flac'), {}, { seconds: 3 });
  writeTrack(at('Gaps/2.flac'), {}, { seconds: 2 });
  const gaps =
    'TRACK 02 AUDIO\nTITLE "B"\nINDEX 00 00:02:00\nFILE "2.wav" WAVE\nINDEX 01 00:00:00\nTRACK 03 AUDIO\nTITLE "C"\nINDEX 01 00:01:30\n';
  writeSettled(at('Gaps/a.cue'), cue('Gaps', '1.wav', ['A', '00:00:00']) + gaps);
  writeSettled(at('Gaps/lost.cue'), cue('Lost', 'nowhere.wav', ['A', '00:00:00']));
  const inner = cue('Inner', 'whatever.wav', ['In', '00:00:00'], ['Out', '00:02:00']);
  writeTrack(at('Inner/a.flac'), { cuesheet: inner }, { seconds: 3 });
  writeTrack(at('Box/CD2/a.flac'), {}, { seconds: 3 });
  writeSettled(at('Box/two.cue'), cue('Box', 'CD2\\a.wav', ['X', '00:00:00'], ['Y', '00:01:00']));
  for (const disc of [1, 2]) {
    writeTrack(at(`Double/Double CD${disc}.flac`), {}, { seconds: 3 });
    const tracks = [
      [`${disc}a`, '00:00:00'],
      [`${disc}b`, '00:01:00'],
    ];
    writeSettled(at(`Double/${disc}.cue`), cue('Double', `Double CD${disc}.wav`, ...tracks));
  }
  writeTrack(at('Holed/Left.mp3'), { title: 'Left' });
  writeSettled(at('Holed/Holed.m3u'), 'Away.mp3\nLeft.mp3\n');
  writeSettled(at('Lists/Names.m3u'), 'Left.mp3\n');
  hub = await startHub({ folders: [root, drive] });
  await hub.idle();
  library = libraryOf(hub);
});

test.each(SAVED_AS.map((saved, index) => [index, ...saved]))(
  'a playlist and a cue sheet read alike: %i, %s',
  async (index, _, name) => {
    expect(await playlist(`saved ${index}`)).toEqual([name]);
    expect(lengths(await library.list('Music', 'Albums', `Cue ${index}`))).toEqual([`${name} 1200`, 'End 1800']);
  },
);

test('the images of two discs in one folder play disc by disc', async () => {
  expect(await library.titles('Music', 'Albums', 'Double')).toEqual(['1a', '1b', '2a', '2b']);
});

test('a bare name is looked for elsewhere, but not by the list of a folder that has lost it', async () => {
  expect([await playlist('Names'), await playlist('Holed')]).toEqual([['Left'], ['Left']]);
  expect(await problemsOf('Holed/Holed.m3u')).toMatchObject([{ line: 1 }]);
});

test('each format keeps its order and repeats, and what does not resolve is listed by line', async () => {
  expect(await playlist('Mix')).toEqual(['Début', 'Jazz FM', 'Away', 'Début', 'Jazz FM']);
  expect(await playlist('b')).toEqual(['Мы', 'Début', 'End']);
  expect(await playlist('Spiff')).toEqual(['Début']);
  expect((await hub.cli('problems')).stdout.split('\n')).toEqual([
    `${at('Gaps/lost.cue')}:2: No audio file beside it or in a disc folder matches "nowhere.wav"`,
    `${at('Holed/Holed.m3u')}:1: No file in the library matches "Away.mp3"`,
    `${at('Lists/Mix.m3u8')}:5: No file in the library matches "Lost/Song.mp3"`,
    `${at('Lists/Mix.m3u8')}:8: "mms://x/y" cannot be played: only http and https streams can`,
    expect.stringMatching(/broken.xspf: It is not well-formed XML: line 2/),
    '',
  ]);
});

test('entries have ids of their own, and a station is played through the hub', async () => {
  const upnp = await controlPoint(hub.url);
  const { objects } = await upnp.browse((await upnp.find('Playlists', 'Mix')).id);
  expect(new Set(objects.map(({ id }) => id)).size).toBe(5);
  for (const { id, title, parentID } of objects) expect(await upnp.metadata(id)).toMatchObject({ title, parentID });
  const [, station, , , again] = objects;
  expect([station.upnpClass, station.refID, again.refID]).toEqual([
    'object.item.audioItem.audioBroadcast',
    undefined,
    station.id,
  ]);
  const response = await fetch(station.resources[0].url);
  const reader = response.body.getReader();
  expect([response.headers.get('content-type'), Buffer.from((await reader.read()).value).toString()]).toEqual([
    'audio/aacp',
    'sound',
  ]);
  await reader.cancel();
  expect(await library.titles('Folders', 'Music')).not.toContain('Lists');
});

test('cue sheets over several files, embedded, or above a disc folder give each track once', async () => {
  expect(lengths(await library.list('Folders', 'Music', 'Gaps'))).toEqual(['A 3000', 'B 1400', 'C 600']);
  expect((await library.list('Music', 'Albums', 'Gaps')).map(({ media }) => media.span?.startMs)).toEqual([
    undefined,
    0,
    1400,
  ]);
  expect(lengths(await library.list('Music', 'Albums', 'Inner'))).toEqual(['In 2000', 'Out 1000']);
  expect(lengths(await library.list('Music', 'Albums', 'Box'))).toEqual(['X 1000', 'Y 2000']);
});

test('a corrected cue sheet keeps its ids, and a deleted one gives the whole file back', async () => {
  const tracks = () => library.list('Folders', 'Music', 'Box', 'CD2');
  const before = await tracks();
  writeSettled(at('Box/two.cue'), cue('Box', 'CD2\\a.wav', ['X', '00:00:00'], ['Z', '00:01:00']));
  await expect.poll(tracks).toMatchObject([{ id: before[0].id }, { id: before[1].id, title: 'Z' }]);
  fs.rmSync(at('Box/two.cue'));
  await expect.poll(async () => lengths(await tracks())).toEqual(['a 3000']);
});

test('an entry resolves when its file arrives, follows a rename, and is reported when the file goes', async () => {
  writeTrack(at('Lost/Song.mp3'), { title: 'Found' });
  await expect.poll(() => playlist('Mix')).toContain('Found');
  expect(await problemsOf('Lists/Mix.m3u8')).toMatchObject([{ line: 8 }]);
  fs.renameSync(at('Lost/Song.mp3'), at('Lost/Renamed.mp3'));
  fs.utimesSync(at('Lists/Mix.m3u8'), 1e9, 1e9);
  await hub.rescan();
  expect(await playlist('Mix')).toContain('Found');
  fs.rmSync(at('Lost/Renamed.mp3'));
  await hub.rescan();
  expect(await playlist('Mix')).not.toContain('Found');
  expect(await problemsOf('Lists/Mix.m3u8')).toMatchObject([{ line: 5 }, { line: 8 }]);
});

test('a stored playlist is edited by entry, and refuses what is wrong', async () => {
  const { send } = library;
  const album = await library.find('Music', 'Albums', 'Gaps');
  const { id, editable } = await send('POST', 'playlists', { title: 'Edits <&>', items: [album.id] });
  const [a, , c] = await library.children(id);
  await send('POST', `playlists/${id}/entries`, { items: [c.id], before: a.entry });
  await send('PATCH', `playlists/${id}/entries/${a.entry}`, {});
  await send('DELETE', `playlists/${id}/entries/${c.entry}`);
  await send('PATCH', `playlists/${id}`, { title: 'Edited' });
  expect([editable, await playlist('Edited')]).toEqual([true, ['C', 'B', 'A']]);

  const mix = await library.find('Playlists', 'Mix');
  expect(await send('DELETE', `playlists/${mix.id}`)).toMatchObject({
    status: 403,
    detail: expect.stringMatching(/from a file/),
  });
  expect(await send('POST', `playlists/${id}/entries`, { items: [a.id, 'nothing'] })).toMatchObject({ status: 404 });
  expect(await send('DELETE', `playlists/${id}/entries/${c.entry}`)).toMatchObject({ status: 404 });
  expect(await send('PATCH', `objects/${id}/stickers`, { rating: 11 })).toMatchObject({ status: 400 });
  expect(await playlist('Edited')).toEqual(['C', 'B', 'A']);
  await send('DELETE', `playlists/${id}`);
  expect(await library.titles('Playlists')).not.toContain('Edited');
});

test('stored playlists and stickers outlast moves, an offline drive, a full rescan and a restart', async () => {
  const [away, near] = [
    await library.find('Folders', 'Drive', 'Far', 'Away'),
    await library.find('Music', 'Albums', 'Čech', 'Čech'),
  ];
  const { id } = await library.send('POST', 'playlists', { title: 'Kept', items: [away.id, near.id] });
  const stickered = [away.id, near.parentId, id];
  for (const each of stickered) await library.send('PATCH', `objects/${each}/stickers`, { rating: 8, note: 'mine' });

  fs.renameSync(drive, `${drive}.away`);
  fs.renameSync(at('Band/Čech'), at('Moved'));
  await hub.rescan();
  expect(await playlist('Kept')).toEqual(['Čech']);
  await library.send('POST', `playlists/${id}/entries`, { items: [near.refId] });
  expect(await problemsOf('Lists/Mix.m3u8')).not.toContainEqual(expect.objectContaining({ line: 4 }));

  fs.renameSync(`${drive}.away`, drive);
  await hub.restart();
  await hub.idle();
  await hub.rescan({ full: true });
  expect(await playlist('Kept')).toEqual(['Away', 'Čech', 'Čech']);
  expect(await playlist('Mix')).toContain('Away');
  for (const each of stickered) expect((await library.object(each)).stickers).toEqual({ rating: '8', note: 'mine' });
});
