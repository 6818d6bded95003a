import type { Query } from '@hearth/contracts';
import { fold } from '@hearth/runtime/fold';
import { combine } from '@hearth/upnp';

/** The sieve rules out nothing for a shorter text, and every title would have to be read. */
const MIN_LENGTH = 3;
/** The catalog drops these from what is searched for, so such a search is left to it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/u;

/** A search for part of a title, as that part and the list in which to look for it, which the next such search shares. */
export function splitTitleSearch(query: Query): { part: string; rest: Query } | undefined {
  const terms = query.op === 'and' ? query.terms : [query];
  const title = terms.find(
    (term) => term.op === 'compare' && term.field === 'title' && term.comparison === 'contains' && !term.exact,
  );
  if (title?.op !== 'compare' || UNPRINTABLE.test(title.value)) return undefined;
  const part = fold(title.value);
  const others = terms.filter((term) => term !== title);
  return part.length < MIN_LENGTH ? undefined : { part, rest: combine('and', others) };
}
