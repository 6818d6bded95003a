import { setImmediate as nextTurn } from 'node:timers/promises';
import { HearthError, type Query, type SongSelection } from '@hearth/contracts';
import { fold } from '@hearth/runtime/fold';
import { compareKeys } from '../text/sort-key.ts';
import { chosenTexts, isShared, onceForShared, pathOf, type SongNode } from './model.ts';
import { compilePattern } from './pattern.ts';

type Test = (song: SongNode) => boolean;
type TextTest = (text: string) => boolean;
type Compare = Extract<Query, { op: 'compare' }>;
type Leaf = Extract<Query, { op: 'compare' | 'exists' }>;

export const MAX_SEARCH_MS = 5000;
/** How long a search runs on end before the rest of the hub gets a turn. */
const TURN_MS = 10;
/** A look at the clock costs more than a plain comparison. */
const SONGS_A_LOOK = 256;
const NUMBERED_TAGS: ReadonlySet<string> = new Set(['tracknumber', 'discnumber']);

export function leavesOf(query: Query): Leaf[] {
  if ('terms' in query) return query.terms.flatMap(leavesOf);
  return query.op === 'not' ? leavesOf(query.term) : query.op === 'kind' ? [] : [query];
}

export async function select(songs: readonly SongNode[], query: Query): Promise<SongNode[]> {
  const patterns = new Map<Leaf, TextTest>();
  for (const leaf of leavesOf(query)) {
    if (leaf.op === 'compare' && leaf.comparison === 'matches')
      patterns.set(leaf, await compilePattern(leaf.value, !leaf.exact));
  }
  const test = testOf(query, patterns);
  const step = patterns.size > 0 ? 4 : SONGS_A_LOOK;
  const found: SongNode[] = [];
  const begunAt = performance.now();
  for (let index = 0, turnEndsAt = begunAt + TURN_MS; index < songs.length; ) {
    for (const end = Math.min(index + step, songs.length); index < end; index++) {
      const song = songs[index] as SongNode;
      if (test(song)) found.push(song);
    }
    if (performance.now() < turnEndsAt) continue;
    if (turnEndsAt - begunAt > MAX_SEARCH_MS)
      throw new HearthError('invalid', `The search was given up after ${MAX_SEARCH_MS / 1000} seconds`);
    await nextTurn();
    turnEndsAt = performance.now() + TURN_MS;
  }
  return found;
}

/** Songs that compare equal keep their order, in either direction. */
export function sorted(songs: readonly SongNode[], { by, descending }: NonNullable<SongSelection['sort']>): SongNode[] {
  const isNumber = by === 'modified' || by.every((tag) => NUMBERED_TAGS.has(tag));
  return songs
    .map((song) => {
      const text = by === 'modified' ? '' : (chosenTexts(song, by)[0] ?? '');
      return { song, text, number: by === 'modified' ? song.modified : Number(text) };
    })
    .sort((a, b) => (isNumber ? a.number - b.number : compareKeys(a.text, b.text)) * (descending ? -1 : 1))
    .map(({ song }) => song);
}

function testOf(query: Query, patterns: ReadonlyMap<Leaf, TextTest>): Test {
  switch (query.op) {
    case 'and':
    case 'or': {
      const tests = query.terms.map((term) => testOf(term, patterns));
      const decisive = query.op === 'or';
      if (tests.length === 1 && tests[0]) return tests[0];
      return (song) => {
        for (const test of tests) if (test(song) === decisive) return decisive;
        return !decisive;
      };
    }
    case 'not': {
      const test = testOf(query.term, patterns);
      return (song) => !test(song);
    }
    case 'kind':
      return ({ rare }) => query.kinds.includes(rare?.url ? 'radio' : 'track');
    case 'exists':
      return fieldTest(query, () => true, false);
    case 'compare': {
      const folds = !query.exact && query.comparison !== 'matches';
      return fieldTest(query, patterns.get(query) ?? textTest(query, folds ? fold(query.value) : query.value), folds);
    }
  }
}

function fieldTest({ field }: Leaf, test: TextTest, folds: boolean): Test {
  const holds = (text: string | undefined): boolean => text !== undefined && test(text);
  if (field === 'path') return (song) => test(folds ? fold(pathOf(song)) : pathOf(song));
  if (field === 'format') return onceForShared(({ shared }) => holds(shared.format));
  if (field === 'modified') return ({ modified }) => test(String(modified));
  if (typeof field === 'string' && field !== 'title')
    throw new HearthError('unsupported', `Songs cannot be searched by ${field}`);

  const tags = new Set(field === 'title' ? [field] : field.tags);
  const [inTitle, inTrack, inShared] = [tags.has('title'), tags.has('tracknumber'), [...tags].some(isShared)];
  const sharedTest = onceForShared(({ shared }) =>
    shared.values.some(({ tag, text, folded }) => tags.has(tag) && test(folds ? folded : text)),
  );
  return (song) =>
    (inShared && sharedTest(song)) ||
    (inTitle && holds(folds ? song.foldedTitle : song.title)) ||
    (inTrack && holds(song.track?.toString()));
}

function textTest({ field, comparison }: Compare, value: string): TextTest {
  const order = (text: string): number =>
    field === 'modified' ? Number(text) - Number(value) : compareKeys(text, value);
  switch (comparison) {
    case '=':
      return (text) => text === value;
    case 'contains':
      return (text) => text.includes(value);
    case 'startsWith':
      return (text) => text.startsWith(value);
    case '<':
      return (text) => order(text) < 0;
    case '<=':
      return (text) => order(text) <= 0;
    case '>':
      return (text) => order(text) > 0;
    case '>=':
      return (text) => order(text) >= 0;
    case 'matches':
      throw new HearthError('internal', 'A pattern was not compiled');
  }
}
