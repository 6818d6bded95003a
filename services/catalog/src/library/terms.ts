import type { Kind } from '@hearth/contracts';
import { caseless } from '@hearth/runtime/fold';
import { clip } from '../text/clean.ts';
import type { ItemEntry } from './entries.ts';

/** One value of one tag. Terms are what the library is browsed and searched by. */
export interface Term {
  readonly key: string;
  readonly tag: string;
  readonly value: string;
  readonly sortName?: string;
}

const MAX_TERM_LENGTH = 500;

export function termKey(tag: string, value: string): string {
  return `term:${tag}=${caseless(value)}`;
}

/** Album artists count as artists too, so that one list has everybody; a date counts as its year. */
export function termsOf(entry: ItemEntry, indexed: ReadonlySet<string>): Term[] {
  if (entry.kind !== 'track' || entry.folders[0]?.shelf) return [];
  const { tags, date } = entry;
  const terms = new Map<string, Term>();
  const add = (tag: string, values: readonly string[] = [], sortNames?: readonly string[]): void => {
    values.forEach((whole, index) => {
      const value = clip(whole, MAX_TERM_LENGTH);
      const key = termKey(tag, value);
      const sortName = sortNames?.length === values.length ? sortNames[index] : undefined;
      if (!terms.get(key)?.sortName) terms.set(key, { key, tag, value, sortName });
    });
  };
  for (const tag in tags) if (tag !== 'date' && indexed.has(tag)) add(tag, tags[tag], tags[`${tag}sort`]);
  if (date && indexed.has('date')) add('date', [date.slice(0, 4)]);
  add('artist', tags.albumartist, tags.albumartistsort);
  return [...terms.values()];
}

export function kindOfTerm(tag: string, people: ReadonlySet<string>): Kind {
  return people.has(tag) ? 'person' : tag === 'genre' ? 'genre' : 'group';
}
