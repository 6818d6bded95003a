import { z } from 'zod';
import { event, question, toLeader } from './message.ts';
import { MAX_STICKER_NAME_LENGTH, stickerFault } from './stickers.ts';

export const recordServiceSchema = z.enum(['playlists', 'stickers']);
export type RecordService = z.infer<typeof recordServiceSchema>;

export const MAX_PAGE_RECORDS = 2000;
/** A page ends with the record that takes it past this. */
export const MAX_PAGE_BYTES = 400_000;
export const MAX_PLACE_LENGTH = 400;
const MAX_COUNTERS = 10_000;

export const contentKeySchema = z.string().regex(/^[\w:.#-]{1,100}$/, 'must be a content key');
const uid = z.string().regex(/^[\w-]{1,20}\.\w{1,12}$/, 'must be a unique id');
const whole = z.int().min(0);
const stamped = <Value extends z.ZodType>(value: Value) => z.tuple([whole, value]).optional();

const title = z
  .string()
  .max(500)
  .refine((text) => text.isWellFormed() && !text.includes('\0'), 'has a NUL or a broken character');
/** Groups of four digits in base 36, the last of which is not zero, so that there is always room before it. */
const place = z
  .string()
  .max(MAX_PLACE_LENGTH)
  .regex(/^([0-9a-z]{4})+(?<!0000)$/, 'must be a place');
const counters = z
  .record(uid, z.tuple([whole, whole]))
  .refine((all) => Object.keys(all).length <= MAX_COUNTERS, `must have at most ${MAX_COUNTERS} counters`)
  .refine((all) => Object.values(all).every(([added, undone]) => undone <= added), 'undoes more than it adds');

const record = <Kind extends string, Name extends z.ZodType<string>, State extends z.ZodRawShape>(
  kind: Kind,
  subject: z.ZodString,
  name: Name,
  state: State,
) => z.object({ kind: z.literal(kind), subject, name, state: z.object(state) });

const knownRecordSchema = z.discriminatedUnion('kind', [
  record('sticker', contentKeySchema, z.string().min(1).max(MAX_STICKER_NAME_LENGTH), {
    value: stamped(z.string().max(1024).nullable()),
    counters: counters.optional(),
  }).superRefine(({ name, state }, context) => {
    const message = stickerFault(name, state.value?.[1] ?? null);
    if (message) context.addIssue({ code: 'custom', message });
  }),
  record('playlist', uid, z.literal(''), { title: stamped(title), removed: stamped(z.boolean()) }),
  record('entry', uid, uid, { item: stamped(contentKeySchema), place: stamped(place), removed: stamped(z.boolean()) }),
  record('alias', contentKeySchema, contentKeySchema, {}),
]);

/** A value with the stamp of the edit that set it. */
export type Stamped<Value> = [stamp: number, value: Value];

export interface RecordState {
  value?: Stamped<string | null>;
  /** By who counted: the plays added, and how many of them have been taken back. Both only grow. */
  counters?: Record<string, [added: number, undone: number]>;
  title?: Stamped<string>;
  item?: Stamped<string>;
  place?: Stamped<string>;
  removed?: Stamped<boolean>;
}

const recordKindSchema = z.enum(['sticker', 'playlist', 'entry', 'alias']);
export type RecordKind = z.infer<typeof recordKindSchema>;

/** One sticker of one thing, a playlist's title, one of its entries, or the fact that two keys mean the same thing. */
export interface ReplicaRecord {
  kind: RecordKind;
  subject: string;
  name: string;
  state: RecordState;
}

const kinds: ReadonlySet<string> = new Set(recordKindSchema.options);

/** Kinds that a later release may add are left out. */
export const recordsSchema: z.ZodType<ReplicaRecord[], { kind: string }[]> = z
  .array(z.looseObject({ kind: z.string() }))
  .max(MAX_PAGE_RECORDS)
  .transform((records): unknown => records.filter(({ kind }) => kinds.has(kind)))
  .pipe(z.array(knownRecordSchema));

/** A moment in a hub's history. A hub that was restored to an earlier one, or is another hub, does not know it. */
export const markSchema = z.object({ epoch: z.string().regex(/^[\w-]{0,20}$/), position: whole });
export type Mark = z.infer<typeof markSchema>;

const byKind = z.object({ sticker: whole, playlist: whole, entry: whole });
export const effectsSchema = z.object({
  added: whole,
  updated: whole,
  removed: byKind,
  steps: z.array(z.object({ action: z.enum(['add', 'update', 'remove']), name: z.string().max(2000) })).max(200),
});
export type Effects = z.infer<typeof effectsSchema>;

/** Names a run, so that what it brought to a hub is not handed back to it. */
const run = z.string().regex(/^[\w-]{1,50}$/);
/** The latest that the asker has had from this hub. */
const mark = markSchema.optional();

/** What one hub asks of another's records, and of its own. */
export const recordExchange = {
  /** Takes in local edits. Until it is `ready`, ask again. */
  open: {
    request: z.object({ mark }),
    reply: z.object({ ready: z.boolean(), known: z.boolean(), mark: markSchema }),
  },
  changes: {
    request: z.object({ mark, after: whole, except: run.optional() }),
    reply: z.object({ records: recordsSchema, next: whole, left: whole, mark: markSchema }),
  },
  /** What `merge` would do, and how much there is to lose. */
  preview: {
    request: z.object({ records: recordsSchema }),
    reply: z.object({ effects: effectsSchema, held: byKind }),
  },
  merge: {
    request: z.object({ mark, records: recordsSchema, run: run.optional() }),
    reply: z.object({ effects: effectsSchema, mark: markSchema }),
  },
} as const;

const DEADLINE_MS = 60_000;
const service = { service: recordServiceSchema };
const ask = <Request extends z.ZodType, Reply extends z.ZodType>(name: string, request: Request, reply: Reply) =>
  toLeader(question(`catalog.replica.${name}`, request, reply, DEADLINE_MS));
const { open, changes, preview, merge } = recordExchange;

export const replica = {
  open: ask('open', open.request.extend(service), open.reply),
  changes: ask('changes', changes.request.extend(service), changes.reply),
  preview: ask('preview', preview.request.extend(service), preview.reply),
  merge: ask('merge', merge.request.extend(service), merge.reply),
  /** Says that each copy, such as a converted one, is the same track as its origin. Neither need be in the library. */
  alias: ask(
    'alias',
    z.object({ pairs: z.array(z.object({ copy: contentKeySchema, origin: contentKeySchema })).max(1000) }),
    z.object({}),
  ),
  /** There may be something new to send. */
  changed: event('catalog.replica.changed', z.object(service)),
} as const;
