import { z } from 'zod';
import { resultSchema } from './interface.ts';

export interface BackendJob {
  /** A built-in backend's name, an npm package, or a module's path. */
  readonly module: string;
  /** Packages and relative paths are found from here. */
  readonly data: string;
  readonly options: Record<string, unknown>;
  readonly icon: string | undefined;
  readonly wantsIcons: boolean;
  readonly legacyEncoding: string | undefined;
  readonly state: unknown;
  /** Only load the backend and check its options. */
  readonly checkOnly: boolean;
}

export const jobReplySchema = z.union([
  z.object({ failure: z.string() }),
  z.object({
    refresh: z.number().min(1).optional().catch(undefined),
    result: resultSchema.optional(),
    /** Base64, by file name. */
    icons: z.record(z.string(), z.base64().max(200_000)).optional(),
  }),
]);
export type JobReply = z.input<typeof jobReplySchema>;
export type JobOutcome = Exclude<z.output<typeof jobReplySchema>, { failure: string }>;
