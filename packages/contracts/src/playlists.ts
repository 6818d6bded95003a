import { z } from 'zod';
import { question } from './message.ts';
import { objectIdSchema } from './objects.ts';

export const MAX_STORED_PLAYLIST_ENTRIES = 100_000;

export const playlistTitleSchema = z.string().trim().min(1).max(500);
export const playlistItemsSchema = z
  .array(objectIdSchema)
  .max(3000)
  .describe('Ids of items, or of containers, which stand for the items below them');
/** So many of the objects' own ids fit a bus message, which lets an MPD client's edit of any size be one transaction. */
const anyItems = z.array(objectIdSchema).max(MAX_STORED_PLAYLIST_ENTRIES);
const FILL_DEADLINE_MS = 60_000;
/** Edits name entries, not positions, so that they leave alone what is hidden while its drive is away. */
export const entryNumberSchema = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);

const playlist = z.object({ id: objectIdSchema });
const before = entryNumberSchema.optional();
const done = z.object({});

/** Stored playlists. They are browsed as any container is; one that comes from a file refuses edits as `forbidden`. */
export const playlists = {
  create: question(
    'catalog.playlists.create',
    z.object({ title: playlistTitleSchema, items: anyItems.default([]) }),
    playlist,
    FILL_DEADLINE_MS,
  ),
  rename: question('catalog.playlists.rename', playlist.extend({ title: playlistTitleSchema }), done),
  delete: question('catalog.playlists.delete', playlist, done),
  /** At the end, unless `before` names an entry. */
  add: question('catalog.playlists.add', playlist.extend({ items: anyItems, before }), done, FILL_DEADLINE_MS),
  move: question('catalog.playlists.move', playlist.extend({ entry: entryNumberSchema, before }), done),
  remove: question('catalog.playlists.remove', playlist.extend({ entry: entryNumberSchema }), done),
  /** Removes these entries together, or else every entry, with those that are hidden. */
  clear: question(
    'catalog.playlists.clear',
    playlist.extend({ entries: z.array(entryNumberSchema).max(MAX_STORED_PLAYLIST_ENTRIES).optional() }),
    done,
  ),
} as const;
