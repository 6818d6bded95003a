import { type ViewId, views } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { shelves } from '../library/entries.ts';
import { type Sql, sql } from '../store/sql.ts';
import type { IndexTag } from '../tagging/scheme.ts';
import { albumPlace } from './album.ts';
import { folderPlace, rootFoldersPlace } from './folders.ts';
import { IN_LIBRARY, listOf, menuOf, orders, selectIds } from './lists.ts';
import { albumsPlace, discographyPlace, MUSIC_SCOPE, recentPlace, termsPlace, tracksPlace } from './music.ts';
import { narrowingPlace } from './narrowing.ts';
import { yearBranches } from './photos.ts';
import type { Branch, Place, StoredObject } from './place.ts';
import { playlistPlace } from './playlist.ts';

export interface View extends Branch {
  readonly parentId: string;
}

/** The fixed containers, and where stored ones lead. */
export interface Tree {
  view(id: string): View | undefined;
  placeOf(container: StoredObject): Place | undefined;
}

const VIDEOS = sql`kind = 'video' and ${IN_LIBRARY}`;
const PHOTOS = sql`kind = 'photo' and ${IN_LIBRARY}`;
const SOURCE_ROOTS = sql`kind = 'folder' and parent_id is null and shelf = ${shelves.ownContainer}`;

export function createTree(indexTags: readonly IndexTag[]): Tree {
  const all = new Map<string, View>();
  const add = (parentId: string, id: ViewId, title: string, place: Place): void => {
    all.set(id, { segment: id, isView: true, parentId, title, place });
  };
  const menu = (id: ViewId, scope: Sql, more?: (database: Queryable) => Promise<Branch[]>): Place =>
    menuOf(scope, async (database) => [
      ...all.values().filter(({ parentId }) => parentId === id),
      ...((await more?.(database)) ?? []),
    ]);
  const { root, music, videos, photos } = views;

  const top = menu(root, sql`shelf <> ${shelves.ownServer}`);
  add('-1', root, 'Hearth', {
    ...top,
    list: async (database, sort) => ({
      ...(await top.list(database, sort)),
      ids: await selectIds(database, SOURCE_ROOTS, sort, sql`added_at`),
    }),
  });
  add(root, music, 'Music', menu(music, MUSIC_SCOPE));
  add(root, videos, 'Videos', menu(videos, VIDEOS));
  add(root, photos, 'Photos', menu(photos, PHOTOS, yearBranches));
  add(root, views.playlists, 'Playlists', listOf(sql`kind = 'playlist'`, orders.title));
  add(root, views.folders, 'Folders', rootFoldersPlace());

  add(music, views.albums, 'Albums', albumsPlace([]));
  add(music, views.artists, 'Artists', termsPlace('artist'));
  add(music, views.genres, 'Genres', termsPlace('genre'));
  add(music, views.tracks, 'All Tracks', tracksPlace([]));
  add(
    music,
    views.recentMusic,
    'Recently Added',
    recentPlace(sql`kind = 'album' or (kind = 'track' and album_id is null)`),
  );
  add(music, views.tags, 'Browse by Tag', narrowingPlace([], indexTags));
  add(music, views.musicFolders, 'By Folder', rootFoldersPlace('track'));

  add(videos, views.allVideos, 'All Videos', listOf(VIDEOS, orders.title));
  add(videos, views.recentVideos, 'Recently Added', recentPlace(VIDEOS));
  add(videos, views.videoFolders, 'By Folder', rootFoldersPlace('video'));

  add(photos, views.allPhotos, 'All Photos', listOf(PHOTOS, orders.byDate));
  add(photos, views.photoFolders, 'By Folder', rootFoldersPlace('photo'));

  return {
    view: (id) => all.get(id),
    placeOf({ id, summary, tag }) {
      if (summary.kind === 'folder') return folderPlace(id);
      if (summary.kind === 'album') return albumPlace(id);
      if (summary.kind === 'playlist') return playlistPlace(id);
      if (tag === 'artist' || tag === 'genre') return discographyPlace(id);
      return tag === undefined ? undefined : narrowingPlace([id], indexTags);
    },
  };
}
