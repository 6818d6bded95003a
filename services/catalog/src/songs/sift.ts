import type { Query } from '@hearth/contracts';
import { TextSieve } from '@hearth/runtime';
import { fold } from '@hearth/runtime/fold';
import type { SongNode } from './model.ts';

/** The tree makes its lists anew at each change. */
const sieves = new WeakMap<readonly SongNode[], TextSieve>();

/** Leaves out most of the songs whose title keeps them from matching, without a look at each. */
export function siftedByTitle(songs: readonly SongNode[], query: Query): readonly SongNode[] {
  const part = requiredInTitle(query);
  if (part === undefined) return songs;
  const sieve = sieves.get(songs) ?? sieveOf(songs);
  sieves.set(songs, sieve);
  return sieve.candidates(fold(part)).map((index) => songs[index] as SongNode);
}

function sieveOf(songs: readonly SongNode[]): TextSieve {
  const sieve = new TextSieve();
  for (const { foldedTitle = '' } of songs) sieve.add(foldedTitle);
  return sieve;
}

function requiredInTitle(query: Query): string | undefined {
  if (query.op === 'and') return query.terms.map(requiredInTitle).find((part) => part !== undefined);
  if (query.op !== 'compare' || query.exact || query.comparison !== 'contains') return undefined;
  const { field } = query;
  const isTitle = typeof field === 'string' ? field === 'title' : field.tags.every((tag) => tag === 'title');
  return isTitle ? query.value : undefined;
}
