import { type cards, MAX_CARD_NUMBERS } from '@hearth/contracts';
import type { z } from 'zod';
import type { Container } from '../browse/navigator.ts';
import { childId } from '../library/object-ids.ts';
import { type Listing, lengthOf, sliceOf } from '../tree/place.ts';

type Outline = Pick<z.input<typeof cards.outline.reply>, 'numbers' | 'total' | 'place'>;

export function outlineOf(listing: Listing, offset: number, parent: Container | undefined): Outline {
  const children = sliceOf(listing, offset, MAX_CARD_NUMBERS);
  // A playlist's entry is more than its item's card, and a branch has none.
  const numbers = children.map((child) => (typeof child === 'number' && !listing.entries ? child : 0));
  const parentId = parent?.object.id;
  return {
    numbers,
    total: lengthOf(listing),
    place: parentId === undefined ? undefined : { parentId, idPrefix: childId(parentId, '') },
  };
}
