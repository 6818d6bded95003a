import { UpnpError } from '../errors.ts';

export interface Token {
  readonly type: 'word' | 'string' | 'symbol';
  /** A string's text is without its quotes and escapes. */
  readonly text: string;
  readonly position: number;
}

/** A word is a keyword or a property, which may end in a predicate: `upnp:artist[@role="Composer"]`. */
const TOKEN = /"((?:[^"\\]|\\.)*)"|([()]|[!<>]?=|[<>])|([\p{L}_@][\p{L}\p{N}_@:.#-]*(?:\[[^[\]]*\])?)|\S/gsu;

export function badCriteria(problem: string, position?: number): UpnpError {
  const place = position === undefined ? '' : ` at character ${position + 1}`;
  return new UpnpError('badSearchCriteria', `Bad search criteria${place}: ${problem}`);
}

export function tokenize(criteria: string): Token[] {
  return Array.from(criteria.matchAll(TOKEN), ({ 0: whole, 1: quoted, 2: symbol, 3: word, index: position }): Token => {
    // A backslash before anything else is kept: clients do not always escape what their user typed.
    if (quoted !== undefined) return { type: 'string', text: quoted.replace(/\\(["\\])/g, '$1'), position };
    if (symbol) return { type: 'symbol', text: symbol, position };
    if (word) return { type: 'word', text: word, position };
    throw badCriteria(whole === '"' ? 'a quote is not closed' : `unexpected ${whole}`, position);
  });
}
