import { type ViewId, views } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { type Sql, sql } from '../store/sql.ts';
import { folderPlace, rootFoldersPlace } from './folders.ts';
import { listOf, menuOf, orders } from './lists.ts';
import {
  albumPlace,
  albumsPlace,
  discographyPlace,
  MUSIC_SCOPE,
  recentPlace,
  termsPlace,
  tracksPlace,
} from './music.ts';
import { yearBranches } from './photos.ts';
import type { Branch, Place, StoredObject } from './place.ts';

export interface View extends Branch {
  readonly parentId: string;
}

/** The fixed containers, and where stored ones lead. */
export interface Tree {
  view(id: string): View | undefined;
  placeOf(container: StoredObject): Place | undefined;
}

const VIDEOS = sql`kind = 'video'`;
const PHOTOS = sql`kind = 'photo'`;

export function createTree(): Tree {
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

  add('-1', root, 'Hearth', menu(root, sql`true`));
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
      return tag === undefined ? undefined : discographyPlace(id);
    },
  };
}
