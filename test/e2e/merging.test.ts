import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { hearth } from '../support/command.ts';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { trackBytes, writeTrack } from '../support/media.ts';
import { mergingOn } from '../support/merging.ts';
import { didlContainer, didlItem, startFakeServer } from '../support/peers.ts';
import { preparedDataFolder } from '../support/postgres.ts';
import { scratchFolder } from '../support/scratch.ts';

const [folder, otherFolder] = [join(scratchFolder(), 'Here'), join(scratchFolder(), 'There')];
const SONG = trackBytes('mp3');
/** A track of a round length is probed after it is listed, which makes one more revision. */
const EXACT = { seconds: 1.234 };
const local = (title, tracknumber) =>
  writeTrack(join(folder, `${title}.mp3`), { title, tracknumber, artist: 'Ann', album: 'First' }, EXACT);
let hub;
let other;
let library;
let fake;

function song(id, title, { track = id, duration = '0:00:01.044', album = 'First' } = {}) {
  fake.files[`/${id}.mp3`] = SONG;
  const resource = `<res protocolInfo="http-get:*:audio/mpeg:*" duration="${duration}" sampleFrequency="44100" nrAudioChannels="2">${fake.url}/${id}.mp3</res>`;
  const tags = `<upnp:artist>Ann</upnp:artist><upnp:album>${album}</upnp:album><upnp:originalTrackNumber>${track}</upnp:originalTrackNumber>`;
  return didlItem(id, title, { more: tags + resource });
}

async function change(tree) {
  Object.assign(fake.tree, tree);
  await fake.notify({ SystemUpdateID: ++fake.updateId });
}

const shown = () => shownOn(library);
const shownOn = async (on) => (await on.tracks()).map(({ title, server = 'local' }) => `${title}: ${server}`);
const idOf = async (title) => (await library.tracks()).find((each) => each.title === title)?.id;

beforeAll(async () => {
  local('One', '1');
  writeTrack(join(otherFolder, 'far.mp3'), { title: 'Far', artist: 'Zed', album: 'Away' }, EXACT);
  [hub, other, fake] = await Promise.all([
    startHub({ folders: [folder], args: ['--name', 'Near hub'] }),
    startHub({ folders: [otherFolder], args: ['--name', 'Far hub'] }),
    startFakeServer({ name: 'Box' }),
  ]);
  for (const each of [hub, other]) each.id = (await each.idle()).udn.replace('uuid:', '');
  library = mergingOn(hub);
  fake.tree = {
    0: [didlContainer('a', 'Album'), didlContainer('b', 'Again'), didlContainer('0', 'Loop')],
    a: [song(1, 'One'), song(2, 'Two'), didlContainer('b', 'Again')],
    b: [song(2, 'Two'), song(3, 'One', { album: 'Live', duration: '0:00:09.044' }), didlContainer('a', 'Album')],
  };
});

describe('a server with no Search', () => {
  test('is walked, and fills the gaps of a local album without doubling it', async () => {
    await library.merge(fake);
    expect(await shown()).toEqual(['One: local', 'One: Box', 'Two: Box']);
    expect(await library.titles('Music', 'Albums')).toEqual(['First', 'Live']);
    expect(await library.titles('Music', 'Albums', 'First')).toEqual(['One', 'Two']);
    expect((await hub.status()).sources).toContainEqual(expect.objectContaining({ name: 'Box', type: 'server' }));
  });

  test('is read again without a change to the library when it lists the same', async () => {
    await hub.idle();
    const revision = await library.revision();
    fake.calls.length = 0;
    await change({});
    await expect.poll(() => fake.calls.filter(({ action }) => action === 'Browse').length).toBeGreaterThanOrEqual(3);
    expect((await hub.idle()).library.revision).toBe(revision);
  });

  test('has its copy shown while the local track is offline or gone, and hidden when one arrives', async () => {
    renameSync(folder, `${folder}.away`);
    await hub.rescan();
    await expect.poll(shown).toEqual(['One: Box', 'One: Box', 'Two: Box']);
    renameSync(`${folder}.away`, folder);
    await hub.rescan();
    await expect.poll(shown).toEqual(['One: local', 'One: Box', 'Two: Box']);

    const id = await idOf('Two');
    await library.send('POST', 'playlists', { title: 'Kept', items: [id] });
    const path = local('Two', '2');
    await expect.poll(shown).toEqual(['One: local', 'One: Box', 'Two: local']);
    expect(await library.titles('Playlists', 'Kept')).toEqual(['Two']);
    rmSync(path);
    await expect.poll(() => idOf('Two')).toBe(id);
    expect(await library.titles('Music', 'Albums', 'First')).toEqual(['One', 'Two']);
  });

  test('keeps the id of a track that it retags, under the same object id or a new one', async () => {
    const id = await idOf('Two');
    await change({ a: [song(1, 'One'), song(2, 'Deux', { track: 9 })], b: fake.tree.b.slice(1, 2) });
    await expect.poll(() => idOf('Deux')).toBe(id);
    await change({ a: [song(1, 'One'), song(22, 'Second', { track: 9 })] });
    await expect.poll(() => idOf('Second')).toBe(id);
  });

  test('loses nothing while a container fails, and says so', async () => {
    fake.actions.Browse = ({ ObjectID }, { honest }) => (ObjectID === 'b' ? { fault: 501 } : honest());
    await change({ a: [...fake.tree.a, song(4, 'Third'), didlItem('5', 'No file')], b: [] });
    await expect.poll(async () => (await hub.cli('problems')).stdout).toMatch(/Box.*"\/Again" cannot be read/);
    expect((await library.problems()).map(({ cause }) => cause)).toContainEqual(expect.stringContaining('"No file"'));
    expect(await shown()).toEqual(['One: local', 'One: Box', 'Second: Box', 'Third: Box']);

    delete fake.actions.Browse;
    await change({ a: fake.tree.a.slice(0, 2) });
    await expect.poll(shown).toEqual(['One: local', 'Second: Box']);
    await expect.poll(library.problems).toEqual([]);
  });

  test("leaves the local album's id alone when it goes away", async () => {
    const albums = async () => (await library.children('albums')).map(({ id }) => id);
    const before = await albums();
    await fake.stop();
    await expect.poll(shown).toEqual(['One: local']);
    expect(await albums()).toEqual(before);
    await fake.start();
    await expect.poll(shown).toEqual(['One: local', 'Second: Box']);
    expect(await albums()).toEqual(before);
  });
});

describe('hubs', () => {
  test('do not merge themselves', async () => {
    expect((await hub.api(`servers/${hub.id}/merge`, { method: 'PUT' })).status).toBe(404);
    expect(await library.unmerge(hub)).toBe(404);
  });

  test('mark what they relay, whatever the filter', async () => {
    const { objects } = await (await controlPoint(hub.url)).browse('tracks', { filter: 'dc:title' });
    const marks = objects.map(({ elements }) => elements.find(({ name }) => name === 'desc')?.attributes);
    expect(marks).toEqual([undefined, { id: 'relayed', nameSpace: 'urn:hearth:relayed' }]);
  });

  test('that merge each other pass on only their own items, and come to rest', async () => {
    const far = mergingOn(other);
    await Promise.all([library.merge(other), far.merge(hub)]);
    writeTrack(join(otherFolder, 'new.mp3'), { title: 'New', artist: 'Zed' }, EXACT);
    await expect.poll(shown).toEqual(['Far: Far hub', 'New: Far hub', 'One: local', 'Second: Box']);
    expect(await shownOn(far)).toEqual(['Far: local', 'New: local', 'One: Near hub']);
    expect(await library.titles('Folders', 'Far hub')).toEqual(['There']);
    const [{ media }] = await library.tracks();
    expect((await (await fetch(media.url)).bytes()).length).toBe(media.size);

    // A rescan makes each read the other again, which is what a change in either would do.
    const before = await Promise.all([hub.rescan(), other.rescan()]);
    const after = await Promise.all([hub.rescan(), other.rescan()]);
    expect(after.map(({ library }) => library.revision)).toEqual(before.map(({ library }) => library.revision));
    await library.unmerge(other);
    await other.stop();
  });

  test('keep their merges through a backup and a new start', async () => {
    const id = await idOf('Second');
    const [file, data] = [join(scratchFolder(), 'hub.backup'), await preparedDataFolder()];
    expect(await hub.cli('backup', file)).toMatchObject({ code: 0 });
    await hub.stop();
    expect(await hearth(['restore', file, '--data', data])).toMatchObject({ code: 0 });
    fake.tree.a.push(song(6, 'Sixth'));
    library = mergingOn(await startHub({ folders: [folder], data }));
    await expect.poll(shown).toEqual(['One: local', 'Second: Box', 'Sixth: Box']);
    expect(await idOf('Second')).toBe(id);
  });
});
