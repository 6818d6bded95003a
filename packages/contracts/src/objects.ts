import { z } from 'zod';
import { mediaSchema, subtitleSchema } from './media.ts';

export const containerKinds = ['group', 'folder', 'album', 'person', 'genre', 'playlist', 'photoAlbum'] as const;
export const itemKinds = ['track', 'radio', 'video', 'photo'] as const;
export const kindSchema = z.enum([...containerKinds, ...itemKinds]);
export type Kind = z.infer<typeof kindSchema>;
export type ItemKind = (typeof itemKinds)[number];

export function isItemKind(kind: Kind): kind is ItemKind {
  return (itemKinds as readonly Kind[]).includes(kind);
}

/** The containers that every library has. All other ids are opaque, and safe in a URL path as they are. */
export const views = {
  root: '0',
  music: 'music',
  albums: 'albums',
  artists: 'artists',
  genres: 'genres',
  tracks: 'tracks',
  recentMusic: 'recent-music',
  tags: 'tags',
  musicFolders: 'music-folders',
  videos: 'videos',
  allVideos: 'all-videos',
  recentVideos: 'recent-videos',
  videoFolders: 'video-folders',
  photos: 'photos',
  allPhotos: 'all-photos',
  photoFolders: 'photo-folders',
  playlists: 'playlists',
  folders: 'folders',
} as const;
export type ViewId = (typeof views)[keyof typeof views];

export const MAX_ID_LENGTH = 256;
export const objectIdSchema = z.string().min(1).max(MAX_ID_LENGTH);

/** Lower-case tag names (`artist`, `albumartist`, `album`, `genre`, `composer`), each with its values in order. */
export const tagsSchema = z.record(z.string(), z.array(z.string()));
export type Tags = z.infer<typeof tagsSchema>;

/** The tags whose values are people, with the role that each gives them. */
export const roleTags = {
  artist: 'Artist',
  albumartist: 'AlbumArtist',
  composer: 'Composer',
  conductor: 'Conductor',
  performer: 'Performer',
  ensemble: 'Ensemble',
} as const;

/** The stickers that Hearth itself reads. Each holds a whole number; `rating` runs from 0 to 10. */
export const stickerNames = { rating: 'rating', playCount: 'playCount', resumeMs: 'resumeMs' } as const;

/** `id` is the item that holds the picture; `version` changes when the picture does. */
export const artSchema = z.object({ id: z.string(), version: z.string() });
export type Art = z.infer<typeof artSchema>;

export const mediaObjectSchema = z.object({
  id: z.string(),
  /** `-1` for the root. */
  parentId: z.string(),
  /** Set on an item shown away from its original, whose id this is. */
  refId: z.string().optional(),
  kind: kindSchema,
  title: z.string(),
  childCount: z.number().optional(),
  /** In a listing, only the tags that clients display. */
  tags: tagsSchema.optional(),
  /** ISO 8601 without a zone, as far as it is known: `1999`, `1999-03-04`, `2008-05-30T15:56:01`. */
  date: z.string().optional(),
  track: z.number().optional(),
  disc: z.number().optional(),
  art: artSchema.optional(),
  media: mediaSchema.optional(),
  subtitles: z.array(subtitleSchema).optional(),
  /** On a track or album with a PDF beside it: the id of the item through which it is fetched. */
  booklet: z.string().optional(),
  /** On an item in a playlist: the number by which edits name this entry. */
  entry: z.number().optional(),
  /** On a playlist that the hub stores, as opposed to one from a file. */
  editable: z.literal(true).optional(),
  /** What may be done in this folder, or to this file or folder, which is writable. */
  canUpload: z.literal(true).optional(),
  canCreateContainer: z.literal(true).optional(),
  canRename: z.literal(true).optional(),
  canDelete: z.literal(true).optional(),
  stickers: z.record(z.string(), z.string()).optional(),
  /** On an item or folder of a merged server: that server's name. */
  server: z.string().optional(),
  /** Its drive is away. Listings leave it out until the drive returns. */
  offline: z.literal(true).optional(),
});
export type MediaObject = z.infer<typeof mediaObjectSchema>;
