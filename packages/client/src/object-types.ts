export type ContainerKind = 'group' | 'folder' | 'album' | 'person' | 'genre' | 'playlist' | 'photoAlbum';
export type ItemKind = 'track' | 'radio' | 'video' | 'photo' | 'other';

/** One way to fetch an item. */
export interface Resource {
  url: string;
  protocolInfo: string;
  size?: number;
  durationMs?: number;
  /** In bits a second. */
  bitrate?: number;
  sampleRate?: number;
  channels?: number;
  bitDepth?: number;
  width?: number;
  height?: number;
}

/** What an object has, whether it is the library's or another server's. */
export interface ObjectFields {
  readonly id: string;
  /** `-1` for the root. */
  readonly parentId: string;
  /** On an item shown away from its original, whose id this is. */
  readonly refId?: string;
  readonly title: string;
  /** Lower-case names such as `artist` and `album`, each with its values. */
  readonly tags: Readonly<Record<string, readonly string[] | undefined>>;
  /** ISO 8601, as far as it is known. */
  readonly date?: string;
  readonly track?: number;
  readonly disc?: number;
  readonly artUrl?: string;
  readonly canRename: boolean;
  readonly canDelete: boolean;
}

export type UploadData = Blob | ReadableStream<Uint8Array> | ArrayBuffer | Uint8Array;

export interface UploadOptions {
  readonly signal?: AbortSignal;
  /** The MIME type, where neither the `Blob` nor the title's extension gives it. */
  readonly type?: string;
  /** A stream's length in bytes, which lets the hub refuse it at once, and which other servers may need. */
  readonly size?: number;
}

/** Each part that is given must hold. A plain string in its place is `criteria`. */
export interface SearchFilter {
  /** Words that must each be in the title, artist or album. */
  readonly words?: string;
  /** A UPnP search string. */
  readonly criteria?: string;
  readonly kinds?: readonly Exclude<ContainerKind | ItemKind, 'other'>[];
}

export interface ListOptions {
  readonly signal?: AbortSignal;
  /** Fields out of the server's `sortAttrs`, as in `album,-date`. */
  readonly sort?: string;
  readonly offset?: number;
  /** The most objects to give in all; 0 for no limit. */
  readonly count?: number;
  /** The most to ask for at a time: 200 by default, and up to 500. */
  readonly pageSize?: number;
}
