import {
  catalog,
  items,
  MAX_PAGE_SIZE,
  MAX_STORED_PLAYLIST_ENTRIES,
  playlists,
  playlistTitleSchema,
  songs,
} from '@hearth/contracts';
import { Ack, type Range } from '@hearth/mpd';
import type { Bus } from '@hearth/runtime';
import { allRows, orAck } from './catalog.ts';
import { nodeAt } from './uris.ts';

export const NO_SUCH_PLAYLIST = 'No such playlist';

/** The catalog's playlists by the names that MPD clients give them. */
export class PlaylistStore {
  readonly #bus: Bus;

  constructor(bus: Bus) {
    this.#bus = bus;
  }

  async find(name: string): Promise<string | undefined> {
    const { rows } = await this.#bus.ask(songs.playlists, { name: titleOf(name) });
    return rows[0]?.id;
  }

  async require(name: string): Promise<string> {
    const id = await this.find(name);
    if (id === undefined) throw new Ack('noExist', NO_SUCH_PLAYLIST);
    return id;
  }

  /** A playlist file can also be named by its path. */
  async items(name: string): Promise<string[]> {
    const id = (isName(name) && (await this.find(name))) || (await this.#fileAt(name));
    return allRows(async ({ offset }) => {
      const { ids, total } = await this.#bus.ask(items.expand, { ids: [id], offset });
      return { rows: ids, total, revision: 0 };
    });
  }

  async length(id: string): Promise<number> {
    return (await this.#bus.ask(catalog.browse, { id, offset: 0, limit: 0 })).total;
  }

  /** The numbers of the entries at these positions. */
  entries(id: string, range: Range): Promise<number[]> {
    return allRows(async ({ offset = 0, limit = MAX_PAGE_SIZE }) => {
      const page = await this.#bus.ask(catalog.browse, { id, offset, limit: Math.min(limit, MAX_PAGE_SIZE) });
      // The first entry of a stream in a playlist file has no number, and no edit of such a list is allowed.
      return { ...page, rows: page.objects.map(({ entry }) => entry ?? 1) };
    }, range);
  }

  async entryAt(id: string, position: number): Promise<number | undefined> {
    return (await this.entries(id, { start: position, end: position + 1 }))[0];
  }

  /** Makes the playlist if there is none. Without a position, the items go at its end. */
  async add(name: string, ids: readonly string[], position?: number): Promise<void> {
    const known = await this.find(name);
    const length = known === undefined ? 0 : await this.length(known);
    if ((position ?? 0) > length) throw new Ack('argument', 'Bad position');
    if (length + ids.length > MAX_STORED_PLAYLIST_ENTRIES) throw new Ack('playlistMax', 'Stored playlist is too large');
    const before = known === undefined || position === undefined ? undefined : await this.entryAt(known, position);
    if (known === undefined) await this.#bus.ask(playlists.create, { title: titleOf(name), items: [...ids] });
    else if (ids.length > 0) await this.#bus.ask(playlists.add, { id: known, items: [...ids], before });
  }

  async #fileAt(path: string): Promise<string> {
    const { type, id } = await orAck(NO_SUCH_PLAYLIST, nodeAt(this.#bus, path));
    if (type !== 'playlist') throw new Ack('noExist', NO_SUCH_PLAYLIST);
    return id;
  }
}

function isName(name: string): boolean {
  return (
    !/[/\p{Cc}\u2028\u2029\ufffe\uffff]|^\s*\.{1,2}\s*$/u.test(name) && playlistTitleSchema.safeParse(name).success
  );
}

/** As the catalog will hold it. */
export function titleOf(name: string): string {
  if (!isName(name)) throw new Ack('argument', 'Bad playlist name');
  return name.normalize('NFC').trim();
}
