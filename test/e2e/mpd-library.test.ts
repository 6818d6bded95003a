// What Hearth's library does for MPD clients that MPD's own cannot be compared with.
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { startHub } from '../support/hub.ts';
import { vorbisComments } from '../support/media/tag-blocks.ts';
import { tone, withFlacBlocks } from '../support/media/tracks.ts';
import { photoBytes, trackBytes, writeSettled, writeTrack } from '../support/media.ts';
import { mergingOn } from '../support/merging.ts';
import { connectMpd, quote, valuesOf } from '../support/mpd.ts';
import { didlItem, startFakeServer } from '../support/peers.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

const [music, more] = ['Music', 'More'].map((name) => join(scratchFolder(), name));
const sound = tone('flac', { seconds: 3 });
const song = (path, tags) => writeSettled(path, withFlacBlocks(sound, [[4, vorbisComments(tags)]]));
const web = await startWebServer({});
const WORDY = 40;

song(join(music, 'Björk/Jóga.flac'), { title: 'Jóga', artist: 'Björk' });
writeSettled(join(music, 'Björk/cover.png'), await photoBytes('png', { color: 'blue' }));
writeTrack(
  join(music, 'inner.mp3'),
  { title: `${'a'.repeat(60)}!` },
  { picture: await photoBytes('jpg', { color: 'red' }) },
);
writeTrack(join(music, 'one bit.dsf'), { title: 'One bit' });
song(join(music, 'odd/two\nlines.flac'), { title: 'Broken\nOK' });
song(join(music, 'odd/two lines.flac'), { title: 'Whole' });
song(Buffer.concat([Buffer.from(music), Buffer.from('/odd/caf\xe9.flac', 'latin1')]), { title: 'Legacy' });
song(join(more, 'live/show.flac'), {});
const cueTrack = (number, start) => `TRACK 0${number} AUDIO\nTITLE "Part ${number}"\nINDEX 01 ${start}\n`;
writeSettled(
  join(more, 'live/show.cue'),
  `FILE "show.flac" WAVE\n${cueTrack(1, '00:00:00')}${cueTrack(2, '00:01:00')}`,
);
writeSettled(join(more, 'lists/tuned.m3u'), `#EXTINF:-1,Filed FM\n${web.url}/filed\n../live/show.flac\n`);
writeSettled(join(more, 'photos/only.jpg'), await photoBytes());
for (let track = 1; track <= WORDY; track++) {
  const work = Array.from({ length: 30 }, (_, index) => `${track} ${index} `.padEnd(490, 'x'));
  song(join(more, `wordy/${track}.flac`), { title: `Wordy ${track}`, tracknumber: `${track}`, work });
}

const [hub, server] = await Promise.all([
  startHub({ folders: [music, more], args: ['--legacy-encoding', 'windows-1252'] }),
  startFakeServer({ name: 'Attic/Box' }),
]);
await hub.idle();
const library = mergingOn(hub);
const [mpd, watcher] = [await connectMpd(hub.mpdPort), await connectMpd(hub.mpdPort)];
const values = async (name, line) => valuesOf(await mpd.ok(line), name);
const files = (line) => values('file', line);

test('each media folder is a directory, and those without sound are left out', async () => {
  expect(await values('directory', 'lsinfo')).toEqual(['More', 'Music']);
  expect(await values('directory', 'lsinfo More')).toEqual(['More/lists', 'More/live', 'More/wordy']);
});

test('every name becomes one line that finds its own song again', async () => {
  const paths = await files('listall Music/odd');
  expect(paths).toEqual(['café.flac', 'two lines (2).flac', 'two lines.flac'].map((name) => `Music/odd/${name}`));
  await mpd.ok('clear');
  for (const path of paths) await mpd.ok(`addid ${quote(path)}`);
  expect((await values('Title', 'playlistinfo')).sort()).toEqual(['Broken OK', 'Legacy', 'Whole']);
});

test('a search ignores accents, and a find does not', async () => {
  expect(await files('search artist BJORK')).toEqual(['Music/Björk/Jóga.flac']);
  expect(await files('find artist Bjork')).toEqual([]);
  expect(await files(`find "(title =~ '(?i)^\\\\\\\\p{L}ÓGA')"`)).toEqual(['Music/Björk/Jóga.flac']);
});

test('formats are those of the files', async () => {
  expect(await values('Format', 'lsinfo Music')).toEqual(['44100:f:2', 'dsd64:2']);
});

test("a cue sheet's tracks are below its audio file", async () => {
  const tracks = ['More/live/show.flac/track0001', 'More/live/show.flac/track0002'];
  expect(await files('lsinfo More/live')).toEqual(tracks);
  expect(await values('Range', 'lsinfo More/live')).toEqual(['0.000-1.000', '1.000-']);
  expect(await files('listfiles More/live')).toEqual(['show.flac']);
  for (const line of ['clear', 'add More/live/show.flac', `addid ${tracks[0]}`]) await mpd.ok(line);
  expect(await files('playlistinfo')).toEqual([...tracks, tracks[0]]);
});

test('a reply larger than a bus message is whole, and a window is cut from it', async () => {
  const titles = Array.from({ length: WORDY }, (_, index) => `Wordy ${index + 1}`);
  expect(await values('Title', 'search title wordy')).toEqual(titles);
  expect(await values('Title', 'listallinfo More/wordy')).toEqual(titles);
  expect(await values('Title', 'search title wordy sort -Track window 3:33')).toEqual(titles.toReversed().slice(3, 33));
  const grouped = await mpd.ok('list work base More/wordy group title');
  expect([valuesOf(grouped, 'Title'), new Set(valuesOf(grouped, 'Work')).size]).toEqual([
    titles.toSorted(),
    WORDY * 30,
  ]);
  for (const line of ['clear', 'add More/wordy']) await mpd.ok(line);
  expect(await values('Title', 'playlistinfo')).toEqual(titles);
});

test('a regular expression that is wrong is refused, and one that would backtrack for ever is answered', async () => {
  expect(await mpd.send(`find "(title =~ '(')"`)).toMatch(/^ACK \[2@0\] \{find\} Invalid regular expression/);
  expect(await mpd.send(`find "(title =~ '^(a+)+$')"`)).toBe('OK\n');
});

test('a playlist file can be loaded by name or by path, and not edited', async () => {
  const entries = [`${web.url}/filed`, 'More/live/show.flac/track0001', 'More/live/show.flac/track0002'];
  expect(await files('listplaylist tuned')).toEqual(entries);
  for (const line of ['clear', 'load More/lists/tuned.m3u']) await mpd.ok(line);
  expect(await files('playlistinfo')).toEqual(entries);
  for (const line of ['rm tuned', 'playlistdelete tuned 0', 'playlistadd tuned Music', 'playlistclear tuned'])
    expect(await mpd.send(line)).toMatch(/^ACK \[4@0\] .* comes from a file/);
});

test('stations are in the tree, and only a URL that the library has can be added', async () => {
  const list = writeSettled(join(scratchFolder(), 'radio.m3u'), `#EXTINF:-1,Blue FM\n${web.url}/blue\n`);
  const source = { name: 'Radio', backend: 'radio', options: { url: list } };
  expect((await hub.api('sources', { method: 'POST', body: JSON.stringify(source) })).status).toBe(201);
  await expect.poll(() => files('search name blue')).toEqual(['Radio/Blue FM']);
  for (const line of ['clear', 'add Radio', `addid ${web.url}/blue`, `add ${web.url}/filed`]) await mpd.ok(line);
  expect(await values('Name', 'playlistinfo')).toEqual(['Blue FM', 'Blue FM', 'Filed FM']);
  for (const name of ['add', 'addid', 'load', 'lsinfo', 'readcomments', 'playlistadd list'])
    expect(await mpd.send(`${name} ${web.url}/other`)).toMatch(/^ACK \[50@0\]/);
  expect(web.requests).toEqual([]);
});

test("a merged server's tracks come and go with it", async () => {
  server.files['/far.mp3'] = trackBytes('mp3');
  const artist = '<upnp:artist>Zed</upnp:artist>';
  server.tree[0] = [didlItem('1', 'Far', { url: `${server.url}/far.mp3`, more: artist })];
  await library.merge(server);
  expect(await files('find artist Zed')).toEqual(['Attic∕Box/Far.mp3']);
  await mpd.ok('addid Attic∕Box/Far.mp3');
  await library.unmerge(server);
  await expect.poll(() => files('find artist Zed')).toEqual([]);
});

async function picture(name, uri) {
  const chunks = [];
  for (let offset = 0, size = 1; offset < size; offset += chunks.at(-1).length) {
    const reply = await mpd.sendForBytes(`${name} ${quote(uri)} ${offset}`);
    const [head, total, length] = /^size: (\d+)\n(?:type: image\/jpeg\n)?binary: (\d+)\n/.exec(
      reply.toString('latin1'),
    );
    size = Number(total);
    chunks.push(reply.subarray(head.length, head.length + Number(length)));
  }
  const { r, b } = (await sharp(Buffer.concat(chunks)).stats()).dominant;
  return { colour: r > b ? 'red' : 'blue', inParts: chunks.length > 1 };
}

test('pictures come in parts, from tags or from the folder', async () => {
  await mpd.ok('binarylimit 128');
  expect(await picture('readpicture', 'Music/inner.mp3')).toEqual({ colour: 'red', inParts: true });
  for (const uri of ['Music/Björk/Jóga.flac', 'Music/Björk', 'Music/Björk/other'])
    expect(await picture('albumart', uri)).toEqual({ colour: 'blue', inParts: true });
  expect(await mpd.send('albumart Music/Björk 999999')).toBe('ACK [2@0] {albumart} Offset too large\n');
});

/** Resolves once the subsystem changes because of the work. */
async function noticed(subsystem, work) {
  await watcher.ok('idle\nnoidle');
  const notice = watcher.ok(`idle ${subsystem}`);
  await work();
  expect(valuesOf(await notice, 'changed')).toEqual([subsystem]);
}

test('playlists and stickers are those of the other protocols, and changes are announced', async () => {
  const [{ id }] = (await library.get('search', { q: 'legacy' })).objects;
  await noticed('stored_playlist', () => library.send('POST', 'playlists', { title: 'Rock/Pop', items: [id] }));
  await mpd.ok('playlistadd Rock∕Pop Music/Björk');
  const list = await library.find('Playlists', 'Rock/Pop');
  expect((await library.children(list.id)).map(({ title }) => title)).toEqual(['Legacy', 'Jóga']);

  await noticed('sticker', () => mpd.ok('sticker set song Music/odd/café.flac rating 8'));
  expect((await library.get(`objects/${id}`)).stickers).toEqual({ rating: '8' });
  expect(await mpd.send('sticker set song Music/odd/café.flac rating 11')).toMatch(/^ACK \[2@0\] .* from 0 to 10/);
});

async function update() {
  expect(await values('updating_db', 'update')).toEqual([expect.stringMatching(/^\d+$/)]);
  while ((await mpd.fields('status')).updating_db) await mpd.ok('idle update');
}

test('a long queue is saved in one step, so that a crash cannot leave a part of it', async () => {
  const client = await connectMpd(hub.mpdPort);
  await client.ok(`command_list_begin\nclear\n${'add More/wordy\n'.repeat(100)}command_list_end`);
  const { revision } = (await hub.idle()).library;
  await client.ok('save Long');
  expect((await hub.status()).library.revision).toBe(revision + 1);
  const { objects } = await (await hub.api('objects/playlists/children')).json();
  expect(objects).toContainEqual(expect.objectContaining({ title: 'Long', childCount: 100 * WORDY }));
  await client.ok('command_list_begin\nrm Long\nclear\ncommand_list_end');
});

test('once an update ends, lists have what was added, moved and removed', async () => {
  const works = await values('Work', 'list work');
  await mpd.ok('sticker set song Music/Björk/Jóga.flac mood calm');
  await noticed('database', async () => {
    song(join(music, 'new/deep/fresh.flac'), { title: 'Fresh', work: 'Newest' });
    renameSync(join(music, 'Björk'), join(more, 'Moved'));
    rmSync(join(music, 'odd'), { recursive: true });
    await update();
  });
  expect(await files('listall Music')).toEqual(['Music/inner.mp3', 'Music/one bit.dsf', 'Music/new/deep/fresh.flac']);
  expect(await values('Work', 'list work')).toEqual([...works, 'Newest']);
  expect(await files('sticker find song "" mood')).toEqual(['More/Moved/Jóga.flac']);
  expect(await mpd.send('lsinfo Music/odd')).toBe('ACK [50@0] {lsinfo} No such directory\n');
});
