import type { Query } from '@hearth/contracts';

/** Joins terms, flattening nested lists and folding away those that always or never hold. */
export function combine(op: 'and' | 'or', terms: readonly Query[]): Query {
  const flat = terms.flatMap((term) => (term.op === op ? term.terms : [term]));
  // What is left of an empty list is the opposite constant, which decides the whole.
  const decisive = flat.find((term) => 'terms' in term && term.terms.length === 0);
  const [only] = flat;
  return decisive ?? (only && flat.length === 1 ? only : { op, terms: flat });
}
