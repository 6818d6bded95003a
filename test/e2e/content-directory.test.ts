import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { controlPoint, readXml, send, soapEnvelope } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { photoBytes, trackBytes, writePhoto, writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

const MANY = 520;
const TRACKS = MANY + 5;
const ALL_TRACKS = 'upnp:class derivedfrom "object.item.audioItem" and @refID exists false';
const AWKWARD = `<b>"R&B" 'é' &amp; 😀]]>`;

const root = join(scratchFolder(), 'media');
const blue = { album: 'Blue', artist: 'Ann', genre: 'Folk', date: '1971' };
const picture = await photoBytes();
writeTrack(join(root, 'blue/a.mp3'), { ...blue, title: 'River 10', tracknumber: '1' }, { picture });
writeTrack(join(root, 'blue/b.mp3'), { ...blue, title: 'River 2', tracknumber: '2' });
writeTrack(join(root, 'blue/c.flac'), { ...blue, title: 'Carey', tracknumber: '3', composer: 'Dvořák' });
writeTrack(join(root, 'odd/1.mp3'), { title: 'Be\x1cfore', artist: 'Bo' });
writeTrack(join(root, 'odd/2.mp3'), { title: AWKWARD, artist: AWKWARD });
const bytes = trackBytes('mp3', {}, { seconds: 0.2 });
for (let number = 1; number <= MANY; number++) writeSettled(join(root, `many/n${number}.mp3`), bytes);
writeVideo(join(root, 'film.mp4'));
await writePhoto(join(root, 'photo.jpg'));
const hub = await startHub({ folders: [root] });
await hub.idle();
const client = await controlPoint(hub.url);

const folder = (name) => client.find('Folders', 'media', name);

describe('Browse', () => {
  test('the root describes itself and pages like any container', async () => {
    expect(await client.metadata('0')).toMatchObject({ id: '0', parentID: '-1', childCount: '5', type: 'container' });
    expect((await client.browse('0')).titles).toEqual(['Music', 'Videos', 'Photos', 'Playlists', 'Folders']);
    expect(await client.browse('0', { start: 1, count: 2 })).toMatchObject({ titles: ['Videos', 'Photos'], total: 5 });
    expect(await client.browse('0', { start: 2 ** 32 - 1, count: 9 })).toMatchObject({ titles: [], total: 5 });
  });

  test('a track in an album has its tags, and refers to its original', async () => {
    const album = await client.find('Music', 'Albums', 'Blue');
    expect(album).toMatchObject({ upnpClass: 'object.container.album.musicAlbum', childCount: '3' });
    const track = await client.child(album.id, 'River 10');
    const original = await client.child((await folder('blue')).id, 'River 10');
    expect(track).toMatchObject({
      parentID: album.id,
      refID: original.id,
      upnpClass: 'object.item.audioItem.musicTrack',
    });
    expect(
      ['dc:creator', 'upnp:album', 'upnp:genre', 'dc:date', 'upnp:originalTrackNumber'].flatMap(track.values),
    ).toEqual(['Ann', 'Blue', 'Folk', '1971-01-01', '1']);
    expect(await client.metadata(track.id)).toMatchObject({ id: track.id, parentID: album.id, refID: original.id });
    expect((await send(track.values('upnp:albumArtURI')[0])).headers['content-type']).toBe('image/jpeg');
  });

  test.each([
    [['Music', 'All Tracks', 'River 2']],
    [['Music', 'All Tracks', 'Carey']],
    [['Videos', 'All Videos', 'film']],
    [['Photos', 'All Photos', 'photo']],
  ])('FFmpeg decodes %j, which is served as it was listed', async (titles) => {
    const [{ url, mime, size, protocolInfo }] = (await client.find(...titles)).resources;
    const frames = execFileSync('ffmpeg', ['-v', 'error', '-i', url, '-f', 'framecrc', '-'], { encoding: 'utf8' });
    expect(frames).toMatch(/^0, /m);
    expect((await send(url, { method: 'HEAD' })).headers).toMatchObject({
      'content-type': mime,
      'content-length': size,
      'contentfeatures.dlna.org': protocolInfo.split(':')[3],
    });
    const { Source } = await client.call('GetProtocolInfo', {}, 'ConnectionManager');
    expect(Source.split(',')).toContain(`http-get:*:${mime}:*`);
  });

  test('a control character is removed, and markup in a tag stays text', async () => {
    const { titles, objects } = await client.browse((await folder('odd')).id);
    expect(titles).toEqual(['Before', AWKWARD]);
    expect(objects[1].values('upnp:artist')).toContain(AWKWARD);
  });

  test('the filter leaves only what was asked for and what is required', async () => {
    const [track] = (await client.browse((await folder('blue')).id, { filter: 'upnp:album,res@size' })).objects;
    expect(track.elements.map(({ name }) => name)).toEqual(['dc:title', 'upnp:class', 'upnp:album', 'res']);
    expect(Object.keys(track.elements[3].attributes)).toEqual(['protocolInfo', 'size']);
  });

  test('sorting is natural, in either direction, and every sort capability works', async () => {
    const { id } = await client.find('Music', 'Albums', 'Blue');
    expect((await client.browse(id)).titles).toEqual(['River 10', 'River 2', 'Carey']);
    expect((await client.browse(id, { sort: '+dc:title' })).titles).toEqual(['Carey', 'River 2', 'River 10']);
    expect((await client.browse(id, { sort: '+upnp:class,-dc:title', start: 1 })).titles).toEqual(['River 2', 'Carey']);
    for (const property of (await client.call('GetSortCapabilities')).SortCaps.split(',')) {
      expect((await client.browse(id, { sort: `-${property}` })).objects).toHaveLength(3);
    }
  });

  const manyTitles = Array.from({ length: MANY }, (_, index) => `n${index + 1}`);

  test.each([0, 5000])('a count of %i gives the whole of a large folder', async (count) => {
    expect(await client.browse((await folder('many')).id, { count })).toMatchObject({
      titles: manyTitles,
      total: MANY,
    });
  });

  test('a DLNA 1.5 device gets replies within 204,800 bytes, and everything by paging', async () => {
    const tv = await controlPoint(hub.url, { headers: { 'User-Agent': 'UPnP/1.0 DLNADOC/1.50' } });
    const { id } = await folder('many');
    const pages = [];
    for (let start = 0; start < MANY; start += pages.at(-1).titles.length) pages.push(await tv.browse(id, { start }));
    expect(pages.flatMap(({ titles }) => titles)).toEqual(manyTitles);
    expect(pages[0].raw.bytes.length).toBeGreaterThan(203_000);
    for (const { raw, total } of pages) expect([raw.bytes.length <= 204_800, total]).toEqual([true, MANY]);
  });
});

describe('Search', () => {
  test('Windows Media Player gets each track exactly once, 200 at a time', async () => {
    const pages = await Promise.all(
      [0, 200, 400].map((start) => client.search('0', ALL_TRACKS, { start, count: 200 })),
    );
    expect(pages.map(({ total, objects }) => [total, objects.length])).toEqual([
      [TRACKS, 200],
      [TRACKS, 200],
      [TRACKS, TRACKS - 400],
    ]);
    expect(new Set(pages.flatMap(({ objects }) => objects.map(({ id }) => id))).size).toBe(TRACKS);
  });

  test('HEOS finds album containers that it can browse', async () => {
    const { objects } = await client.search('0', 'upnp:class = "object.container.album.musicAlbum"');
    expect(objects.map(({ title }) => title)).toContain('Blue');
    for (const { id, childCount } of objects)
      expect((await client.browse(id, { count: 1 })).total).toBe(Number(childCount));
  });

  test.each([
    [`${ALL_TRACKS} and dc:title contains "river"`, ['River 2', 'River 10']],
    [`${ALL_TRACKS} and upnp:album = "Blue" and dc:title doesNotContain "river"`, ['Carey']],
    [`${ALL_TRACKS} and upnp:artist[@role="Composer"] contains "dvorak"`, ['Carey']],
    [`${ALL_TRACKS} and upnp:genre exists true and upnp:originalTrackNumber >= "2"`, ['Carey', 'River 2']],
    [`${ALL_TRACKS} and dc:title contains "\\"R&B\\""`, [AWKWARD]],
    [`${ALL_TRACKS} and dc:title contains "%"`, []],
    ['upnp:class derivedfrom "object.container.person" and dc:title = "ann"', ['Ann']],
    [
      'upnp:class derivedfrom "object.item.videoItem" or upnp:class derivedfrom "object.item.imageItem"',
      ['film', 'photo'],
    ],
    ['upnp:actor contains "Ann"', []],
  ])('%s', async (criteria, titles) => {
    expect(await client.search('0', criteria, { sort: '+dc:title' })).toMatchObject({ titles, total: titles.length });
  });

  test('a search stays below its container', async () => {
    expect((await client.search((await folder('blue')).id, '*')).total).toBe(3);
  });

  test('Home Assistant resolves a path one title at a time', async () => {
    let id = '0';
    for (const title of ['Music', 'Albums', 'Blue', 'Carey']) {
      const { objects, titles } = await client.search(id, `@parentID="${id}" and dc:title="${title}"`);
      expect(titles).toEqual([title]);
      id = objects[0].id;
    }
  });

  test('every search capability can be searched by', async () => {
    const { id } = await folder('blue');
    for (const property of (await client.call('GetSearchCapabilities')).SearchCaps.split(',')) {
      const [has, lacks] = await Promise.all(
        [true, false].map((truth) => client.search(id, `${property} exists ${truth}`)),
      );
      expect([property, has.total + lacks.total]).toEqual([property, 3]);
    }
  });
});

describe('faults', () => {
  const item = async () => (await client.find('Videos', 'All Videos', 'film')).id;

  test.each([
    [401, 'an unknown action', () => client.call('DestroyObject', { ObjectID: '0' })],
    [401, 'an inherited name', () => client.call('toString')],
    [402, 'a missing id', () => client.call('Browse', { BrowseFlag: 'BrowseMetadata' })],
    [402, 'a wrong flag', () => client.call('Browse', { ObjectID: '0', BrowseFlag: 'Sideways' })],
    [402, 'a negative index', () => client.browse('0', { start: -1 })],
    [701, 'an unknown id', () => client.browse('no-such-id')],
    [701, 'an id that is too long', () => client.metadata('x'.repeat(300))],
    [708, 'bad criteria', () => client.search('0', 'dc:title contains')],
    [709, 'a bad sort', () => client.browse('0', { sort: '+no:such' })],
    [710, 'a search in nothing', () => client.search('no-such-id', '*')],
    [710, 'a search in an item', async () => client.search(await item(), '*')],
    [710, "an item's children", async () => client.browse(await item())],
    [
      706,
      'an unknown connection',
      () => client.call('GetCurrentConnectionInfo', { ConnectionID: 5 }, 'ConnectionManager'),
    ],
  ])('%i for %s', async (code, _name, act) => {
    await expect(act()).rejects.toMatchObject({ code });
  });

  test.each([undefined, 'text/xml;charset=UTF-8', 'application/json', 'xml'])(
    'a request typed %s is answered',
    async (type) => {
      const { control, type: service } = client.service();
      const headers = type && { 'Content-Type': type };
      const body = soapEnvelope(service, 'Browse', { ObjectID: '0', BrowseFlag: 'BrowseDirectChildren' });
      const { text } = await send(control, { method: 'POST', headers, body });
      expect(text).toContain('<TotalMatches>5</TotalMatches>');
    },
  );

  test.each(['', '<s:Envelope><s:Body>'])('the body "%s" gets a fault that names the cause', async (body) => {
    const { status, text } = await send(client.service().control, { method: 'POST', body });
    const { errorCode, errorDescription } = readXml(text).Envelope.Body.Fault.detail.UPnPError;
    expect([status, errorCode, errorDescription]).toEqual([500, '402', expect.stringContaining('XML cannot be read')]);
  });
});

describe('pages that the hub keeps', () => {
  test('any stretch, in any order of asking, is that part of the whole', async () => {
    const { id } = await folder('many');
    const whole = Array.from({ length: MANY }, (_, index) => `n${MANY - index}`);
    const starts = Array.from({ length: 40 }, (_, step) => (step * 197) % (MANY + 20));
    const pages = await Promise.all(starts.map((start) => client.browse(id, { start, count: 30, sort: '-dc:title' })));
    expect(pages.map(({ titles }) => titles)).toEqual(starts.map((start) => whole.slice(start, start + 30)));
  });

  test('a filter, an address or a kind of client does not get the text of another', async () => {
    const { id } = await folder('blue');
    const elsewhere = await controlPoint(hub.url.replace('127.0.0.1', '127.0.0.2'));
    const withoutDlna = await controlPoint(hub.url, { headers: { 'User-Agent': 'x (MS-DeviceCaps/4)' } });
    for (let time = 0; time < 2; time++) {
      expect((await client.browse(id)).didl).toMatch(/DLNA\.ORG_OP.*http:\/\/127\.0\.0\.1:/);
      expect((await client.browse(id, { filter: 'dc:title' })).didl).not.toContain('<res');
      expect((await elsewhere.browse(id)).didl).not.toContain('127.0.0.1');
      expect((await withoutDlna.browse(id)).didl).not.toContain('DLNA');
    }
  });

  test('a change shows in the very next page, however busily the hub is being browsed', async () => {
    const { id } = await folder('many');
    const first = async () => (await client.browse(id, { count: 1 })).objects[0];
    const { id: track } = await first();
    for (let plays = 1; plays <= 3; plays++) {
      // Long enough for the gateway to hold a lease again.
      for (const until = Date.now() + 1200; Date.now() < until; ) await first();
      const tags = { CurrentTagValue: '', NewTagValue: `<upnp:playbackCount>${plays}</upnp:playbackCount>` };
      await client.call('UpdateObject', { ObjectID: track, ...tags });
      expect((await first()).values('upnp:playbackCount')).toEqual([String(plays)]);
    }
  });
});
