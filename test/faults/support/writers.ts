import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { quote, valuesOf } from '../../support/mpd.ts';
import { playerOf } from '../../support/queue-players.ts';

const SYNC_PROFILES = 20;
const PAUSE_AFTER_FAILURE_MS = 150;

/**
 * Each kind of write, over a batch's albums. `write(album)` stores something in two parts, and `read()` gives the
 * parts that are there: for each album the titles of its two tracks, so that half a write shows.
 */
export async function kindsOfWrite(home, { name, albums }) {
  const { upnp, call, sync, mpd } = home;
  const playlist = await call('POST', 'playlists', { title: `${name} by REST` });
  const own = (titles) => titles.filter((title) => title?.startsWith(`${name} `));
  const playlistTitles = async (title) => {
    const found = (await upnp.browse('playlists')).objects.find((each) => each.title === title);
    return found ? (await upnp.browse(found.id)).titles : [];
  };
  for (const profile of (await sync.call('GET', 'profiles')).profiles)
    if (profile.name !== 'peer') await sync.remove(profile.name);
  const den = playerOf(home.hub, 'den');
  await Promise.all([den.command('clear'), mpd('clear')]);

  return {
    'REST playlist': {
      write: ({ id }) => call('POST', `playlists/${playlist.id}/entries`, { items: [id] }),
      read: async () => (await upnp.browse(playlist.id)).titles,
    },
    'MPD playlist': {
      write: ({ path }) => mpd(`playlistadd "${name} by MPD" ${quote(path)}`),
      read: () => playlistTitles(`${name} by MPD`),
    },
    stickers: {
      write: ({ tracks: [a, b] }) => call('PATCH', `objects/${a.id}/stickers`, { rating: 8, note: b.title }),
      read: async () =>
        (await home.tracksOf(name)).flatMap(({ title, stickers = {} }) => [
          ...(stickers.rating === '8' ? [title] : []),
          ...(stickers.note ? [stickers.note] : []),
        ]),
    },
    'REST queue': {
      isCleared: true,
      write: ({ id }) => den.command('add', { items: [id] }),
      read: async () => own((await den.entries()).map(([, title]) => title)),
    },
    'MPD queue': {
      isCleared: true,
      write: ({ path }) => mpd(`add ${quote(path)}`),
      read: async () => valuesOf(await mpd('playlistinfo'), 'Title'),
    },
    'sync profiles': {
      isCleared: true,
      albums: albums.slice(0, SYNC_PROFILES),
      write: ({ tracks: [a, b] }) =>
        sync.add({ name: a.title, peer: `${home.peer.url}/${encodeURIComponent(b.title)}`, token: home.peer.token }),
      read: async () =>
        (await sync.call('GET', 'profiles')).profiles
          .filter((profile) => profile.name !== 'peer')
          .flatMap((profile) => [profile.name, decodeURIComponent(new URL(profile.peer).pathname.slice(1))]),
    },
  };
}

/** Makes one write after another, and remembers which were acknowledged. */
export function createWriter(name, { write, read, isCleared, albums: own }, all) {
  const albums = own ?? all;
  const [sent, acknowledged, failures] = [[], new Set(), []];
  let [isInFlight, isStopped, running] = [false, false, undefined];

  async function writeNext() {
    const album = albums[sent.length];
    if (!album) throw new Error(`The ${name} writer has used up its albums`);
    sent.push(album);
    isInFlight = true;
    try {
      await write(album);
      acknowledged.add(album);
    } finally {
      isInFlight = false;
    }
  }

  return {
    name,
    isCleared,
    failures,
    writeNext,
    isInFlight: () => isInFlight,
    /** The last album is kept for showing that writes work again. */
    start() {
      running = (async () => {
        while (!isStopped && sent.length < albums.length - 1) {
          await writeNext().catch((error) => delay(PAUSE_AFTER_FAILURE_MS, failures.push(error)));
        }
      })();
    },
    /** Resolves once the write in flight has had its answer. */
    stop() {
      isStopped = true;
      return running;
    },
    /** Everything acknowledged is there, once and in order, and anything else is there whole or not at all. */
    async verify() {
      const found = await read();
      const stored = sent.filter((album) => acknowledged.has(album) || found.includes(album.tracks[0].title));
      const expected = stored.flatMap(({ tracks }) => tracks.map(({ title }) => title));
      expect(found.toSorted(), name).toEqual(expected.toSorted());
      const sure = new Set([...acknowledged].flatMap(({ tracks }) => tracks.map(({ title }) => title)));
      expect(
        found.filter((title) => sure.has(title)),
        name,
      ).toEqual([...sure]);
    },
  };
}

export async function createWriters(home, batch) {
  const kinds = Object.entries(await kindsOfWrite(home, batch));
  return kinds.map(([name, kind]) => createWriter(name, kind, batch.albums));
}
