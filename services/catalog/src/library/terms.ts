import { type Kind, roleTags, type Tags } from '@hearth/contracts';
import { caseless, clip } from '../text/fold.ts';

/** One value of one tag. Terms are what the library is browsed and searched by. */
export interface Term {
  readonly key: string;
  readonly tag: string;
  readonly value: string;
  readonly sortName?: string;
}

/** Other tags are kept too, and can be searched, but without an index. */
export const ALWAYS_INDEXED: readonly string[] = [...Object.keys(roleTags), 'album', 'genre'];

const MAX_TERM_LENGTH = 500;

/** Album artists count as artists too, so that one list has everybody. */
export function termsOf(tags: Tags, indexed: ReadonlySet<string>): Term[] {
  const terms = new Map<string, Term>();
  const add = (tag: string, from: string): void => {
    const values = tags[from] ?? [];
    const sortNames = tags[`${from}sort`];
    for (const [index, whole] of values.entries()) {
      const value = clip(whole, MAX_TERM_LENGTH);
      const key = `term:${tag}=${caseless(value)}`;
      const sortName = sortNames?.length === values.length ? sortNames[index] : undefined;
      if (!terms.get(key)?.sortName) terms.set(key, { key, tag, value, sortName });
    }
  };
  for (const tag of Object.keys(tags)) if (indexed.has(tag)) add(tag, tag);
  add('artist', 'albumartist');
  return [...terms.values()];
}

export function kindOfTerm(tag: string): Kind {
  return Object.hasOwn(roleTags, tag) ? 'person' : tag === 'genre' ? 'genre' : 'group';
}
