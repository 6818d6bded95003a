// A hub under mixed use, much of it broken off, and what the hub holds afterwards.
import { once } from 'node:events';
import { readdirSync, readlinkSync, rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect } from 'vitest';
import { send, soapEnvelope } from './control-point.ts';
import { startHub } from './hub.ts';
import { libraryOf } from './library.ts';
import { photoBytes, writeSettled, writeTrack } from './media.ts';
import { descendantsOf, readProc } from './processes.ts';
import { connectRtsp } from './rtsp/client.ts';
import { atEnd, scratchFolder } from './scratch.ts';

const DIRECTORY = 'urn:schemas-upnp-org:service:ContentDirectory:1';
/** A change of files takes seconds to settle, so those of several rounds are made at once. */
const ROUNDS_A_CHANGE = 8;
const SERVERS = /^(postgres|nats-server|redis-server)/;

/** Asks for a reply, and hangs up at its first bytes. */
async function abandon(url) {
  const [response] = await once(get(url, { agent: false }), 'response');
  expect(response.statusCode, String(url)).toBe(200);
  await once(response, 'data');
  response.destroy();
}

/** Says something on a new connection, and is cut off at the first reply. */
async function sayAndVanish(port, says) {
  const socket = connect(port, '127.0.0.1');
  socket.write(says);
  let heard = '';
  for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
    heard += chunk;
    if (/^(OK$|ACK)/m.test(heard)) break;
  }
  socket.resetAndDestroy();
  expect(heard).toMatch(/^OK$/m);
}

/** `use(round)` does one of everything, and checks that each part worked. `fill` may add to the media folder. */
export async function startSoak({ fill = () => {}, env } = {}) {
  const folder = scratchFolder();
  fill(folder);
  writeTrack(join(folder, 'long.wav'), { title: 'Long' }, { seconds: 120 });
  const photo = await photoBytes('jpg');
  const hub = await startHub({ folders: [folder], env, args: ['--conversion-cache-mb', '20'] });
  await hub.idle();
  const library = libraryOf(hub);
  const search = async (q, kind) => (await library.get('search', { q, kind })).objects;
  const [long] = await search('Long', 'track');

  const subscriber = createServer((request, response) => {
    request.resume();
    response.end();
  });
  await once(subscriber.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => subscriber.close().closeAllConnections());
  const service = `${hub.url}/upnp/hub/content-directory`;

  async function soap(action, values) {
    const body = soapEnvelope(DIRECTORY, action, { Filter: '*', StartingIndex: 0, RequestedCount: 50, ...values });
    const { text } = await send(`${service}/control`, { method: 'POST', body });
    expect(text).toMatch(/<NumberReturned>[1-9]/);
  }

  const uses = {
    async browse(round) {
      for (const { id } of await library.list('Music')) await library.children(id, { offset: round % 50, limit: 50 });
      await soap('Browse', { ObjectID: '0', BrowseFlag: 'BrowseDirectChildren', SortCriteria: '' });
      const criteria = `dc:title contains "Long" or dc:title contains "${round}"`;
      await soap('Search', { ContainerID: '0', SearchCriteria: criteria, SortCriteria: '+dc:title' });
    },
    async streams() {
      await abandon(long.media.url);
      await abandon(`${hub.url}/stream${new URL(long.media.url).pathname}`);
    },
    conversion: (round) => abandon(new URL(`mp3-k${[128, 192][round % 2]}.mp3`, long.media.url)),
    async rtsp(round) {
      const client = await connectRtsp(hub.rtspPort);
      const path = `/media/${long.id}/${round % 4 === 0 ? 'mp3.mp3' : 'l16.pcm'}`;
      const [, control] = /^m=.*?^a=control:(\S+)/ms.exec((await client.ask('DESCRIBE', path)).body);
      const isUdp = round % 2 === 1;
      const track = await client.setUp(`${path}/${control}`, isUdp ? 'udp' : 'tcp');
      expect((await client.ask('PLAY', path)).status).toBe(200);
      await expect.poll(() => track.packets.length, { interval: 20 }).toBeGreaterThan(0);
      if (isUdp) await client.ask('TEARDOWN', path);
      client.close();
    },
    mpd(round) {
      const commands = ['clear', 'add long.wav', 'play', `search title ${round}`, 'list album', 'stop'];
      const says = `command_list_begin\n${commands.join('\n')}\ncommand_list_end\nidle sticker\n`;
      return sayAndVanish(hub.mpdPort, says);
    },
    events: () => abandon(`${hub.url}/api/v1/events`),
    async subscription() {
      const events = `${service}/events`;
      const callback = `<http://127.0.0.1:${subscriber.address().port}/>`;
      const notified = once(subscriber, 'request');
      const { headers } = await send(events, {
        method: 'SUBSCRIBE',
        headers: { NT: 'upnp:event', CALLBACK: callback },
      });
      await notified;
      expect((await send(events, { method: 'UNSUBSCRIBE', headers: { SID: headers.sid } })).status).toBe(200);
    },
    async playlist(round) {
      const { id } = await library.send('POST', 'playlists', { title: `List ${round}`, items: [long.id] });
      await library.send('POST', `playlists/${id}/entries`, { items: [long.id] });
      expect(await library.children(id)).toHaveLength(2);
      expect(await library.send('DELETE', `playlists/${id}`)).toBeUndefined();
    },
    async newPhotos(round) {
      if (round % ROUNDS_A_CHANGE !== 0) return;
      const name = `snap${round}x`;
      rmSync(join(folder, 'Snaps'), { recursive: true, force: true });
      for (let index = 0; index < ROUNDS_A_CHANGE; index++) {
        writeSettled(join(folder, 'Snaps', `${name}${index}.jpg`), Buffer.concat([photo, Buffer.from(name + index)]));
      }
      await expect.poll(() => search(name, 'photo')).toHaveLength(ROUNDS_A_CHANGE);
      for (const { art } of await search(name, 'photo')) expect((await send(Object.values(art)[0])).status).toBe(200);
    },
  };

  return { hub, use: (round) => Promise.all(Object.values(uses).map((each) => each(round))) };
}

function targetsOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

/** What the hub's process holds now. Its connections to Postgres come and go with a pool, and are left out. */
export function holdingsOf({ process: { pid } }) {
  const local = new Set(
    [...readProc(pid, 'net/unix').matchAll(/^(?:\S+ +){6}(\d+)/gm)].map(([, inode]) => `socket:[${inode}]`),
  );
  const children = descendantsOf(pid).map((child) => readProc(child.pid, 'comm').trim());
  return {
    descriptors: targetsOf(pid).filter((target) => !local.has(target)).length,
    children: children.filter((name) => name && !SERVERS.test(name)).length,
  };
}
