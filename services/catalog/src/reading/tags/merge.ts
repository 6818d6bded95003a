import type { Tags } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';
import { type Chapter, MAX_CHAPTERS, type MediaFacts } from '../facts.ts';
import type { TagBlock } from './block.ts';
import { cleanLine, cleanText } from './text.ts';

export const MAX_TAGS = 200;
export const MAX_VALUES_PER_TAG = 200;
export const MAX_NAME_LENGTH = 100;
/** Over all the values of a file, so that an item with all its tags fits a message on the bus. */
export const MAX_TOTAL_LENGTH = 200_000;

const MULTI_LINE = /^(comment|lyrics|cuesheet|description|synopsis|summary)\b/;
const TOTALS = new Map([
  ['tracknumber', 'tracktotal'],
  ['discnumber', 'disctotal'],
  ['movement', 'movementtotal'],
]);
const COUNTS = new Set([...TOTALS.keys(), ...TOTALS.values()]);
const ESSENTIAL = new Set(['title', 'artist', 'albumartist', 'album', 'genre', 'date', 'composer', ...COUNTS]);

/** `blocks` come richest first, and each tag is taken whole from the first block that has it. */
export function mergeBlocks(blocks: readonly TagBlock[]): Pick<MediaFacts, 'tags' | 'hasPicture' | 'chapters'> {
  const merged = new Map<string, string[]>();
  for (const block of blocks) {
    for (const [name, values] of tagsOf(block)) if (!merged.has(name)) merged.set(name, values);
  }
  const chapters = blocks.find((block) => block.chapters.length > 0)?.chapters;
  return {
    tags: withinLimits(merged),
    hasPicture: blocks.some((block) => block.hasPicture),
    chapters: chapters && tidyChapters(chapters),
  };
}

function tagsOf({ entries }: TagBlock): Map<string, string[]> {
  const tags = new Map<string, string[]>();
  const add = (name: string, text: string): void => {
    const value = COUNTS.has(name) ? text.replace(/^0+(?=\d+$)/, '') : text;
    if (value === '' || (value === '0' && name.endsWith('total'))) return;
    const values = tags.get(name);
    if (!values) tags.set(name, [value]);
    else if (values.length < MAX_VALUES_PER_TAG && !values.includes(value)) values.push(value);
  };
  for (const [nativeName, text] of entries) {
    const name = canonicalTagName(cleanLine(nativeName));
    // `__proto__` and `constructor` would mislead any code that keeps tags in a plain object.
    if (name === '' || name.length > MAX_NAME_LENGTH || name in Object.prototype) continue;
    const value = MULTI_LINE.test(name) ? cleanText(text) : cleanLine(text);
    const total = TOTALS.get(name);
    const pair = total && /^(\w*) ?(?:\/|\bof\b) ?(\d*)$/.exec(value);
    if (pair) {
      add(name, pair[1] ?? '');
      add(total, pair[2] ?? '');
    } else add(name, name === 'compilation' ? flagOf(value) : value);
  }
  for (const name of ['date', 'originaldate']) {
    const dates = tags.get(name);
    if (dates && dates.length > 1) tags.set(name, fullestDates(dates));
  }
  return tags;
}

function flagOf(value: string): string {
  if (/^(true|yes)$/i.test(value)) return '1';
  return /^(false|no)$/i.test(value) ? '0' : value;
}

/** Taggers write YEAR=2001 beside DATE=2001-03-04. */
function fullestDates(dates: string[]): string[] {
  return dates.filter((date) => !dates.some((other) => other !== date && other.startsWith(date)));
}

function withinLimits(merged: Map<string, string[]>): Tags {
  const lengthOf = (values: string[]): number => values.reduce((sum, value) => sum + value.length, 0);
  const tags = [...merged];
  const total = tags.reduce((sum, [, values]) => sum + lengthOf(values), 0);
  if (tags.length <= MAX_TAGS && total <= MAX_TOTAL_LENGTH) return Object.fromEntries(tags);
  // Well-known tags go first and then short ones, so that no flood of others pushes out a title.
  const rank = ([name, values]: [string, string[]]): number => (ESSENTIAL.has(name) ? 0 : lengthOf(values));
  let room = MAX_TOTAL_LENGTH;
  const kept = tags
    .sort((a, b) => rank(a) - rank(b))
    .filter(([, values]) => {
      const fits = lengthOf(values) <= room;
      if (fits) room -= lengthOf(values);
      return fits;
    });
  return Object.fromEntries(kept.slice(0, MAX_TAGS));
}

function tidyChapters(chapters: readonly Chapter[]): Chapter[] {
  return chapters
    .filter(({ startMs }) => Number.isFinite(startMs) && startMs >= 0)
    .slice(0, MAX_CHAPTERS)
    .map(({ startMs, title }) => ({ startMs: Math.round(startMs), title: cleanLine(title ?? '') || undefined }))
    .sort((a, b) => a.startMs - b.startMs);
}
