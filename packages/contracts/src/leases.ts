import { z } from 'zod';
import { type Question, question } from './message.ts';

/** How long a lease lasts, and so the longest that a holder which has died can hold up a write. */
export const LEASE_MS = 2000;

/** Names all that the catalog shows at one moment, stickers included. It never comes back with other contents. */
export const editionSchema = z.string();

const none = z.object({});

/** With a lease, its holder knows the catalog's edition without asking. */
export const leases = {
  edition: question('catalog.edition', none, z.object({ edition: editionSchema })),

  /** For `LEASE_MS` from the asking, no change is acknowledged or announced before the holder has answered `recall`. */
  grant: question('catalog.leases.grant', z.object({ holder: z.uuid() }), z.object({ edition: editionSchema })),

  recall: (holder: string): Question<typeof none, typeof none> =>
    question(`catalog.leases.recall.${holder}`, none, none, LEASE_MS),
} as const;
