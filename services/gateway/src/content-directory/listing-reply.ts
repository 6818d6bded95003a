import { hasFlag, LIMITED_REPLY_BYTES } from '@hearth/dlna';
import { contentDirectory, didlDocument, didlPieces, formatSoapReply, MAX_UI4, type ReplyValues } from '@hearth/upnp';
import type { Client } from '../clients.ts';
import { toUpdateId } from './object-ids.ts';
import type { WrittenObjects } from './written-objects.ts';

/** Bounds the memory of one request. It is far above any real folder, since some clients never ask for a second page. */
export const MAX_REPLY_BYTES = 64 * 1024 * 1024;

/** The most that a reply holds besides its objects. `Browse` and `Search` are equally long. */
const ENVELOPE_BYTES = Buffer.byteLength(
  formatSoapReply(contentDirectory.type, 'Browse', {
    Result: didlDocument('', {}),
    NumberReturned: MAX_UI4,
    TotalMatches: MAX_UI4,
    UpdateID: MAX_UI4,
  }),
);

export function isSizeLimited({ flags }: Client): boolean {
  return !hasFlag(flags, 'doNotLimitResponseSize');
}

/** The reply to a Browse or Search: as many objects as fit the client's size limit, and always the first. */
export class ListingReply {
  count = 0;
  bytes = 0;
  readonly #withoutDlna: boolean;
  readonly #pieces: Buffer[] = [];
  readonly #room: number;

  constructor(client: Client) {
    this.#withoutDlna = hasFlag(client.flags, 'excludeDlna');
    this.#room = (isSizeLimited(client) ? LIMITED_REPLY_BYTES : MAX_REPLY_BYTES) - ENVELOPE_BYTES;
  }

  add(objects: WrittenObjects): boolean {
    const least = this.count === 0 ? 1 : 0;
    let fitting = objects.length;
    while (fitting > least && this.bytes + objects.sizeOfFirst(fitting) > this.#room) fitting--;
    this.#pieces.push(objects.bytesOfFirst(fitting));
    this.bytes += objects.sizeOfFirst(fitting);
    this.count += fitting;
    return fitting === objects.length;
  }

  values(total: number, revision: number): ReplyValues {
    return {
      Result: didlPieces(this.#pieces, { withoutDlna: this.#withoutDlna }),
      NumberReturned: this.count,
      TotalMatches: total,
      UpdateID: toUpdateId(revision),
    };
  }
}
