import { z } from 'zod';
import { editionSchema } from './leases.ts';
import { mediaSchema, subtitleSchema } from './media.ts';
import { event, question, repeated, toLeader } from './message.ts';
import { itemKinds, mediaObjectSchema, objectIdSchema } from './objects.ts';
import { querySchema, sortSchema } from './query.ts';
import { MAX_STICKER_NAME_LENGTH, MAX_STICKER_VALUE_LENGTH } from './stickers.ts';

export const MAX_PAGE_SIZE = 500;
export const MAX_CHANGED_CONTAINERS = 100;

export const pageRequest = z.object({
  id: objectIdSchema,
  offset: z.int().min(0),
  limit: z.int().min(0).max(MAX_PAGE_SIZE),
  sort: sortSchema.default([]),
});

export const pageSchema = z.object({
  /** Fewer than asked for, but at least one, when more would not fit a bus message: go on from where it ends. */
  objects: z.array(mediaObjectSchema),
  total: z.number(),
  /** The library's revision. Pages with the same one are parts of the same list. */
  revision: z.number(),
  /** The revision at which this container last changed. */
  containerRevision: z.number(),
  /** Nothing in the page is older than this. */
  edition: editionSchema,
});
export type Page = z.infer<typeof pageSchema>;

/** An absolute path. Paths are bytes, so they travel as base64. */
const pathSchema = z.base64();

/**
 * `home` says whether the URL, or a redirect from it, may lead into the home network. `server` is the id of the merged
 * server that it is on, which may have to be woken.
 */
const remoteSchema = z.object({ url: z.string(), home: z.boolean(), server: z.string().optional() });
export type Remote = z.infer<typeof remoteSchema>;

const originSchema = z.union([z.object({ path: pathSchema }), remoteSchema]);

const gainSchema = z.object({ db: z.number(), peak: z.number().optional() });

export const locationSchema = z.object({
  kind: z.enum(itemKinds),
  title: z.string(),
  origin: originSchema,
  media: mediaSchema,
  /**
   * A picture, or a media file with a picture in its tags. A photo is its own art. `fallback` is a picture file for
   * when the tags' picture is broken. With `frame`, it is a video that has no picture but its own frames.
   */
  art: z
    .object({
      origin: originSchema,
      embedded: z.boolean(),
      frame: z.literal(true).optional(),
      fallback: pathSchema.optional(),
      version: z.string(),
    })
    .optional(),
  subtitles: z
    .array(subtitleSchema.extend({ path: pathSchema.optional(), remote: remoteSchema.optional() }))
    .default([]),
  booklet: pathSchema.optional(),
  /** Changes whenever the item's bytes do. */
  version: z.string().default(''),
  chapters: z.array(z.object({ startMs: z.number(), title: z.string().optional() })).optional(),
  replayGain: z.object({ track: gainSchema.optional(), album: gainSchema.optional() }).optional(),
});
export type Location = z.infer<typeof locationSchema>;

export const libraryStatusSchema = z.object({
  revision: z.number(),
  /** Media files that can be browsed now. */
  files: z.number(),
  tracks: z.number(),
  albums: z.number(),
  videos: z.number(),
  photos: z.number(),
  /** Items whose drive or server is away. */
  offline: z.number(),
  problems: z.number(),
});
export type LibraryStatus = z.infer<typeof libraryStatusSchema>;

export const sourceStatusSchema = z.object({
  name: z.string(),
  /** `folder`, `server` for a merged one, or the name of a backend. */
  type: z.string(),
  location: z.string(),
  state: z.enum(['starting', 'online', 'offline']),
  /** How changes are noticed. */
  updates: z.enum(['watch', 'poll']),
  /** Why it is offline or cannot be watched. */
  detail: z.string().optional(),
});
export type SourceStatus = z.infer<typeof sourceStatusSchema>;

export const scanStatusSchema = z.object({
  state: z.enum(['scanning', 'idle']),
  /** Media files met by the current or last scan, and how many of them it had to read. */
  seen: z.number(),
  read: z.number(),
  /** Files that are still being written. */
  waiting: z.number(),
});
export type ScanStatus = z.infer<typeof scanStatusSchema>;

export const problemSchema = z.object({ path: z.string(), line: z.number().optional(), cause: z.string() });
export type Problem = z.infer<typeof problemSchema>;

export const catalog = {
  /** A container's children. Fails with `not-found`, or `not-container` for an item. */
  browse: question('catalog.browse', pageRequest, pageSchema),

  /** The matching items and containers below a container, each once, as its original. Fails as `browse` does. */
  search: question('catalog.search', pageRequest.extend({ query: querySchema }), pageSchema),

  /** One object, with all its tags. */
  object: question(
    'catalog.object',
    z.object({ id: objectIdSchema }),
    z.object({ object: mediaObjectSchema, revision: z.number(), containerRevision: z.number() }),
  ),

  /** The tracks and videos that have a resume point, the most recently played first. */
  resumable: question(
    'catalog.resumable',
    pageRequest.pick({ offset: true, limit: true }),
    pageSchema.omit({ containerRevision: true }),
  ),

  /** The album of a track, or the original of an album, and the artists to whom it is credited. */
  related: question(
    'catalog.related',
    z.object({ id: objectIdSchema }),
    z.object({ album: mediaObjectSchema.optional(), artists: z.array(mediaObjectSchema) }),
  ),

  /** Where an item's bytes are. Takes any of its ids; fails with `unavailable` while it is offline. */
  locate: question('catalog.locate', z.object({ id: objectIdSchema }), locationSchema),

  /** The current revision, and the containers changed after `since`: the newest ones, when there are many. */
  changes: question(
    'catalog.changes',
    z.object({ since: z.int().min(0).optional() }),
    z.object({ revision: z.number(), containers: z.array(z.object({ id: z.string(), revision: z.number() })) }),
  ),

  /** Sets stickers on the original of any object; null removes one. */
  setStickers: question(
    'catalog.stickers.set',
    z.object({
      id: objectIdSchema,
      stickers: z.record(
        z.string().min(1).max(MAX_STICKER_NAME_LENGTH),
        z.string().max(MAX_STICKER_VALUE_LENGTH).nullable(),
      ),
    }),
    z.object({ stickers: z.record(z.string(), z.string()) }),
  ),

  status: question(
    'catalog.status',
    z.object({}),
    z.object({ library: libraryStatusSchema, scan: scanStatusSchema, sources: z.array(sourceStatusSchema) }),
  ),

  problems: question(
    'catalog.problems',
    pageRequest.pick({ offset: true, limit: true }),
    z.object({ problems: z.array(problemSchema), total: z.number() }),
  ),

  /** Replies once the scan state is `scanning`. `full` rereads files that look unchanged. */
  rescan: toLeader(question('catalog.scanner.rescan', z.object({ full: z.boolean().default(false) }), z.object({}))),

  /** Answered by the one replica that scans. Others ask it for their `status`. */
  scannerStatus: question(
    'catalog.scanner.status',
    z.object({}),
    z.object({ scan: scanStatusSchema, sources: z.array(sourceStatusSchema) }),
    2000,
  ),

  changed: repeated(event('catalog.changed', z.object({ revision: z.number() }))),

  /** `id` is the original's. */
  stickersChanged: event('catalog.stickers.changed', z.object({ id: z.string() })),
} as const;
