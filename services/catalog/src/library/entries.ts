import type { ItemKind, Location, Media, Problem, Tags } from '@hearth/contracts';

export type Absence = 'offline' | 'gone';
export type Presence = 'present' | Absence;
/** A `copy` is a merged track that is there, but is not listed because the library has it elsewhere. */
export type ObjectState = Presence | 'copy';

export const shelves = { library: 0, ownContainer: 1, ownServer: 2 } as const;
export type Shelf = (typeof shelves)[keyof typeof shelves];

/** A folder of a source. It is listed while there is an item, or a writable folder, at or below it. */
export interface FolderEntry {
  /** Unique in the library, and the same whenever this folder is meant: its id is tied to it. */
  readonly key: string;
  readonly title: string;
  /** Text that puts it in order among its siblings, if not its title. */
  readonly order?: string;
  /** On a source's root: where its items are shown, if not throughout the library's views. */
  readonly shelf?: Shelf;
  /** The name of the merged server that it, and every item in it, is on. */
  readonly server?: string;
  /** Its contents can be changed. A `movable` one can itself be renamed and deleted. */
  readonly writable?: 'fixed' | 'movable';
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
  /** It is a whole file, which can be renamed and deleted. */
  readonly movable?: true;
}

/** What a source tells the library. The parts are applied in this order, in one transaction. */
export interface Change {
  /** Of the items directly in `folder`, or with `deep` anywhere below it, all but `keep` take this state. */
  readonly withdraw?: readonly {
    readonly folder: string;
    readonly deep?: true;
    readonly keep: readonly string[];
    readonly state: Absence;
  }[];
  /** These very items take this state. */
  readonly withdrawKeys?: { readonly keys: readonly string[]; readonly state: Absence };
  /** `addedAt` and `id` count only for an item that is new, and default to now and the next id. */
  readonly put?: readonly { readonly entry: ItemEntry; readonly addedAt?: string; readonly id?: number }[];
  /** Writable folders, each from its root down. One is listed until a withdrawal from it does not `keep` its own key. */
  readonly writable?: readonly (readonly FolderEntry[])[];
  /** Each list replaces its owner's last one. */
  readonly problems?: readonly { readonly owner: string; readonly list: readonly Problem[] }[];
}
