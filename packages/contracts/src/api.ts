import { z } from 'zod';
import { libraryStatusSchema, scanStatusSchema, sourceStatusSchema } from './catalog.ts';
import { announcedInterfaceSchema } from './discovery.ts';

/** The body of `GET /api/v1/status`. */
export const hubStatusSchema = z.object({
  name: z.string(),
  version: z.string(),
  udn: z.string(),
  library: libraryStatusSchema,
  scan: scanStatusSchema,
  sources: z.array(sourceStatusSchema),
  network: z.object({ interfaces: z.array(announcedInterfaceSchema), warnings: z.array(z.string()) }),
});
export type HubStatus = z.infer<typeof hubStatusSchema>;

/** The body of every HTTP error (RFC 9457). */
export const httpProblemSchema = z.object({ title: z.string(), status: z.number(), detail: z.string() });
export type HttpProblem = z.infer<typeof httpProblemSchema>;
