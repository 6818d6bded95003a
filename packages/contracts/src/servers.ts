import { z } from 'zod';
import { MAX_PAGE_SIZE, sourceStatusSchema } from './catalog.ts';
import { event, question, toLeader } from './message.ts';
import { kindSchema, tagsSchema } from './objects.ts';
import { peerIdSchema } from './peers.ts';

export const MAX_REMOTE_ID_LENGTH = 1024;
const remoteId = z.string().min(1).max(MAX_REMOTE_ID_LENGTH);

/** What may be done to an object, or in a container. */
export const abilitiesSchema = z.object({
  canUpload: z.boolean(),
  canCreateContainer: z.boolean(),
  canRename: z.boolean(),
  canDelete: z.boolean(),
});
export type Abilities = z.infer<typeof abilitiesSchema>;

export const remoteResourceSchema = z.object({
  url: z.string(),
  protocolInfo: z.string(),
  size: z.number().optional(),
  durationMs: z.number().optional(),
  /** In bits a second. */
  bitrate: z.number().optional(),
  sampleRate: z.number().optional(),
  channels: z.number().optional(),
  bitDepth: z.number().optional(),
  width: z.number().optional(),
  height: z.number().optional(),
  importUrl: z.string().optional(),
});
export type RemoteResource = z.infer<typeof remoteResourceSchema>;

/** An object of another server. The fields that it shares with the library's objects mean the same. */
export const remoteObjectSchema = abilitiesSchema.extend({
  id: z.string(),
  parentId: z.string(),
  refId: z.string().optional(),
  /** `other` is an item that is no music, video or photo. */
  kind: z.union([kindSchema, z.literal('other')]),
  class: z.string(),
  title: z.string(),
  childCount: z.number().optional(),
  tags: tagsSchema,
  date: z.string().optional(),
  track: z.number().optional(),
  disc: z.number().optional(),
  artUrl: z.string().optional(),
  subtitleUrls: z.array(z.string()),
  resources: z.array(remoteResourceSchema),
  /** A hub shows it, but has merged it from another server. */
  relayed: z.literal(true).optional(),
});
export type RemoteObject = z.infer<typeof remoteObjectSchema>;

export const remotePageSchema = z.object({
  /** May be fewer than were asked for, or none, before the end. */
  objects: z.array(remoteObjectSchema),
  /** The offset of the next page; absent at the end. Entries that could not be read count towards it. */
  next: z.number().optional(),
  /** What the server claims, which may be wrong. */
  total: z.number().optional(),
  /** Entries that could not be read. */
  skipped: z.number(),
});
export type RemotePage = z.infer<typeof remotePageSchema>;

const asked = z.object({
  server: peerIdSchema,
  /** Names the question for `cancel`. */
  call: z.string().max(100).optional(),
  /** With false, a server on this machine is asked at its LAN address, so that other devices can use its URLs. */
  preferLocal: z.boolean().default(false),
});
const aboutObject = asked.extend({ id: remoteId });
const paged = aboutObject.extend({
  offset: z.int().min(0),
  limit: z.int().min(1).max(MAX_PAGE_SIZE),
  /** UPnP sort criteria, such as `+upnp:album,-dc:date`. */
  sort: z.string().max(1024).default(''),
});
const title = z.string().min(1).max(1000);
const oneObject = z.object({ object: remoteObjectSchema });

/** Long enough to wake a server and for it to answer. */
const DEADLINE_MS = 90_000;

/** Live questions to other media servers. One that is not on the network gives `unavailable`. */
export const servers = {
  capabilities: question(
    'discovery.servers.capabilities',
    asked,
    z.object({ searchAttrs: z.array(z.string()), sortAttrs: z.array(z.string()) }),
    DEADLINE_MS,
  ),
  /** Changes whenever the server's content does, and when it restarts. */
  updateId: question('discovery.servers.update-id', asked, z.object({ updateId: z.string() }), DEADLINE_MS),
  object: question('discovery.servers.object', aboutObject, oneObject, DEADLINE_MS),
  browse: question('discovery.servers.browse', paged, remotePageSchema, DEADLINE_MS),
  /** Fails with `invalid` where the server has no Search, or not for these criteria. */
  search: question(
    'discovery.servers.search',
    paged.extend({ criteria: z.string().max(16_384) }),
    remotePageSchema,
    DEADLINE_MS,
  ),
  /** Ends the question of this `call`, and its request to the server. */
  cancel: event('discovery.servers.cancel', z.object({ call: z.string() })),

  /** `id` is the container, or `DLNA.ORG_AnyContainer` to let the server choose. */
  createFolder: question('discovery.servers.create-folder', aboutObject.extend({ title }), oneObject, DEADLINE_MS),
  /** Makes an empty item, whose bytes the asker then POSTs to `importUrl`, which is on the server's own host. */
  createItem: question(
    'discovery.servers.create-item',
    aboutObject.extend({ title, mime: z.string().max(200), size: z.int().min(0).optional() }),
    oneObject.extend({ importUrl: z.string() }),
    DEADLINE_MS,
  ),
  rename: question('discovery.servers.rename', aboutObject.extend({ title }), oneObject, DEADLINE_MS),
  destroy: question('discovery.servers.destroy', aboutObject, z.object({}), DEADLINE_MS),

  /** Has discovery report a server's changes for the next `WATCH_MS`. Ask again in time to go on. */
  watch: question('discovery.servers.watch', z.object({ server: peerIdSchema }), z.object({})),
  /** `containers` is empty where the server does not say which. */
  changed: event('discovery.servers.changed', z.object({ server: z.string(), containers: z.array(z.string()) })),
} as const;

export const WATCH_MS = 120_000;

export const mergedServerSchema = z.object({ id: peerIdSchema, source: sourceStatusSchema });

export const merges = {
  list: question('catalog.merges', z.object({}), z.object({ merged: z.array(mergedServerSchema) })),
  /** Replies once the source exists, before it has been read. Merging a merged server changes nothing. */
  add: toLeader(question('catalog.scanner.merges.add', z.object({ server: peerIdSchema }), mergedServerSchema)),
  remove: toLeader(question('catalog.scanner.merges.remove', z.object({ server: peerIdSchema }), z.object({}), 60_000)),
} as const;
