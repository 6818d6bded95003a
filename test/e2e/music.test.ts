import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writeSettled, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

let hub;
let library;
let upnp;
const root = join(scratchFolder(), 'Music');
const notes = scratchFolder();
const at = (path) => join(root, path);
const [updates, allTags, changes] = ['updates.txt', 'all-tags.txt', 'changes.txt'].map((name) => join(notes, name));
const TAG_FILES = ['--tag-update', updates, '--write-all-tags', allTags, '--write-tag-changes', changes];
const byTag = (...path) => library.titles('Music', 'Browse by Tag', ...path);

beforeAll(async () => {
  const venice = {
    album: 'Venice',
    artist: 'Gabrieli Consort',
    conductor: 'McCreesh',
    genre: 'Classical',
    date: '1990',
  };
  const giovanni = { ...venice, composer: 'Giovanni Gabrieli', composersort: 'Gabrieli, Giovanni', work: 'Mass' };
  writeTrack(at('Venice/1.flac'), { ...venice, composer: 'Andrea Gabrieli', title: 'Intonation', tracknumber: '1' });
  writeTrack(at('Venice/2.flac'), { ...giovanni, title: 'Kyrie', tracknumber: '2' });
  writeTrack(at('Venice/3.flac'), { ...giovanni, title: 'Gloria', tracknumber: '3' });
  writeTrack(at('Venice/4.flac'), {
    ...venice,
    composer: 'Dvořák',
    title: 'Encore',
    tracknumber: '4',
    mood: 'Exubérant',
  });
  writeSettled(at('Venice/Notes.pdf'), '%PDF-1.4 notes');
  writeTrack(at('Duets/1.mp3'), {
    album: 'Duets',
    artist: 'Ann; Bob',
    genre: 'Pop; Soul',
    date: '2001',
    title: 'Both',
    lyricist: 'Lee',
    arranger: 'Bjørn Strauß',
  });
  writeTrack(at('Loud/1.mp3'), { album: 'Loud', artist: 'AC/DC', genre: 'Pop', date: '1980', title: 'Volt' });
  writeTrack(at('Nina Simone/Pastel Blues (1965)/09 - Sinnerman.mp3'));
  for (let index = 0; index < 102; index++) {
    const performer = index === 0 ? '10cc' : `${index % 2 ? 'Émile' : 'Zed'} ${index}`;
    writeTrack(at(`Crowd/${index}.flac`), { album: 'Crowd', artist: 'Crowd', performer, title: `Voice ${index}` });
  }
  writeFileSync(updates, '');
  hub = await startHub({ folders: [root], args: [...TAG_FILES, '--resource-info', '50'] });
  await hub.idle();
  library = libraryOf(hub);
  upnp = await controlPoint(hub.url);
});

test('a track is found under each of its artists, and AC/DC stays whole', async () => {
  expect(await library.titles('Music', 'Artists')).toEqual([
    'AC/DC',
    'Ann',
    'Bob',
    'Crowd',
    'Gabrieli Consort',
    'Nina Simone',
  ]);
  for (const artist of ['Ann', 'Bob'])
    expect(await library.titles('Music', 'Artists', artist, 'Duets')).toEqual(['Both']);
});

test('an untagged file is named from its path', async () => {
  expect(await library.find('Music', 'Artists', 'Nina Simone', 'Pastel Blues', 'Sinnerman')).toMatchObject({
    track: 9,
    date: '1965',
  });
});

test('movements are gathered under their work, in their place in the album', async () => {
  const children = await library.list('Music', 'Albums', 'Venice');
  expect(children.map(({ title, childCount }) => [title, childCount])).toEqual([
    ['Intonation', undefined],
    ['Mass', 2],
    ['Encore', undefined],
  ]);
  expect((await library.find('Music', 'Albums', 'Venice')).childCount).toBe(3);
  expect(await library.titles('Music', 'Albums', 'Venice', 'Mass')).toEqual(['Kyrie', 'Gloria']);
});

test('a booklet is offered with its album and its tracks', async () => {
  const album = await upnp.find('Music', 'Albums', 'Venice');
  const track = await upnp.child(album.id, 'Encore');
  expect([track.resources[0].mime, track.resources.at(-1).mime]).toEqual(['audio/flac', 'application/pdf']);
  for (const url of [album.resources[0].url, (await library.object(album.id)).booklet]) {
    const response = await fetch(url);
    expect([response.headers.get('content-type'), await response.text()]).toEqual([
      'application/pdf',
      '%PDF-1.4 notes',
    ]);
  }
});

test('each step offers only the tags that still narrow', async () => {
  expect(await byTag()).toEqual([
    '5 albums',
    '109 items',
    'Artist',
    'Composer',
    'Conductor',
    'Performer',
    'Work',
    'Genre',
    'Year',
  ]);
  expect(await byTag('Genre', 'Classical')).toEqual(['1 album', '4 items', 'Composer', 'Work']);
  expect(await byTag('Genre', 'Classical', 'Composer')).toEqual(['Andrea Gabrieli', 'Dvořák', 'Giovanni Gabrieli']);
  expect(await byTag('Genre', 'Classical', 'Work', 'Mass')).toEqual(['1 album', '2 items']);
  expect(await byTag('Genre', 'Classical', 'Work', 'Mass', '1 album', 'Venice')).toEqual(['Kyrie', 'Gloria']);
  expect(await byTag('Genre', 'Pop')).toEqual(['2 albums', '2 items', 'Artist', 'Genre', 'Year']);
  expect(await byTag('Genre', 'Pop', 'Genre')).toEqual(['Soul']);
  expect(await byTag('Genre', 'Pop', 'Year', '1980', '1 item')).toEqual(['Volt']);
});

test('a long list is grouped by letter', async () => {
  const letters = await library.list('Music', 'Browse by Tag', 'Performer');
  expect(letters.map(({ title, childCount }) => [title, childCount])).toEqual([
    ['#', 1],
    ['E', 51],
    ['Z', 50],
  ]);
  expect(await byTag('Performer', 'E', 'Émile 3', '1 item')).toEqual(['Voice 3']);
});

test('a search by role finds the people in that role, whatever the case and accents', async () => {
  const people = (criteria) =>
    upnp.search('0', `upnp:class derivedfrom "object.container.person.musicArtist" and ${criteria}`);
  const { titles, objects } = await people('upnp:artist[@role="Composer"] contains "GABRIELI"');
  expect(titles).toEqual(['Andrea Gabrieli', 'Giovanni Gabrieli']);
  expect((await upnp.browse(objects[1].id)).titles).toEqual(['1 album', '2 items']);
  expect((await people('upnp:artist contains "gabrieli"')).titles).toEqual(['Gabrieli Consort']);
  const items = 'upnp:class derivedfrom "object.item" and';
  expect((await upnp.search('0', `${items} upnp:artist[@role="Composer"] = "dvorak"`)).titles).toEqual(['Encore']);
  expect((await upnp.search('0', `${items} upnp:artist[@role="Mood"] contains "EXUBERANT"`)).titles).toEqual([
    'Encore',
  ]);
});

test.each(['Bjørn Strauß', 'bjorn strauss'])('a role that is not indexed is found as %s', async (name) => {
  const { objects } = await library.get('search', { criteria: `upnp:artist[@role="Arranger"] = "${name}"` });
  expect(objects.map(({ title }) => title)).toEqual(['Both']);
});

test('resource figures are logged during a scan', () => {
  const entry = hub
    .output()
    .split('\n')
    .find((line) => line.includes('resource use'));
  expect(JSON.parse(entry).memoryMb).toBeGreaterThan(10);
});

test('an edit of the tag update file applies without reading or touching the media, and can be undone', async () => {
  const before = await library.find('Music', 'Albums', 'Loud', 'Volt');
  const bytes = readFileSync(at('Loud/1.mp3'));
  const text =
    '\uFEFF@COMPOSER=Dvořák\r\n=COMPOSER=Antonín Dvořák\r\n@GENRE=Pop\r\n-GENRE=Rock\r\n@ARTIST=AC/DC\r\n&GENRE=Pop\r\n+GENRE=Rock\r\n';
  writeFileSync(updates, text, 'utf16le');
  await expect.poll(() => byTag('Composer')).toContain('Antonín Dvořák');
  expect((await hub.idle()).scan.read).toBe(0);
  expect((await library.object(before.refId)).tags.genre).toEqual(['Pop', 'Rock']);
  expect(readFileSync(at('Loud/1.mp3'))).toEqual(bytes);
  expect((await hub.cli('problems')).stdout).toBe(`${updates}:4: A "-" line must repeat the "@" line on line 3\n`);
  expect(readFileSync(changes, 'utf8')).toBe(
    `${at('Loud/1.mp3')}\n  added GENRE=Rock (line 5)\n${at('Venice/4.flac')}\n  changed COMPOSER=Dvořák to Antonín Dvořák (line 1)\n`,
  );
  expect(readFileSync(allTags, 'utf8').match(/^COMPOSER=.*/gm)).toEqual([
    'COMPOSER=Andrea Gabrieli',
    'COMPOSER=Dvořák',
    'COMPOSER=Giovanni Gabrieli',
  ]);

  writeFileSync(updates, '');
  await hub.rescan();
  expect(await library.find('Music', 'Albums', 'Loud', 'Volt')).toEqual(before);
  expect((await hub.cli('problems')).stdout).toBe('No problems\n');
});

test('tagCustom and the index tags shape what clients see, without a reread', async () => {
  const people = async () => {
    const { elements } = await upnp.find('Music', 'Albums', 'Duets', 'Both');
    return elements
      .filter(({ name }) => /artist|author|genre/.test(name))
      .map(({ name, attributes, text }) => [name, attributes.role, text].filter(Boolean).join(' '));
  };
  expect(await people()).toEqual(['upnp:artist Ann, Bob', 'upnp:genre Pop, Soul']);
  const custom = 'all.display.multiTag, -Genre.display.multiTag, Lyricist.displayRole={author}';
  await hub.restart({ args: ['--tag-custom', custom, '--index-tags', 'MOOD:Feeling', '--index-tags', 'Year'] });
  expect((await hub.idle()).scan.read).toBe(0);
  expect(await people()).toEqual([
    'upnp:artist Ann',
    'upnp:artist Bob',
    'upnp:author Lyricist Lee',
    'upnp:genre Pop, Soul',
  ]);
  expect(await byTag()).toEqual(['5 albums', '109 items', 'Feeling', 'Year']);
  expect(await byTag('Feeling')).toEqual(['Exubérant']);
});

test('during a start-up delay the last library is served, and no folder is read', async () => {
  await hub.stop();
  writeTrack(at('Late/1.mp3'), { title: 'Late' });
  await hub.restart({ folders: [root, join(notes, 'not mounted yet')], args: ['--delay-start', '600'] });
  await expect
    .poll(async () => (await hub.status()).sources.map(({ state }) => state))
    .toEqual(['starting', 'starting']);
  expect(await hub.status()).toMatchObject({ scan: { state: 'scanning', seen: 0 }, library: { tracks: 109 } });
  await hub.restart({ folders: [root], args: ['--delay-start', '2'] });
  expect((await hub.idle()).library.tracks).toBe(110);
});
