import type { ItemKind, Location, Media, Problem, Tags } from '@hearth/contracts';

export type Presence = 'present' | 'offline' | 'gone';

export const shelves = { library: 0, ownContainer: 1, ownServer: 2 } as const;
export type Shelf = (typeof shelves)[keyof typeof shelves];

/** A folder of a source. It is listed while there is an item somewhere below it. */
export interface FolderEntry {
  /** Unique in the library, and the same whenever this folder is meant: its id is tied to it. */
  readonly key: string;
  readonly title: string;
  /** Text that puts it in order among its siblings, if not its title. */
  readonly order?: string;
  /** On a source's root: where its items are shown, if not throughout the library's views. */
  readonly shelf?: Shelf;
}

export type ItemLocation = Pick<Location, 'origin' | 'art' | 'booklet' | 'chapters' | 'replayGain'> &
  Partial<Pick<Location, 'subtitles' | 'version'>>;

/** What a track says about its album, beyond its tags. */
export interface AlbumClues {
  /** Without any "(Disc 2)". */
  readonly title: string;
  /** Names the place that holds the whole album: the folder above CD1 and CD2. */
  readonly folder: string;
  readonly hasBooklet?: true;
}

export interface ItemEntry {
  readonly key: string;
  /** A playlist, and a stream that only it names, come and go with their folder but are listed under Playlists. */
  readonly kind: ItemKind | 'playlist';
  readonly title: string;
  /** From the source's root down to its own folder. */
  readonly folders: readonly FolderEntry[];
  /** Text that puts it in order within its folder. */
  readonly order: string;
  readonly tags: Tags;
  readonly date?: string;
  readonly track?: number;
  readonly disc?: number;
  readonly album?: AlbumClues;
  readonly work?: string;
  readonly media?: Media;
  readonly location?: ItemLocation;
  readonly fileId?: number;
}

/** What a source tells the library. The parts are applied in this order, in one transaction. */
export interface Change {
  /** Of the items directly in `folder`, or with `deep` anywhere below it, all but `keep` take this state. */
  readonly withdraw?: readonly {
    readonly folder: string;
    readonly deep?: true;
    readonly keep: readonly string[];
    readonly state: Exclude<Presence, 'present'>;
  }[];
  /** `addedAt` counts only for an item that is new, and defaults to now. */
  readonly put?: readonly { readonly entry: ItemEntry; readonly addedAt?: string }[];
  /** Each list replaces its owner's last one. */
  readonly problems?: readonly { readonly owner: string; readonly list: readonly Problem[] }[];
}
