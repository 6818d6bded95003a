import { itemKinds } from '@hearth/contracts';
import { z } from 'zod';

/** The public interface of a backend. docs/backends.md is its manual; what a release has offered here stays. */
export interface Backend<Options = unknown> {
  readonly version: 1;
  /** A Standard Schema (zod, Valibot, ArkType), or a function that returns the options and throws for wrong ones. */
  readonly options?: StandardSchema<Options> | ((given: Record<string, unknown>) => Options);
  /** Seconds between refreshes. */
  readonly refresh?: number;
  list(context: BackendContext<Options>): BackendResult | Promise<BackendResult>;
}

export interface StandardSchema<Value> {
  readonly '~standard': { validate(value: unknown): Validated<Value> | Promise<Validated<Value>> };
}

type Validated<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[] };

export interface BackendContext<Options> {
  readonly options: Options;
  /** What the last listing gave as its `state`. */
  readonly state: unknown;
  /** Fetches text. With the `version` of an earlier download, resolves with undefined if nothing has changed. */
  download(url: string, version?: unknown): Promise<Download | undefined>;
}

export interface Download {
  readonly text: string;
  /** After redirects. */
  readonly url: string;
  readonly version: { etag?: string; modified?: string };
  /** Whether it came from the home network. */
  readonly home: boolean;
}

export const MAX_BACKEND_ENTRIES = 100_000;
export const MAX_BACKEND_DEPTH = 8;
export const MAX_STATE_LENGTH = 1024 * 1024;

const webUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(4096);
const id = z.union([z.string().min(1), z.number()]).transform(String);
const amount = z.number().min(0).max(Number.MAX_SAFE_INTEGER).transform(Math.round).optional();

export const containerSchema = z.object({ id: id.optional(), title: z.string().min(1), entries: z.array(z.unknown()) });

export const itemSchema = z.object({
  id: id.optional(),
  title: z.string().optional(),
  url: webUrl,
  kind: z.enum(itemKinds).optional(),
  mime: z.string().max(200).optional(),
  size: amount,
  durationMs: amount,
  width: amount,
  height: amount,
  date: z.string().max(100).optional(),
  image: webUrl.optional().catch(undefined),
  tags: z.record(z.string().max(100), z.union([z.string(), z.array(z.string()).max(100)]).optional()).optional(),
});

export type BackendItem = z.input<typeof itemSchema>;
export type BackendEntry = BackendItem | { id?: string | number; title: string; entries: BackendEntry[] };

export const resultSchema = z.union(
  [
    z.object({ unchanged: z.literal(true) }),
    z.object({ ready: z.literal(false) }),
    z.object({
      entries: z.array(z.unknown()),
      icon: webUrl.optional().catch(undefined),
      home: z.boolean().default(true),
      state: z.unknown().optional(),
      problems: z.array(z.object({ line: z.int32().optional(), cause: z.string() })).default([]),
    }),
  ],
  { error: 'list() must return { entries }, { unchanged: true } or { ready: false }' },
);
export type BackendResult = z.input<typeof resultSchema>;
export type BackendListing = Extract<z.output<typeof resultSchema>, { entries: unknown }>;
