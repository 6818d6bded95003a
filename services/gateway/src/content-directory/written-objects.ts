import type { MediaObject } from '@hearth/contracts';
import { hasFlag } from '@hearth/dlna';
import { parseFilter, writeDidlObject } from '@hearth/upnp';
import type { Client } from '../clients.ts';
import { toDidlObject } from './didl-object.ts';
import type { Target } from './object-ids.ts';

/** Objects as they go on the wire, end to end, so that any run of them is sent without a copy. */
export class WrittenObjects {
  readonly length: number;
  readonly #bytes: Buffer;
  /** Where each begins, and then where the last ends. */
  readonly #edges: readonly number[];
  readonly #first: number;

  private constructor(bytes: Buffer, edges: readonly number[], first: number, length: number) {
    this.#bytes = bytes;
    this.#edges = edges;
    this.#first = first;
    this.length = length;
  }

  static of(texts: readonly string[]): WrittenObjects {
    const all = texts.join('');
    // Not from Node's pool, of which a small buffer that is kept would keep a whole slab.
    const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(all));
    bytes.write(all);
    const isAscii = bytes.length === all.length;
    const edges = [0];
    let end = 0;
    for (const text of texts) {
      end += isAscii ? text.length : Buffer.byteLength(text);
      edges.push(end);
    }
    return new WrittenObjects(bytes, edges, 0, texts.length);
  }

  /** At most `count` of them. */
  slice(from: number, count: number): WrittenObjects {
    return new WrittenObjects(this.#bytes, this.#edges, this.#first + from, Math.min(count, this.length - from));
  }

  /** With bytes of its own, so that it does not keep those around it in memory. */
  copy(): WrittenObjects {
    const bytes = Buffer.allocUnsafeSlow(this.sizeOfFirst(this.length));
    this.bytesOfFirst(this.length).copy(bytes);
    const edges = Array.from({ length: this.length + 1 }, (_, count) => this.sizeOfFirst(count));
    return new WrittenObjects(bytes, edges, 0, this.length);
  }

  sizeOfFirst(count: number): number {
    return this.#edge(count) - this.#edge(0);
  }

  bytesOfFirst(count: number): Buffer {
    return this.#bytes.subarray(this.#edge(0), this.#edge(count));
  }

  #edge(index: number): number {
    return this.#edges[this.#first + index] ?? 0;
  }
}

export function writeObjects(
  objects: readonly MediaObject[],
  target: Target,
  client: Client,
  filter: string,
): WrittenObjects {
  const options = {
    filter: parseFilter(filter),
    withoutDlna: hasFlag(client.flags, 'excludeDlna'),
    asciiOnly: client.profile.quirks.includes('asciiOnly'),
  };
  return WrittenObjects.of(objects.map((object) => writeDidlObject(toDidlObject(object, target, client), options)));
}

/** All that `writeObjects` takes from a client, but for the settings. */
export function formOf({ profile, flags, origins }: Client): string {
  return `${profile.id} ${flags} ${origins['http-get']} ${origins['rtsp-rtp-udp']}`;
}
