import type { Kind, Sort } from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import type { Summary } from '../library/rows.ts';
import type { Sql } from '../store/sql.ts';

/** A row of the library, as the tree needs it. */
export interface StoredObject {
  readonly id: number;
  readonly summary: Summary;
  readonly offline: boolean;
  /** The public id of the container in which it is the original. */
  readonly home: string;
  /** For a term, the tag whose value it is. */
  readonly tag: string | undefined;
  readonly stickers: Record<string, string> | undefined;
  /** About how many bytes it adds to a reply. */
  readonly bytes: number;
}

/** A container that is computed, not stored. */
export interface Branch {
  /** The last part of its id. A view's is its whole id. */
  readonly segment: string;
  readonly isView?: true;
  readonly title: string;
  readonly kind?: Kind;
  readonly place: Place;
}

/** A container's children in order: any mix of branches and stored objects, then stored objects only. */
export interface Listing {
  readonly head: readonly (Branch | number)[];
  readonly ids: Int32Array;
  /** In a playlist, the entry number of each of `ids`; 0 where the object is the original. */
  readonly entries?: Int32Array;
}

/** What a container holds. The same stored container is a different place under an artist than under Albums. */
export interface Place {
  list(database: Queryable, sort: Sort): Promise<Listing>;
  /** The number of children, where SQL can tell without listing them. */
  readonly count?: Sql;
  /** The condition on `objects` that a search from here must meet. */
  readonly scope: Sql;
  /** The place of a stored container listed here, if it is not the same as its original's. */
  enter?(child: StoredObject): Place | undefined;
}

export const NO_IDS: Int32Array = new Int32Array(0);

export function lengthOf({ head, ids }: Listing): number {
  return head.length + ids.length;
}

export function sliceOf({ head, ids }: Listing, offset: number, limit: number): (Branch | number)[] {
  const from = Math.max(0, offset - head.length);
  return [...head.slice(offset, offset + limit), ...ids.subarray(from, Math.max(0, offset + limit - head.length))];
}
