import { z } from 'zod';
import { pageRequest, pageSchema } from './catalog.ts';
import { editionSchema } from './leases.ts';
import { question } from './message.ts';
import type { MediaObject } from './objects.ts';
import { querySchema } from './query.ts';

/** A place in the catalog's change logs. Those of different epochs cannot be compared. */
const markSchema = z.object({ epoch: z.string(), library: z.int(), stickers: z.int() });
export type CardMark = z.infer<typeof markSchema>;

const placeSchema = z.object({ parentId: z.string(), idPrefix: z.string() });
export type ListPlace = z.infer<typeof placeSchema>;

/** As many as fit a bus message. */
export const MAX_CARD_NUMBERS = 80_000;
export const MAX_CARDS_READ = 800;

const numbersSchema = z.array(z.int32());

/** An item's card is its original as a listing shows it. With the cards and a list's outline, any page can be made. */
export const cards = {
  /** The numbers of the cards that may have changed since a mark, in order. */
  changed: question(
    'catalog.cards.changed',
    z.object({ since: markSchema.optional(), after: z.int().min(0) }),
    z.object({
      /** Cards that are read from now on are at least as new as the mark and the edition. */
      mark: markSchema,
      edition: editionSchema,
      /** They are all the cards, not the changes: go on without `since`. */
      isWhole: z.boolean(),
      numbers: numbersSchema,
      /** The `after` of the next page, if there is one. */
      next: z.int().optional(),
    }),
  ),

  read: question(
    'catalog.cards.read',
    z.object({ numbers: numbersSchema.max(MAX_CARDS_READ) }),
    z.object({
      epoch: markSchema.shape.epoch,
      /** For each: its number, a tab, its folded title, a tab, its JSON and a newline. No JSON means no card any more. */
      lines: z.string(),
      /** Those that did not fit the reply. */
      left: numbersSchema,
    }),
  ),

  /** What `catalog.browse`, or with a query `catalog.search`, lists from `offset` on, as numbers of cards. */
  outline: question(
    'catalog.cards.outline',
    pageRequest.omit({ limit: true }).extend({ query: querySchema.optional() }),
    pageSchema.omit({ objects: true }).extend({
      /** What has no card has a number that no card has. */
      numbers: numbersSchema,
      /** None where each item is shown as its original. */
      place: placeSchema.optional(),
    }),
  ),
} as const;

/** An item as it is listed in a place, given its original. */
export function placedIn(place: ListPlace | undefined, card: MediaObject): MediaObject {
  if (!place || place.parentId === card.parentId) return card;
  return { ...card, id: place.idPrefix + card.id, parentId: place.parentId, refId: card.id };
}
