import { type Kind, views } from '@hearth/contracts';
import { ownId } from './object-ids.ts';

const { music, albums, artists, genres, tracks, recentMusic, musicFolders } = views;
const VIEWS_BY_KIND: Partial<Record<Kind, readonly string[]>> = {
  track: [music, albums, artists, genres, tracks, recentMusic, musicFolders, views.tags],
  playlist: [views.playlists],
  video: [views.videos, views.allVideos, views.recentVideos, views.videoFolders],
  photo: [views.photos, views.allPhotos, views.photoFolders],
};

interface Placed {
  readonly kind: Kind;
  readonly parent_id?: number | null;
  readonly album_group?: string | null;
  readonly likeness?: string | null;
  readonly links: readonly number[];
}

/** What a change to some items means for the containers around them. */
export class Impact {
  /** Folders whose children changed. */
  readonly folders = new Set<number>();
  /** Terms and folders that may have lost their last item. */
  readonly lostLinks = new Set<number>();
  readonly albumGroups = new Set<string>();
  /** Of tracks whose copies may have to be hidden or shown. */
  readonly likenesses = new Set<string>();
  /** Stored containers whose listings changed. */
  readonly containers = new Set<number>();
  readonly #kinds = new Set<Kind>();

  arrived({ kind, parent_id, album_group, likeness, links }: Placed): void {
    if (parent_id) this.folders.add(parent_id);
    if (album_group) this.albumGroups.add(album_group);
    if (likeness) this.likenesses.add(likeness);
    for (const id of links) this.containers.add(id);
    this.#kinds.add(kind);
  }

  left(place: Placed): void {
    this.arrived(place);
    for (const id of place.links) this.lostLinks.add(id);
  }

  /** For the change log: the stored containers, and the views. */
  publicIds(): string[] {
    const changedViews = [...this.#kinds].flatMap((kind) => [
      views.root,
      views.folders,
      ...(VIEWS_BY_KIND[kind] ?? []),
    ]);
    return [...[...this.containers].map(ownId), ...new Set(changedViews)];
  }
}
