import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { rtspPath } from '../../../packages/dlna/src/index.ts';
import { controlPoint, send } from '../../support/control-point.ts';
import { startHub } from '../../support/hub.ts';
import { libraryOf } from '../../support/library.ts';
import { sharedMachine } from '../../support/machines.ts';
import { trackBytes, writeSettled, writeTrack, writeVideo } from '../../support/media.ts';
import { connectMpd, valuesOf } from '../../support/mpd.ts';
import { connectRtsp } from '../../support/rtsp/client.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { search } from '../../support/ssdp.ts';
import { syncOf } from '../../support/sync.ts';
import { filesBelow, openUpload, writerOf } from '../../support/writing.ts';
import { eventually } from './patience.ts';

const LAN_ADDRESS = '192.168.77.1';
const ALBUMS = 60;
const CONCERT_BYTES = 32 << 20;
const SHORT = { seconds: 0.1 };
const numbered = (count) => Array.from({ length: count }, (_, index) => String(index).padStart(3, '0'));

/** Noise, so that a misplaced byte shows. */
function concertBytes() {
  const sound = trackBytes('wav', {}, SHORT);
  const head = Buffer.from(sound.subarray(0, sound.indexOf('data') + 8));
  head.writeUInt32LE(head.length - 8 + CONCERT_BYTES, 4);
  head.writeUInt32LE(CONCERT_BYTES, head.length - 4);
  return Buffer.concat([head, randomBytes(CONCERT_BYTES)]);
}

/** Albums of two tracks, `singles` more tracks, and last a video. It appears all at once. */
function writeBatch(media, name, singles) {
  const draft = join(media, '.draft');
  const titles = [];
  const add = (folder, title, track) => {
    titles.push(title);
    writeTrack(join(draft, folder, `${title}.mp3`), { title, album: `${name} ${folder}`, track }, SHORT);
  };
  for (const album of numbered(ALBUMS)) for (const track of ['1', '2']) add(album, `${name} ${album}-${track}`, track);
  for (const single of numbered(singles)) add(`singles ${single.slice(0, 2)}`, `${name} single ${single}`, single);
  writeVideo(join(draft, 'videos', `${name} clip.mkv`));
  return { name, titles, arrive: () => renameSync(draft, join(media, name)) };
}

/** Fills a media folder for `joinHousehold`. Its `inbox` is to be made writable. */
export function furnish(media) {
  const concert = concertBytes();
  writeSettled(join(media, 'concert.wav'), concert);
  writeTrack(join(media, 'song.flac'), { title: 'Song' });
  mkdirSync(join(media, 'inbox'));
  const first = writeBatch(media, 'b0', 0);
  first.arrive();
  return { media, concert, first };
}

/** Another hub, which has the song too. */
export function startPeer() {
  const folder = scratchFolder();
  writeTrack(join(folder, 'song.flac'), { title: 'Song' });
  return startHub({ folders: [folder] });
}

/** Clients of every protocol, and what they know that the hub must have. `media` is the folder as the test reaches it. */
export async function joinHousehold(hub, peer, { media, concert, first }) {
  const library = libraryOf(hub);
  const sync = syncOf(hub);
  const ids = new Map();
  const uploads = new Map();
  const batches = [first];
  let checks = 0;

  async function call(method, path, body) {
    const reply = await hub.api(path, { method, body: body && JSON.stringify(body) });
    const text = await reply.text();
    if (!reply.ok) throw new Error(`${reply.status}: ${JSON.parse(text).detail}`);
    return text && JSON.parse(text);
  }

  async function mpd(line) {
    const client = await connectMpd(hub.mpdPort);
    return client.ok(line).finally(() => client.socket.destroy());
  }

  /** Fails if any has had another id before. */
  async function tracksOf(name) {
    const tracks = [];
    for (let total = 1; tracks.length < total; ) {
      const criteria = `upnp:class derivedfrom "object.item.audioItem" and dc:title contains "${name} "`;
      const page = await library.get('search', { criteria, sort: 'title', offset: tracks.length, limit: 500 });
      tracks.push(...page.objects.map((track) => ({ ...track, id: track.refId ?? track.id })));
      total = page.total;
    }
    for (const { title, id } of tracks) {
      if (id !== (ids.get(title) ?? id)) throw new Error(`${title} had the id ${ids.get(title)}, and now has ${id}`);
      ids.set(title, id);
    }
    return tracks;
  }

  async function scanned() {
    const { scan, library: counts } = await library.get('status');
    const files = batches.reduce((sum, { titles }) => sum + titles.length + 1, 2);
    expect([scan.state, counts.videos, counts.offline]).toEqual(['idle', batches.length, 0]);
    expect(counts.files).toBeGreaterThanOrEqual(files);
  }

  /** Each file of a scanned batch is there exactly once. This learns what later writes need to know of it. */
  async function takeStock(batch) {
    const tracks = await tracksOf(batch.name);
    expect(tracks.map(({ title }) => title)).toEqual(batch.titles);
    const folders = await library.children((await library.children(top.id)).find(titled(batch.name)).id);
    [batch.video] = await library.children(folders.find(titled('videos')).id);
    batch.albums = numbered(ALBUMS).map((title, index) => ({
      id: folders.find(titled(title)).id,
      path: `${batch.name}/${title}`,
      tracks: tracks.slice(2 * index, 2 * index + 2),
    }));
  }

  /** A track that the hub has never seen, which gets its `id` when it is acknowledged. */
  function newUpload() {
    const title = `upload ${uploads.size}`;
    const upload = { title, name: `${title}.mp3`, bytes: trackBytes('mp3', { title }, { seconds: 20 }) };
    uploads.set(upload.name, upload);
    return upload;
  }

  async function upload(file = newUpload(), folder = inbox) {
    const { status, detail, id } = await writerOf(hub).upload(folder.id, file.name, file.bytes);
    if (status !== 201) throw new Error(`${status}: ${detail}`);
    file.id = id;
  }

  /** Sends half of it, and the rest at `finish`. */
  function startUpload(file) {
    const { name, bytes } = file;
    const headers = {
      authorization: `Bearer ${hub.token}`,
      'content-length': bytes.length,
      'content-type': 'audio/mpeg',
    };
    const url = `${hub.url}/api/v1/objects/${inbox.id}/files/${encodeURIComponent(name)}`;
    const request = openUpload(url, { method: 'PUT', headers });
    const sentBytes = bytes.length >> 1;
    request.write(bytes.subarray(0, sentBytes));
    return {
      sentBytes,
      async finish() {
        const answer = await request.end(bytes.subarray(sentBytes)).answer();
        if (answer.status === 201) file.id = answer.id;
        return answer;
      },
    };
  }

  /** The folder and the library agree. Each has every acknowledged upload, only whole files, and nothing temporary. */
  async function verifyUploads() {
    const names = filesBelow(join(media, 'inbox'));
    expect(names.filter((name) => !uploads.has(name))).toEqual([]);
    const { objects } = await upnp.browse(inbox.id);
    expect(objects.map(({ title }) => `${title}.mp3`).sort()).toEqual(names);
    for (const name of names)
      expect(readFileSync(join(media, 'inbox', name)).equals(uploads.get(name).bytes)).toBe(true);
    for (const { title, id } of uploads.values()) if (id) expect(objects.find(titled(title))?.id, title).toBe(id);
  }

  async function thumbnail({ art }) {
    const { status, headers, text } = await send(art.tn);
    if (status !== 200) throw new Error(`${status}: ${JSON.parse(text).detail}`);
    expect(headers['content-type']).toBe('image/jpeg');
  }

  async function listen() {
    const client = await connectRtsp(hub.rtspPort);
    const path = rtspPath(concertItem.id, 'l16');
    const answered = (asking) => Promise.race([asking, client.closed.then(() => ({ status: 'closed' }))]);
    const track = await answered(client.setUp(path));
    expect((await answered(client.ask('PLAY', path))).status).toBe(200);
    return { packets: track.packets, close: client.close };
  }

  /** Each fails until its protocol works. */
  function protocols() {
    const mark = `check ${++checks}`;
    return {
      readyz: async () => expect((await send(`${hub.url}/readyz`)).status).toBe(200),
      Browse: async () => expect((await upnp.browse(top.id)).titles).toContain('Song'),
      Search: async () => expect((await upnp.search('0', 'dc:title = "Song"')).titles).toContain('Song'),
      async 'a REST write'() {
        const { id } = await call('POST', 'playlists', { title: mark, items: [song.id] });
        expect((await upnp.browse(id)).titles).toEqual(['Song']);
      },
      async MPD() {
        await mpd(`playlistadd "${mark} by MPD" song.flac`);
        await mpd(`repeat ${checks % 2}`);
        expect(valuesOf(await mpd('find title Song'), 'file')).toEqual(['song.flac']);
      },
      'an upload': () => upload(),
      async 'a conversion'() {
        const { status, bytes } = await send(song.media.url.replace(/original.*/, 'pcm.pcm'));
        expect([status, bytes.length]).toEqual([200, 44_100 * 4]);
      },
      async RTSP() {
        const { packets, close } = await listen();
        await eventually(() => expect(packets.length).toBeGreaterThan(0)).finally(close);
      },
      async SSDP() {
        const replies = await search(sharedMachine, LAN_ADDRESS, upnp.device.UDN);
        await expect.poll(() => replies[0]?.LOCATION, { timeout: 1200, interval: 20 }).toContain(new URL(hub.url).port);
      },
      async sync() {
        await libraryOf(peer).send('PATCH', `objects/${peerSong.id}/stickers`, { note: mark });
        expect(await sync.run('peer')).toMatchObject({ state: 'completed' });
        expect((await library.object(song.id)).stickers).toEqual({ note: mark });
      },
    };
  }

  await Promise.all([eventually(scanned), peer.idle()]);
  const upnp = await controlPoint(hub.url);
  const [top] = await library.list('Folders');
  const [song, concertItem, inbox] = ['Song', 'concert', 'inbox'].map(
    (
      (children) => (title) =>
        children.find(titled(title))
    )(await library.children(top.id)),
  );
  const [peerSong] = await libraryOf(peer).children('tracks');
  await takeStock(first);
  await eventually(() => call('POST', 'players', { name: 'den' }));
  const services = { playlists: false, stickers: true };
  await eventually(() => sync.add({ name: 'peer', peer: peer.url, token: peer.token, services }));

  return {
    ...{ hub, peer, media, library, upnp, sync, call, mpd, top, inbox, song, batches },
    ...{ tracksOf, scanned, takeStock, newUpload, upload, startUpload, verifyUploads, thumbnail, listen, protocols },
    concert: { url: concertItem.media.url, bytes: concert },
    /** Written, but not yet in the hub's sight. */
    nextBatch(singles) {
      batches.push(writeBatch(media, `b${batches.length}`, singles));
      return batches.at(-1);
    },
    async verifyLibrary() {
      const inInbox = filesBelow(join(media, 'inbox')).length;
      const tracks = batches.reduce((sum, { titles }) => sum + titles.length, 2 + inInbox);
      expect((await library.get('status')).library).toMatchObject({
        tracks,
        files: tracks + batches.length,
        problems: 0,
      });
    },
  };
}

const titled = (wanted) => (object) => object.title === wanted;
