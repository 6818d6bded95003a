import { hash } from 'node:crypto';
import type { MediaObject } from '@hearth/contracts';
import { hasFlag, LIMITED_REPLY_BYTES } from '@hearth/dlna';
import {
  contentDirectory,
  type DidlOptions,
  didlDocument,
  formatSoapReply,
  MAX_UI4,
  parseFilter,
  type SoapValues,
  writeDidlObject,
} from '@hearth/upnp';
import type { Client } from '../clients.ts';
import type { Collector } from '../paging.ts';
import { toDidlObject } from './didl-object.ts';
import { type Target, toUpdateId } from './object-ids.ts';

/** Bounds the memory of one request. It is far above any real folder, since some clients never ask for a second page. */
export const MAX_REPLY_BYTES = 64 * 1024 * 1024;

/** The most that a reply holds besides its objects. `Browse` and `Search` are equally long. */
const ENVELOPE_BYTES = Buffer.byteLength(
  formatSoapReply(contentDirectory.type, 'Browse', {
    Result: didlDocument('', { filter: () => true }),
    NumberReturned: MAX_UI4,
    TotalMatches: MAX_UI4,
    UpdateID: MAX_UI4,
  }),
);

/** The most that UTF-8 takes for one UTF-16 code unit. */
const MAX_BYTES_PER_UNIT = 3;

export function isSizeLimited({ flags }: Client): boolean {
  return !hasFlag(flags, 'doNotLimitResponseSize');
}

/** The reply to a Browse or Search: as many objects as fit the client's size limit, and always the first. */
export class ListingReply implements Collector {
  readonly #target: Target;
  readonly #client: Client;
  readonly #options: DidlOptions;
  readonly #room: number;
  /** All that shapes an object's text, but for the settings and the object. */
  readonly #form: string;
  #written = '';
  #count = 0;
  /** Counted only once the limit is within reach, as an ordinary page is nowhere near it. */
  #bytes: number | undefined;

  constructor(target: Target, client: Client, filter: string) {
    this.#target = target;
    this.#client = client;
    this.#options = {
      filter: parseFilter(filter),
      withoutDlna: hasFlag(client.flags, 'excludeDlna'),
      asciiOnly: client.profile.quirks.includes('asciiOnly'),
    };
    this.#form = hash('sha256', JSON.stringify([client.profile.id, client.flags, client.origins, filter]), 'base64');
    this.#room = (isSizeLimited(client) ? LIMITED_REPLY_BYTES : MAX_REPLY_BYTES) - ENVELOPE_BYTES;
  }

  add(object: MediaObject): boolean {
    const xml = this.#write(object);
    if ((this.#written.length + xml.length) * MAX_BYTES_PER_UNIT > this.#room) {
      const bytes = (this.#bytes ?? Buffer.byteLength(this.#written)) + Buffer.byteLength(xml);
      if (bytes > this.#room && this.#count > 0) return false;
      this.#bytes = bytes;
    }
    this.#written += xml;
    this.#count++;
    return true;
  }

  values(total: number, revision: number): SoapValues {
    return {
      Result: didlDocument(this.#written, this.#options),
      NumberReturned: this.#count,
      TotalMatches: total,
      UpdateID: toUpdateId(revision),
    };
  }

  #write(object: MediaObject): string {
    const { written } = this.#client;
    const key = JSON.stringify([this.#form, this.#target.idsOf(object), object]);
    let xml = written.get(key);
    if (xml === undefined) {
      xml = writeDidlObject(toDidlObject(object, this.#target, this.#client), this.#options);
      written.set(key, xml);
    }
    return xml;
  }
}
