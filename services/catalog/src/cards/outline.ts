import { type cards, MAX_OUTLINE_NUMBERS } from '@hearth/contracts';
import type { z } from 'zod';
import type { Container } from '../browse/navigator.ts';
import { childId } from '../library/object-ids.ts';
import { type Listing, lengthOf, sliceOf } from '../tree/place.ts';

type Outline = Pick<z.input<typeof cards.outline.reply>, 'numbers' | 'total' | 'place'>;

export function outlineOf(listing: Listing, offset: number, parent: Container | undefined): Outline {
  const children = sliceOf(listing, offset, MAX_OUTLINE_NUMBERS);
  const numbers = Buffer.alloc(4 * children.length);
  // A playlist's entry is more than its item's card, and a branch has none.
  if (!listing.entries)
    children.forEach((child, at) => void numbers.writeInt32LE(typeof child === 'number' ? child : 0, 4 * at));
  const parentId = parent?.object.id;
  return {
    numbers: numbers.toString('base64'),
    total: lengthOf(listing),
    place: parentId === undefined ? undefined : { parentId, idPrefix: childId(parentId, '') },
  };
}
