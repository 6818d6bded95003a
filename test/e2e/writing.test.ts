import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hearth } from '../support/command.ts';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { photoBytes, trackBytes, videoBytes, writeSettled, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { filesBelow, openUpload, partSizes, writerOf } from '../support/writing.ts';

const scratch = scratchFolder();
const [root, drop, outside] = ['media', 'drop', 'outside'].map((name) => join(scratch, name));
const inbox = join(root, 'inbox');
for (const folder of [inbox, drop, join(root, 'empty')]) mkdirSync(folder, { recursive: true });
writeTrack(join(root, 'kept/Old.mp3'), { title: 'Old' });
writeTrack(join(outside, 'Far.mp3'), { title: 'Far' });
symlinkSync(outside, join(inbox, 'linked'));

const song = trackBytes('mp3', { title: 'River', artist: 'Ann', album: 'Blue' });
const [film, photo] = [videoBytes('mkv'), await photoBytes('jpg')];
const subtitle = Buffer.from('1\n00:00:00,000 --> 00:00:01,000\nHello\n');
/** Past the limit on other requests' bodies. */
const largePhoto = Buffer.concat([photo, randomBytes(3e6)]);

const limit = ['--max-upload-mb', '4'];
const args = ['--writable', inbox, '--writable', drop, ...limit];
const hub = await startHub({ folders: [root, drop], args });
await hub.idle();
const library = libraryOf(hub);
const { upload, createFolder, rename, destroy } = writerOf(hub);
const top = await library.find('Folders', 'media', 'inbox');

let folders = 0;
async function newFolder() {
  const name = `folder ${++folders}`;
  const { id } = await createFolder(top.id, name);
  return { id, name, path: join(inbox, name), files: () => filesBelow(join(inbox, name)) };
}
const titlesIn = async (id) => (await library.children(id)).map(({ title }) => title);
const abilities = (object) => Object.keys(object).filter((key) => key.startsWith('can'));
const statusOf = async (id) => (await hub.api(`objects/${id}`)).status;
const put = (id, name, headers) =>
  openUpload(`${hub.url}/api/v1/objects/${id}/files/${name}`, {
    method: 'PUT',
    headers: { authorization: `Bearer ${hub.token}`, ...headers },
  });

describe('what may be changed', () => {
  test('only writable folders, and what is in them, say so', async () => {
    const folder = await createFolder(top.id, 'Flags');
    expect(abilities(top)).toEqual(['canUpload', 'canCreateContainer']);
    expect(abilities(folder)).toEqual(['canUpload', 'canCreateContainer', 'canRename', 'canDelete']);
    expect(abilities(await upload(folder.id, 'a.mp3', song))).toEqual(['canRename', 'canDelete']);
    expect(await library.titles('Folders', 'media')).toEqual(['inbox', 'kept']);
  });

  test.each([
    [['Folders', 'media', 'kept'], 'Old'],
    [['Folders', 'media', 'inbox', 'linked'], 'Far'],
  ])('%j refuses every change', async (path, title) => {
    const [folder, item] = [await library.find(...path), await library.find(...path, title)];
    expect([...abilities(folder), ...abilities(item)]).toEqual([]);
    const tries = [upload(folder.id, 'a.mp3', song), createFolder(folder.id, 'a'), rename(item.id, 'a')];
    for (const refusal of await Promise.all([...tries, destroy(item.id), destroy(folder.id)])) {
      expect(refusal).toMatchObject({ status: 403, detail: expect.stringContaining('not a writable folder') });
    }
    expect([filesBelow(join(root, 'kept')), filesBelow(outside)]).toEqual([['Old.mp3'], ['Far.mp3']]);
  });

  test('a folder that has become a link since it was scanned is not followed', async () => {
    const { id, path } = await newFolder();
    rmSync(path, { recursive: true });
    symlinkSync(outside, path);
    expect([403, 404]).toContain((await upload(id, 'a.mp3', song)).status);
    expect(filesBelow(outside)).toEqual(['Far.mp3']);
    rmSync(path);
  });

  test('the marked folder and the views stay, and every change needs the token', async () => {
    const statuses = async (tries) => (await Promise.all(tries)).map(({ status }) => status);
    expect(await statuses([destroy(top.id), rename(top.id, 'x'), destroy('0'), createFolder('music', 'x')])).toEqual(
      Array(4).fill(403),
    );
    const routes = [
      ['PUT', '/files/a.mp3'],
      ['POST', '/folders'],
      ['PATCH', ''],
      ['DELETE', ''],
    ];
    const tries = ['objects/0', 'servers/x/objects/0'].flatMap((base) =>
      routes.map(([method, rest]) => library.send(method, base + rest, { title: 'x' })),
    );
    expect(await statuses(tries)).toEqual(Array(8).fill(401));
  });

  test('UPnP offers and allows nothing unless it is turned on', async () => {
    const client = await controlPoint(hub.url);
    const { id } = await upload((await newFolder()).id, 'a.mp3', song);
    const seen = await client.metadata(top.id);
    expect([seen.restricted, seen['dlna:dlnaManaged'], seen.values('upnp:createClass')]).toEqual(['1', undefined, []]);
    expect(client.device).not.toHaveProperty('X_DLNACAP');
    expect(await (await fetch(client.service().description)).text()).not.toMatch(/CreateObject|DestroyObject/);
    await expect(client.call('DestroyObject', { ObjectID: id })).rejects.toMatchObject({ code: 401 });
    const change = { CurrentTagValue: '<dc:title>River</dc:title>', NewTagValue: '<dc:title>x</dc:title>' };
    await expect(client.call('UpdateObject', { ObjectID: id, ...change })).rejects.toMatchObject({ code: 705 });
  });
});

describe('an upload', () => {
  test('can be browsed, searched and played as soon as it is answered', async () => {
    const { id, path } = await newFolder();
    expect(await library.object(id)).toMatchObject({ childCount: 0 });
    const stored = [
      await upload(id, 'a.mp3', song),
      await upload(id, 'b.mkv', film),
      await upload(id, 'c.jpg', largePhoto),
    ];
    expect(stored).toMatchObject([
      { status: 201, parentId: id, kind: 'track', title: 'River' },
      { status: 201, kind: 'video', media: { width: 160 } },
      { status: 201, kind: 'photo' },
    ]);
    expect((await library.get('search', { q: 'ann', container: id })).objects).toMatchObject([{ id: stored[0].id }]);
    expect(Buffer.from(await (await fetch(stored[1].media.url)).arrayBuffer()).equals(film)).toBe(true);
    expect(readFileSync(join(path, 'c.jpg')).equals(largePhoto)).toBe(true);
    await hub.rescan({ full: true });
    expect((await library.children(id)).map((child) => child.id)).toEqual(stored.map((object) => object.id));
  });

  test('goes to the first writable folder when the hub chooses, and takes an extension from its type', async () => {
    expect(await upload('DLNA.ORG_AnyContainer', 'Mr. Blue', photo, 'image/jpeg')).toMatchObject({ parentId: top.id });
    expect(existsSync(join(inbox, 'Mr. Blue.jpg'))).toBe(true);
  });

  test('may be a cover, a subtitle or a playlist', async () => {
    const { id } = await newFolder();
    const [track, video] = [await upload(id, 'a.mp3', song), await upload(id, 'b.mkv', film)];
    expect(await upload(id, 'cover.jpg', photo)).toMatchObject({ status: 201, id });
    const utf16 = Buffer.from(`\ufeff${subtitle}`, 'utf16le');
    expect(await upload(id, 'b.en.srt', utf16, 'application/json')).toMatchObject({ status: 201, id });
    const playlist = await upload(id, 'Mix.m3u', 'a.mp3\n', 'nonsense');
    expect(await library.object(track.id)).toHaveProperty('art');
    expect(await library.object(video.id)).toMatchObject({ subtitles: [{ language: 'en' }] });
    const [entry] = await library.children(playlist.id);
    expect([entry.refId, abilities(entry), (await destroy(entry.id)).status]).toEqual([track.id, [], 403]);
  });

  test.each([
    ['notes.txt', 'Hello', /not named as music/],
    ['a.mp3', '<html>Not found</html>', /holds text, not media/],
    ['a.mkv', Buffer.alloc(5000, 1), /was not stored/],
    ['a.jpg', '', /empty/],
    ['a.srt', photo, /not text/],
    ['a.pdf', photo, /not a PDF/],
  ])('of %s that is not media is refused', async (name, bytes, cause) => {
    const { id, files } = await newFolder();
    expect(await upload(id, name, bytes)).toMatchObject({ status: 415, detail: expect.stringMatching(cause) });
    expect([files(), partSizes(inbox)]).toEqual([[], []]);
  });

  test('keeps an odd name as it was typed, and refuses one that is no plain name', async () => {
    const { id, files } = await newFolder();
    const odd = [
      '-rf "a" & <b> 100% #1?.jpg',
      '...And Justice.jpg',
      'Cafe\u0301 日本語 🎵.JPG',
      '%2e%2e%2fa.jpg',
      `${'é'.repeat(125)}.jpg`,
    ];
    for (const name of odd) expect((await upload(id, name, photo)).status, name).toBe(201);
    for (const name of ['../a.jpg', '/tmp/a.jpg', '..\\a.jpg', 'a\0.jpg', '.a.jpg', `${'é'.repeat(126)}.jpg`]) {
      const refusal = { status: 400, detail: expect.stringContaining('cannot be a name') };
      expect([await upload(id, name, photo), await createFolder(id, name)], name).toMatchObject([refusal, refusal]);
    }
    expect(files()).toEqual(odd.sort());
  });

  test('overwrites nothing: a file, its other spelling, a link, or one that came meanwhile', async () => {
    const { id, path } = await newFolder();
    await upload(id, 'Café.jpg', photo);
    symlinkSync(join(outside, 'new.jpg'), join(path, 'link.jpg'));
    for (const name of ['Café.jpg', 'Cafe\u0301.jpg', 'link.jpg']) {
      expect((await upload(id, name, largePhoto)).status, name).toBe(409);
    }
    const slow = put(id, 'b.jpg');
    slow.write(largePhoto);
    await expect.poll(() => partSizes(inbox)).toEqual([largePhoto.length]);
    expect(await titlesIn(id)).toEqual(['Café']);
    await upload(id, 'b.jpg', photo);
    expect((await slow.end().answer()).status).toBe(409);
    expect(['Café.jpg', 'b.jpg'].map((name) => readFileSync(join(path, name)).length)).toEqual([
      photo.length,
      photo.length,
    ]);
    expect([filesBelow(outside), partSizes(inbox)]).toEqual([['Far.mp3'], []]);
  });

  test('follows its folder through a rename', async () => {
    const { id } = await newFolder();
    const slow = put(id, 'a.jpg');
    slow.write(photo);
    await expect.poll(() => partSizes(inbox)).toEqual([photo.length]);
    await rename(id, 'Followed');
    expect(await slow.end().answer()).toMatchObject({ status: 201, parentId: id });
    expect(filesBelow(join(inbox, 'Followed'))).toEqual(['a.jpg']);
  });

  test.each([{ 'content-length': song.length + 1 }, {}])('whose client leaves (%j) leaves nothing', async (headers) => {
    const { id, files } = await newFolder();
    const sent = put(id, 'a.mp3', headers);
    sent.write(song);
    await expect.poll(() => partSizes(inbox)).toEqual([song.length]);
    sent.destroy();
    await expect.poll(() => partSizes(inbox)).toEqual([]);
    expect(files()).toEqual([]);
  });

  test('that is too large is refused before its body if it says so, and else on the way', async () => {
    const { id, files } = await newFolder();
    const refusal = { status: 413, detail: expect.stringContaining('limit of 4 MB') };
    const announced = put(id, 'a.jpg', { 'content-length': 5e6, expect: '100-continue' });
    let invited = false;
    announced.once('continue', () => (invited = true));
    expect([await announced.answer(), invited]).toMatchObject([refusal, false]);
    const endless = put(id, 'a.jpg');
    endless.write(Buffer.alloc(30e6));
    expect(await endless.answer()).toMatchObject(refusal);
    expect(await upload(id, 'a.jpg', Buffer.alloc(30e6))).toMatchObject(refusal);
    const fitting = put(id, 'b.jpg', { 'content-length': photo.length, expect: '100-continue' });
    await once(fitting, 'continue');
    expect((await fitting.end(photo).answer()).status).toBe(201);
    expect([files(), partSizes(inbox)]).toEqual([['b.jpg'], []]);
  });

  test('runs beside others', async () => {
    const { id } = await newFolder();
    const stored = await Promise.all([...'abcdeff'].map((name) => upload(id, `${name}.jpg`, photo)));
    expect(stored.map(({ status }) => status).sort()).toEqual([...Array(6).fill(201), 409]);
    expect(await titlesIn(id)).toEqual([...'abcdef']);
  });
});

describe('a rename', () => {
  test("keeps a video's id and stickers, and takes its sidecars and no other's along", async () => {
    const { id, path, files } = await newFolder();
    const video = await upload(id, 'Film.mkv', film);
    await upload(id, 'Film.2.mkv', film);
    for (const name of ['Film.en.srt', 'Film.2.srt']) await upload(id, name, subtitle);
    await upload(id, 'Film-poster.jpg', photo);
    writeSettled(join(path, 'Film.nfo'), 'notes');
    await library.send('PATCH', `objects/${video.id}/stickers`, { rating: 8 });
    const kept = { id: video.id, title: 'Trip', stickers: { rating: '8' }, subtitles: [{ language: 'en' }] };
    const renamed = await rename(video.id, 'Trip');
    expect(renamed).toMatchObject(kept);
    expect(files()).toEqual(['Film.2.mkv', 'Film.2.srt', 'Trip-poster.jpg', 'Trip.en.srt', 'Trip.mkv', 'Trip.nfo']);
    expect(await (await fetch(renamed.subtitles[0].url)).text()).toContain('Hello');
  });

  test("moves nothing if its own or a sidecar's name is taken", async () => {
    const { id, files } = await newFolder();
    const video = await upload(id, 'a.mkv', film);
    await upload(id, 'c.mkv', film);
    for (const name of ['a.srt', 'b.srt']) await upload(id, name, subtitle);
    for (const [title, status] of [
      ['b', 409],
      ['c', 409],
      ['../d', 400],
      ['.mkv', 400],
    ]) {
      expect((await rename(video.id, title)).status, title).toBe(status);
    }
    expect(files()).toEqual(['a.mkv', 'a.srt', 'b.srt', 'c.mkv']);
  });

  test("shows in place of a track's title tag, and leaves the file's bytes alone", async () => {
    const { id, path } = await newFolder();
    const track = await upload(id, 'a.mp3', song);
    expect(await rename(track.id, 'Sea.mp3')).toMatchObject({ id: track.id, title: 'Sea', tags: { artist: ['Ann'] } });
    await hub.rescan({ full: true });
    expect([await titlesIn(id), readFileSync(join(path, 'Sea.mp3')).equals(song)]).toEqual([['Sea'], true]);
  });

  test('of a folder keeps the ids of all that is below it', async () => {
    const { id } = await newFolder();
    const inner = await createFolder(id, 'Inner');
    const [empty, track] = [await createFolder(inner.id, 'Empty'), await upload(inner.id, 'a.mp3', song)];
    for (const title of ['Holiday', 'CD1']) {
      expect(await rename(id, title)).toMatchObject({ status: 200, id, title });
      expect((await library.children(inner.id)).map((child) => child.id)).toEqual([empty.id, track.id]);
      expect((await fetch(track.media.url, { method: 'HEAD' })).status).toBe(200);
    }
    expect((await rename(inner.id, 'Inner')).status).toBe(200);
  });
});

describe('a deletion', () => {
  const trash = join(inbox, '.hearth-trash');
  const trashed = (name) => filesBelow(trash).filter((path) => path.includes(`/${name}/`));

  test('goes to the trash with its sidecars, and comes back from it with its id', async () => {
    const { id, name, path, files } = await newFolder();
    const [video, copy] = [await upload(id, 'a.mkv', film), await upload(id, 'copy.mkv', film)];
    await upload(id, 'a.srt', subtitle);
    expect((await destroy(video.id)).status).toBe(204);
    expect([await statusOf(video.id), files()]).toEqual([404, ['copy.mkv']]);
    const [first, second] = trashed(name);
    expect([first, second]).toEqual([expect.stringMatching(/a\.mkv$/), expect.stringMatching(/a\.srt$/)]);

    const successor = await upload(id, 'a.mkv', film);
    expect(successor.id).not.toBe(video.id);
    await destroy(successor.id);
    expect(trashed(name)).toHaveLength(3);
    renameSync(join(trash, first), join(path, 'a.mkv'));
    const ids = async () => (await library.children(id)).map((child) => child.id);
    await expect.poll(ids).toEqual([video.id, copy.id]);
  });

  test("leaves a live photo's still, and a subtitle that another video uses", async () => {
    const { id, files } = await newFolder();
    const video = await upload(id, 'a.mkv', film);
    await upload(id, 'a.jpg', photo);
    await destroy(video.id);
    const twin = await upload(id, 'b.mkv', film);
    await upload(id, 'b.mp4', film);
    await upload(id, 'b.srt', subtitle);
    await destroy(twin.id);
    expect(files()).toEqual(['a.jpg', 'b.mp4', 'b.srt']);
  });

  test('of a folder takes all that is in it', async () => {
    const { id, name } = await newFolder();
    const inner = await createFolder(id, 'Inner');
    const track = await upload(inner.id, 'a.mp3', song);
    await destroy(id);
    expect(await Promise.all([id, inner.id, track.id].map(statusOf))).toEqual([404, 404, 404]);
    expect(trashed(name)).toEqual([expect.stringMatching(/\/Inner\/a\.mp3$/)]);
    expect(await titlesIn(top.id)).not.toContain(name);
    const again = await createFolder(top.id, name);
    expect([again.childCount, (await upload(again.id, 'a.mp3', song)).status]).toEqual([0, 201]);
  });

  test("of a served folder's last file does not look like a drive that is away", async () => {
    const { id } = await library.find('Folders', 'drop');
    await destroy((await upload(id, 'a.jpg', photo)).id);
    expect(await library.object(id)).toMatchObject({ childCount: 0, canUpload: true });
    expect((await hub.status()).library.offline).toBe(0);
  });
});

test('a folder that has only just gone, mount point and all, is offline', async () => {
  const { id } = await library.find('Folders', 'drop');
  renameSync(drop, `${drop} away`);
  const refusal = await createFolder(id, 'New');
  renameSync(`${drop} away`, drop);
  expect(refusal).toMatchObject({ status: 503, detail: '"drop" is on a drive that is offline' });
  await hub.rescan();
});

test('a writable folder that is not served stops the start', async () => {
  const { code, stderr } = await hearth(['serve', root, '--writable', outside, '--data', scratchFolder()]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(`${outside} is not a served folder`)]);
});

test('after a kill -9 the left-overs go, and the new settings hold', async () => {
  const { id, files } = await newFolder();
  put(id, 'a.mp3').write(song);
  await expect.poll(() => partSizes(inbox)).toEqual([song.length]);
  await hub.stop('SIGKILL');
  expect(partSizes(inbox)).toEqual([song.length]);
  await hub.restart({ args: ['--writable', inbox, '--min-free-mb', '100000000'] });
  await hub.idle();
  await expect.poll(() => partSizes(inbox)).toEqual([]);
  expect(await upload(id, 'a.mp3', song)).toMatchObject({ status: 507, detail: expect.stringContaining('no room') });
  expect([files(), await library.titles('Folders')]).toEqual([[], ['media']]);
});
