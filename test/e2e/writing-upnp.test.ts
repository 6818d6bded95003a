import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { controlPoint, readDidl, send } from '../support/control-point.ts';
import { didlItem, startFakeServer } from '../support/fake-server.ts';
import { startHub } from '../support/hub.ts';
import { checkXml } from '../support/libxml.ts';
import { photoBytes, trackBytes, writeSettled, writeTrack } from '../support/media.ts';
import { atEnd, scratchFolder } from '../support/scratch.ts';
import { filesBelow, openUpload, partSizes, writerOf } from '../support/writing.ts';

const root = join(scratchFolder(), 'media');
const inbox = join(root, 'inbox');
mkdirSync(inbox, { recursive: true });
writeTrack(join(root, 'kept/Old.mp3'), { title: 'Old' });
const [song, photo] = [trackBytes('mp3', { title: 'River' }), await photoBytes('jpg')];

const [hub, other] = await Promise.all([
  startHub({ folders: [root], args: ['--writable', inbox, '--upnp-writes', '--max-upload-mb', '4', '--no-watch'] }),
  startHub({ folders: [scratchFolder()] }),
]);
const { udn } = await hub.idle();
const client = await controlPoint(hub.url);
const top = await client.find('Folders', 'media', 'inbox');
const kept = await client.find('Folders', 'media', 'kept');

const didl = (element) =>
  '<DIDL-Lite xmlns="urn:schemas-upnp-org:metadata-1-0/DIDL-Lite/" xmlns:dc="http://purl.org/dc/elements/1.1/" ' +
  `xmlns:upnp="urn:schemas-upnp-org:metadata-1-0/upnp/">${element}</DIDL-Lite>`;

async function create(ContainerID, type, title, more) {
  const element = `<${type} id="" parentID="${ContainerID}" restricted="0"><dc:title>${title}</dc:title>${more}</${type}>`;
  const { ObjectID, Result } = await client.call('CreateObject', { ContainerID, Elements: didl(element) });
  checkXml(Result);
  const [object] = readDidl(Result);
  expect(object.id).toBe(ObjectID);
  return { ...object, importUri: object.resources[0]?.importUri };
}
const createItem = (id, title, { mime = 'audio/mpeg', size } = {}) =>
  create(
    id,
    'item',
    title,
    `<upnp:class>object.item</upnp:class><res protocolInfo="*:*:${mime}:*"${size ? ` size="${size}"` : ''}/>`,
  );
const createFolder = (id, title) => create(id, 'container', title, '<upnp:class>object.container</upnp:class>');
const post = (url, body) => send(url, { method: 'POST', body });
const retitle = (ObjectID, from, to) =>
  client.call('UpdateObject', {
    ObjectID,
    CurrentTagValue: `<dc:title>${from}</dc:title>`,
    NewTagValue: to && `<dc:title>${to}</dc:title>`,
  });
const faultOf = (call) =>
  call.then(
    () => 'none',
    ({ code }) => code,
  );

let folders = 0;
async function newFolder() {
  const name = `folder ${++folders}`;
  const path = join(inbox, name);
  return { id: (await createFolder(top.id, name)).id, path, files: () => filesBelow(path) };
}

describe('a UPnP client', () => {
  test('is told what it may do', async () => {
    expect(client.device.X_DLNACAP).toBe('audio-upload,av-upload,image-upload,create-child-container');
    const { text } = await send(client.service().description);
    checkXml(text);
    expect(text).toContain('<name>CreateObject</name>');
    const folder = await createFolder(top.id, 'A &amp; B');
    const flags = (object) => [object.restricted, object['dlna:dlnaManaged'], object.values('upnp:createClass').length];
    expect([top, folder, kept].map(flags)).toEqual([
      ['0', '0000000B', 4],
      ['0', '0000001F', 4],
      ['1', undefined, 0],
    ]);
    expect((await client.browse(top.id)).titles).toContain('A & B');
  });

  test('creates an item, sends it once, renames it and destroys it, all under one id', async () => {
    const { id, path, files } = await newFolder();
    const item = await createItem(id, 'Take 1.5', { size: song.length });
    expect((await client.browse(id)).total).toBe(0);
    expect((await post(item.importUri, song)).status).toBe(200);
    expect(await client.metadata(item.id)).toMatchObject({ title: 'River', 'dlna:dlnaManaged': '00000014' });
    expect((await post(item.importUri, song)).status).toBe(404);
    await retitle(item.id, 'River', 'River');
    expect(readFileSync(join(path, 'Take 1.5.mp3')).equals(song)).toBe(true);
    await retitle(item.id, 'River', 'Sea\\, Sky');
    expect([(await client.metadata(item.id)).title, files()]).toEqual(['Sea, Sky', ['Sea, Sky.mp3']]);
    await client.call('DestroyObject', { ObjectID: item.id });
    expect([await faultOf(client.metadata(item.id)), files()]).toEqual([701, []]);
  });

  test('may let the hub choose the folder, wait for 100 Continue, and send in chunks', async () => {
    const item = await createItem('DLNA.ORG_AnyContainer', 'Chunks', { mime: 'image/jpeg' });
    const sent = openUpload(item.importUri, { headers: { expect: '100-continue', 'transfer-encoding': 'chunked' } });
    await once(sent, 'continue');
    sent.write(photo.subarray(0, 100));
    expect(await sent.end(photo.subarray(100)).answer()).toEqual({ status: 200, id: item.id });
    expect([item.parentID, readFileSync(join(inbox, 'Chunks.jpg')).equals(photo)]).toEqual([top.id, true]);
  });

  test('stores nothing that differs from the declared size, or that it has destroyed meanwhile', async () => {
    const { id, files } = await newFolder();
    for (const size of [song.length + 1, song.length - 1]) {
      const chunked = openUpload((await createItem(id, 'a', { size })).importUri);
      expect(await chunked.end(song).answer()).toMatchObject({
        status: 400,
        detail: expect.stringContaining(`${size}`),
      });
      expect((await post((await createItem(id, 'a', { size })).importUri, song)).status).toBe(400);
    }
    const item = await createItem(id, 'a');
    const sent = openUpload(item.importUri);
    sent.write(song);
    await expect.poll(() => partSizes(inbox)).toEqual([song.length]);
    await client.call('DestroyObject', { ObjectID: item.id });
    expect((await sent.end().answer()).status).toBe(404);
    expect([files(), partSizes(inbox)]).toEqual([[], []]);
  });

  test('gets the fault that fits', async () => {
    const [{ id }, old] = [await newFolder(), await client.child(kept.id, 'Old')];
    const calls = [
      [713, () => createItem(kept.id, 'a')],
      [713, () => createFolder('0', 'a')],
      [710, () => createItem('nowhere', 'a')],
      [710, () => createItem(old.id, 'a')],
      [712, () => createItem(id, '../a')],
      [712, () => createItem(id, 'a.exe', { mime: 'application/x-msdownload' })],
      [712, () => client.call('CreateObject', { ContainerID: id, Elements: 'nonsense' })],
      [720, () => createItem(id, 'a', { size: 5e6 })],
      [720, () => createFolder(top.id, `folder ${folders}`)],
      [711, () => client.call('DestroyObject', { ObjectID: old.id })],
      [711, () => retitle(old.id, 'Old', 'New')],
      [703, () => retitle(id, 'x', 'a/b')],
      [704, () => retitle(id, 'x', '')],
      [717, () => client.call('GetTransferProgress', { TransferID: 0 })],
    ];
    const faults = [];
    for (const [, call] of calls) faults.push(await faultOf(call()));
    expect(faults).toEqual(calls.map(([code]) => code));
  });

  test('has the hub fetch a file only from its own address, and can stop that', async () => {
    const { id, files } = await newFolder();
    const asked = [];
    const source = createServer(({ url }, response) => {
      asked.push(url);
      if (url === '/missing') response.writeHead(404).end();
      else response.writeHead(200, { 'content-length': song.length + 1 }).write(song);
    }).listen(0);
    await once(source, 'listening');
    atEnd(() => source.close().closeAllConnections());
    const { importUri: DestinationURI } = await createItem(id, 'a');
    const fetchFrom = (host, path) =>
      client.call('ImportResource', { SourceURI: `http://${host}:${source.address().port}${path}`, DestinationURI });
    expect([await faultOf(fetchFrom('192.168.77.1', '/a')), asked]).toEqual([715, []]);
    expect(await faultOf(fetchFrom('127.0.0.1', '/missing'))).toBe(714);
    const { TransferID } = await fetchFrom('127.0.0.1', '/a');
    const progress = () => client.call('GetTransferProgress', { TransferID });
    await expect.poll(progress).toMatchObject({ TransferStatus: 'IN_PROGRESS', TransferLength: `${song.length}` });
    await client.call('StopTransferResource', { TransferID });
    await expect.poll(progress).toMatchObject({ TransferStatus: 'STOPPED' });
    await expect.poll(() => [files(), partSizes(inbox)]).toEqual([[], []]);
  });

  test('that others wrote, gupnp-upload, uploads a file', async () => {
    const { id, path } = await newFolder();
    const file = writeSettled(join(scratchFolder(), 'From GUPnP.mp3'), song);
    const words = ['-e', 'lan0', '-t', '30', '-u', udn, '-c', id, file];
    // Version 0.12.0 often aborts after it has asked for the progress, so its exit status says nothing.
    const { stdout } = await promisify(execFile)('gupnp-upload', words, { timeout: 60_000 }).catch((error) => error);
    expect(stdout).toContain('Uploading From GUPnP.mp3');
    await expect.poll(async () => (await client.browse(id)).titles).toEqual(['River']);
    expect(readFileSync(join(path, 'From GUPnP.mp3')).equals(song)).toBe(true);
  });
});

describe('another hub', () => {
  async function writerFor(udn) {
    const base = `servers/${udn.replace('uuid:', '')}`;
    await expect.poll(async () => (await other.api(base)).status).toBe(200);
    return writerOf(other, `${base}/`);
  }

  test('makes a folder, uploads, renames and deletes', async () => {
    const { createFolder, upload, rename, destroy } = await writerFor(udn);
    const folder = await createFolder('DLNA.ORG_AnyContainer', 'From <afar>');
    expect(folder).toMatchObject({ status: 201, parentId: top.id, canUpload: true, canDelete: true });
    const path = join(inbox, 'From <afar>');
    const track = await upload(folder.id, 'Ünï & co.mp3', song);
    expect(track).toMatchObject({ status: 201, title: 'River', kind: 'track', canRename: true });
    expect(readFileSync(join(path, 'Ünï & co.mp3')).equals(song)).toBe(true);
    expect(await upload(folder.id, 'cover.jpg', photo)).toMatchObject({ status: 201, id: folder.id });
    expect(await rename(track.id, 'Sea, Sky')).toMatchObject({ status: 200, id: track.id, title: 'Sea, Sky' });
    expect(filesBelow(path)).toEqual(['Sea, Sky.mp3', 'cover.jpg']);
    expect([(await destroy(track.id)).status, filesBelow(path)]).toEqual([204, ['cover.jpg']]);
  });

  test('hears why it is refused', async () => {
    const { upload, destroy } = await writerFor(udn);
    const { id, files } = await newFolder();
    const refusals = [
      upload(kept.id, 'a.mp3', song),
      destroy(kept.id),
      upload(id, 'a.mp3', 'Hello'),
      upload(id, 'b.mp3', Buffer.alloc(5e6)),
    ];
    expect(await Promise.all(refusals)).toMatchObject([
      { status: 403 },
      { status: 403 },
      { status: 415, detail: expect.stringContaining('holds text') },
      { detail: expect.stringContaining('limit of 4 MB') },
    ]);
    expect(files()).toEqual([]);
  });

  test('destroys the empty item on a server that drops the bytes', async () => {
    const fake = await startFakeServer({ dlnaCaps: 'av-upload', files: { '/import': (request) => request.destroy() } });
    const res = `<res protocolInfo="http-get:*:audio/mpeg:*" importUri="${new URL('/import', fake.url)}"/>`;
    fake.actions = {
      CreateObject: () => ({ ObjectID: 'new', Result: didl(didlItem('new', 'a', { more: res })) }),
      DestroyObject: () => ({}),
    };
    const { upload } = await writerFor(fake.udn);
    expect(await upload('0', 'a.mp3', song)).toMatchObject({
      status: 503,
      detail: expect.stringContaining('upload to'),
    });
    expect(fake.calls).toContainEqual({ action: 'DestroyObject', ObjectID: 'new' });
  });
});
