import type { ItemKind, Media, Problem, Subtitle, Tags } from '@hearth/contracts';

export type Presence = 'present' | 'offline' | 'gone';

/** A folder of a source. It is listed while there is an item somewhere below it. */
export interface FolderEntry {
  /** Unique in the library, and the same whenever this folder is meant: its id is tied to it. */
  readonly key: string;
  readonly title: string;
}

/** Paths are absolute, in base64. */
export interface ItemLocation {
  readonly path: string;
  readonly art?: {
    readonly path: string;
    readonly embedded: boolean;
    readonly fallback?: string;
    readonly version: string;
  };
  readonly subtitles?: readonly (Subtitle & { readonly path: string })[];
}

/** What a track says about its album, beyond its tags. */
export interface AlbumClues {
  /** Without any "(Disc 2)". */
  readonly title: string;
  /** Names the place that holds the whole album: the folder above CD1 and CD2. */
  readonly folder: string;
}

export interface ItemEntry {
  readonly key: string;
  readonly kind: ItemKind;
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
  readonly media: Media;
  readonly location: ItemLocation;
  readonly fileId?: number;
}

/** What a source tells the library. The parts are applied in this order, in one transaction. */
export interface Change {
  /** Of the items directly in `folder`, all but `keep` take this state. */
  readonly withdraw?: readonly {
    readonly folder: string;
    readonly keep: readonly string[];
    readonly state: Exclude<Presence, 'present'>;
  }[];
  /** `addedAt` counts only for an item that is new, and defaults to now. */
  readonly put?: readonly { readonly entry: ItemEntry; readonly addedAt?: string }[];
  /** Each list replaces its owner's last one. */
  readonly problems?: readonly { readonly owner: string; readonly list: readonly Problem[] }[];
}
