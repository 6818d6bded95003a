import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { controlPoint, readXml, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { checkXml } from '../support/libxml.ts';
import { writePhoto, writeSettled, writeTrack, writeVideo } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

const NAME = 'Tom & "Jo" <3';
const SRT = '1\n00:00:00,000 --> 00:00:01,000\nHello\n';
const SAMSUNG = 'DLNADOC/1.50 SEC_HHP_[TV]UE40D7000/1.0';
const SAMSUNG_Q = 'DLNADOC/1.50 SEC_HHP_[TV] Samsung Q7 Series (49)/1.0';

const root = join(scratchFolder(), 'media');
writeVideo(join(root, 'a.mkv'));
writeSettled(join(root, 'a.srt'), SRT);
writeVideo(join(root, 'a "b" & c.mp4'));
const tags = { album: 'Blue', artist: 'Ann', genre: 'Folk', date: '1971' };
writeTrack(join(root, 'blue/a.flac'), { ...tags, title: 'Second', tracknumber: '2' });
writeTrack(join(root, 'blue/b.flac'), { ...tags, title: 'Première', tracknumber: '1' });
await writePhoto(join(root, 'photo.jpg'));
const hub = await startHub({ folders: [root], args: ['--name', NAME] });
await hub.idle();

// Each device has a loopback address of its own, since the hub remembers profiles by address.
let devices = 1;
async function device(userAgent, more) {
  const localAddress = `127.0.1.${devices++}`;
  return {
    ...(await controlPoint(hub.url, { headers: { 'User-Agent': userAgent, ...more }, localAddress })),
    localAddress,
  };
}
const film = (client) => client.find('Videos', 'All Videos', 'a');

describe('the description', () => {
  test('is a MediaServer:1 whose icons are what they claim', async () => {
    const { device: described } = await device('test');
    expect(described).toMatchObject({
      deviceType: 'urn:schemas-upnp-org:device:MediaServer:1',
      friendlyName: NAME,
      X_DLNADOC: 'DMS-1.50',
      UDN: (await hub.status()).udn,
    });
    const icons = [];
    for (const { url, mimetype, width, height } of described.iconList.icon) {
      const { bytes, headers } = await send(new URL(url, hub.url));
      const image = await sharp(bytes).metadata();
      expect([`image/${image.format}`, headers['content-type'], image.width, image.height]).toEqual([
        mimetype,
        mimetype,
        +width,
        +height,
      ]);
      icons.push(`${image.format} ${width}`);
    }
    expect(icons.sort()).toEqual(['jpeg 120', 'jpeg 48', 'png 120', 'png 48']);
  });

  test.each(['ContentDirectory', 'ConnectionManager', 'MediaReceiverRegistrar'])(
    '%s replies as its description says',
    async (name) => {
      const client = await device('test');
      const { text } = await send(client.service(name).description);
      checkXml(text);
      const { actionList, serviceStateTable } = readXml(text).scpd;
      const variables = serviceStateTable.stateVariable.map((variable) => variable.name);
      const given = {
        ObjectID: (await film(client)).id,
        ContainerID: '0',
        BrowseFlag: 'BrowseMetadata',
        ConnectionID: 0,
        PosSecond: 0,
      };
      for (const action of actionList.action) {
        const list = [action.argumentList.argument].flat();
        const names = (wanted) => list.filter(({ direction }) => direction === wanted).map((argument) => argument.name);
        expect(variables).toEqual(expect.arrayContaining(list.map((argument) => argument.relatedStateVariable)));
        const values = Object.fromEntries(names('in').map((argument) => [argument, given[argument] ?? '']));
        expect(Object.keys(await client.call(action.name, values, name))).toEqual([...names('out'), 'raw']);
      }
    },
  );

  test('of another device is not found', async () => {
    expect((await send(`${hub.url}/upnp/other/description.xml`)).status).toBe(404);
  });
});

describe('Samsung', () => {
  test('is told of its extensions, and of containers that exist', async () => {
    const tv = await device(SAMSUNG);
    expect(tv.device.ProductCap).toBe('smi,DCM10,getMediaInfo.sec,getCaptionInfo.sec');
    const { FeatureList } = await tv.call('X_GetFeatureList');
    checkXml(FeatureList);
    const menus = {};
    for (const [, id, type] of FeatureList.matchAll(/<container id="(.*?)" type="object.item.(.*?)"/g)) {
      menus[type] = (await tv.metadata(id)).title;
    }
    expect(menus).toEqual({ audioItem: 'Music', videoItem: 'Videos', imageItem: 'Photos' });
  });

  test('sees no double quote in a title or a URL, while others see the true title', async () => {
    const tv = await device(SAMSUNG);
    const { id } = await tv.find('Videos', 'All Videos');
    const { raw, titles, objects } = await tv.browse(id);
    expect(raw.text).not.toMatch(/&#34;|quot;/);
    expect(titles).toContain("a 'b' & c");
    for (const { resources } of objects) expect(resources[0].url).toMatch(/^[\w:/.~-]+$/);
    expect((await (await device('test')).browse(id)).titles).toContain('a "b" & c');
  });

  test('finds a sidecar subtitle in all three ways, even when its player does not say who it is', async () => {
    const tv = await device(SAMSUNG);
    const video = await tv.metadata((await film(tv)).id, { filter: 'res' });
    const [caption] = video.values('sec:CaptionInfoEx');
    expect(video.resources.slice(0, 2)).toMatchObject([{ mime: 'video/x-mkv' }, { mime: 'text/srt', url: caption }]);
    const asking = { method: 'HEAD', headers: { 'getCaptionInfo.sec': '1' }, localAddress: tv.localAddress };
    const { headers } = await send(video.resources[0].url, asking);
    expect(headers).toMatchObject({ 'captioninfo.sec': caption, 'content-type': 'video/x-mkv' });
    expect((await send(caption)).text).toContain('Hello');
  });

  test('is remembered by address, but another program there is not taken for it', async () => {
    const { localAddress } = await device(SAMSUNG);
    const mime = async (headers) =>
      (await film(await controlPoint(hub.url, { headers, localAddress }))).resources[0].mime;
    expect([await mime({ 'User-Agent': 'Other/1.0' }), await mime({})]).toEqual(['video/x-matroska', 'video/x-mkv']);
  });
});

describe('resume points', () => {
  const update = (client, ObjectID, CurrentTagValue, NewTagValue) =>
    client.call('UpdateObject', { ObjectID, CurrentTagValue, NewTagValue });
  const tag = (name, value) => `<upnp:${name}>${value}</upnp:${name}>`;

  test('pass between devices, each in its own unit', async () => {
    const [old, recent, kodi, other] = await Promise.all(
      [SAMSUNG, SAMSUNG_Q, 'Kodi', 'test'].map((name) => device(name)),
    );
    const { id } = await film(old);
    const seen = async () => [
      ...(await film(old)).values('sec:dcmInfo'),
      ...(await film(recent)).values('sec:dcmInfo'),
      ...(await film(kodi)).values('upnp:lastPlaybackPosition'),
      ...(await film(other)).values('upnp:lastPlaybackPosition'),
    ];
    const info = (position) => `CREATIONDATE=0,FOLDER=a,BM=${position}`;

    await old.call('X_SetBookmark', { CategoryType: 2, RID: 0, ObjectID: id, PosSecond: 90 });
    expect(await seen()).toEqual([info(90), info(90_000), '90', '0:01:30']);
    await recent.call('X_SetBookmark', { CategoryType: 2, RID: 0, ObjectID: id, PosSecond: 61_500 });
    expect(await seen()).toEqual([info(61), info(61_500), '61', '0:01:01']);

    const state = '<xbmc:lastPlayerState></xbmc:lastPlayerState>';
    await update(
      kodi,
      id,
      `${tag('lastPlaybackPosition', 61)}${state},`,
      `${tag('lastPlaybackPosition', 0)}${state},${tag('playCount', 2)}`,
    );
    expect(await seen()).toEqual([info(0), info(0)]);
    expect((await film(kodi)).values('upnp:playbackCount')).toEqual(['2']);
  });

  test('are all that UpdateObject changes, and a refused call changes nothing', async () => {
    const kodi = await device('Kodi');
    const { id } = await kodi.find('Music', 'All Tracks', 'Second');
    const position = tag('lastPlaybackPosition', 5);
    await expect(update(kodi, id, ',', `${position},<dc:title>New</dc:title>`)).rejects.toMatchObject({ code: 705 });
    await expect(update(kodi, id, ',', `${position},${tag('playbackCount', 'x')}`)).rejects.toMatchObject({
      code: 703,
    });
    await expect(update(kodi, '0', '', position)).rejects.toMatchObject({ code: 711 });
    await expect(update(kodi, 'no-such-id', '', position)).rejects.toMatchObject({ code: 701 });
    expect((await kodi.metadata(id)).values('upnp:lastPlaybackPosition')).toEqual([]);
  });
});

describe('Microsoft', () => {
  test('an Xbox 360 sees Windows Media Player, is authorised, and browses by ContainerID', async () => {
    const xbox = await device('Xbox/2.0.17559.0 UPnP/1.0');
    expect(xbox.device).toMatchObject({ modelName: 'Windows Media Player Sharing', friendlyName: `${NAME}: 1` });
    expect((await xbox.call('IsAuthorized', { DeviceID: '' }, 'Registrar')).Result).toBe('1');
    const { Result } = await xbox.call('Browse', { ContainerID: '15', BrowseFlag: 'BrowseDirectChildren' });
    expect(Result).toContain('parentID="15"');
    const classes = (await xbox.browse('3')).objects.map(({ upnpClass }) => upnpClass);
    expect([...new Set(classes)]).toEqual(['object.container.storageFolder']);
  });

  test.each([
    ['4', 'upnp:class derivedfrom "object.item.audioItem"', ['Première', 'Second']],
    ['5', '(upnp:class = "object.container.genre.musicGenre")', ['Folk']],
    ['6', '(upnp:class = "object.container.person.musicArtist")', ['Ann']],
    ['7', '(upnp:class = "object.container.album.musicAlbum")', ['Blue']],
    ['F', '(upnp:class = "object.container.playlistContainer")', []],
  ])('container %s can be searched', async (id, criteria, titles) => {
    const xbox = await device('Xbox/2.0');
    expect((await xbox.search(id, criteria, { sort: '+dc:title', count: 1000 })).titles).toEqual(titles);
  });

  test.each([
    ['1', '0'],
    ['7', '1'],
    ['14', '1'],
    ['8', '2'],
    ['B', '3'],
    ['16', '3'],
  ])('container %s is its children’s parent, and is in %s', async (id, parentID) => {
    const windows = await device('Microsoft-DLNA DLNADOC/1.50');
    expect(await windows.metadata(id)).toMatchObject({ id, parentID });
    expect([...new Set((await windows.browse(id)).objects.map((child) => child.parentID))]).toEqual([id]);
  });

  test('device capabilities turn off DLNA and search', async () => {
    const client = await device(`Player (MS-DeviceCaps/${0x104})`);
    expect((await client.browse('B')).didl).not.toMatch(/dlna/i);
    expect((await client.call('GetProtocolInfo', {}, 'ConnectionManager')).Source).not.toContain('DLNA.ORG');
    expect((await client.call('GetSearchCapabilities')).SearchCaps).toBe('');
    await expect(client.search('0', '*')).rejects.toMatchObject({ code: 401 });
  });
});

describe('other devices', () => {
  test('VLC gets its subtitle under a declared prefix', async () => {
    const vlc = await device('Linux/6.1, UPnP/1.0, Portable SDK for UPnP devices/1.14');
    expect((await film(vlc)).values('sec:CaptionInfoEx')).toEqual([expect.stringMatching(/\.srt$/)]);
  });

  test('an LG gets a dot in the title of a subtitled film', async () => {
    const video = await (await device('LGE WebOS TV')).find('Videos', 'All Videos', 'a.');
    expect(video.resources[1].mime).toBe('text/srt');
  });

  test('a Panasonic gets subtitles as attributes, and folders in track order', async () => {
    const tv = await device('Panasonic MIL DLNA CP UPnP/1.0');
    expect((await film(tv)).resources[0]).toMatchObject({
      'pv:subtitleFileType': 'SRT',
      'pv:subtitleFileUri': expect.stringMatching(/\.srt$/),
    });
    expect((await tv.browse((await tv.find('Folders', 'media', 'blue')).id)).titles).toEqual(['Première', 'Second']);
  });

  test('a Bravia is told which menu a container belongs in', async () => {
    const tv = await device('UPnP/1.0', {
      'X-AV-Client-Info': 'av=5.0; cn="Sony Corporation"; mn="BRAVIA KD-50X80J";',
    });
    const { objects } = await tv.browse('0', { filter: 'av:mediaClass' });
    expect(objects.flatMap(({ values }) => values('av:mediaClass'))).toEqual(['M', 'V', 'P']);
  });

  test('a Yamaha gets ASCII that still spells the title', async () => {
    const { raw, titles } = await (await device('KnOS/3.2 UPnP/1.0 DMP/3.5')).browse('4');
    expect(raw.text).toMatch(/^\p{ASCII}+$/u);
    expect(titles).toContain('Première');
  });

  test('a Linn gets its spelling of FLAC, and the date unasked', async () => {
    const [track] = (await (await device('Linn/4')).browse('4', { filter: 'res' })).objects;
    expect([track.resources[0].mime, ...track.values('dc:date')]).toEqual(['audio/x-flac', '1971-01-01']);
  });
});
