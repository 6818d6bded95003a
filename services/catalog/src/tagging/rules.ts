import type { Tags } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';
import type { Settings } from '@hearth/runtime';
import { digestOf } from '../store/digest.ts';
import type { LineFault } from '../text/line-fault.ts';
import builtIn from './separators.json' with { type: 'json' };
import { parseTagUpdates, type TagChange, tagUpdater } from './update-file.ts';

export type RuleSettings = Pick<Settings, 'aliasTags' | 'tagSeparators'>;

/** Turns a file's tags into the library's: aliases, then the update file, then splitting. */
export interface TagRules {
  readonly version: string;
  readonly faults: readonly LineFault[];
  refine(tags: Tags): Tags;
  /** What the update file does to a file with these tags. */
  changesTo(tags: Tags): TagChange[];
}

export function tagRulesOf(settings: RuleSettings, people: ReadonlySet<string>, updateText: string): TagRules {
  const { aliasTags, tagSeparators = builtIn.separators } = settings;
  const aliases = new Map(aliasTags.map((pair) => pair.split(':').map(canonicalTagName) as [string, string]));
  const nameOf = (written: string): string => {
    const name = aliases.get(canonicalTagName(written)) ?? canonicalTagName(written);
    return name in Object.prototype ? '' : name;
  };
  const { updates, faults } = parseTagUpdates(updateText, nameOf);
  const update = tagUpdater(updates);
  const splitTags = new Set([...people, ...builtIn.tags].flatMap((tag) => [tag, `${tag}sort`]));
  const split = splitter(tagSeparators);

  const aliased = (tags: Tags): Tags => {
    if (aliases.size === 0) return tags;
    const byName = Map.groupBy(Object.entries(tags), ([name]) => nameOf(name));
    return Object.fromEntries(
      [...byName].map(([name, parts]) => [name, [...new Set(parts.flatMap(([, values]) => values))]]),
    );
  };
  return {
    version: digestOf([aliasTags, tagSeparators, updates.map(({ line: _, ...group }) => group)]),
    faults,
    changesTo: (tags) => update(aliased(tags)).changes,
    refine(tags) {
      const updated = update(aliased(tags)).tags;
      const refined: Tags = {};
      for (const name in updated) {
        const values = updated[name] ?? [];
        const parts = splitTags.has(name) ? split(values) : values;
        if (parts.length > 0) refined[name] = parts;
      }
      return refined;
    },
  };
}

function splitter(separators: readonly string[]): (values: string[]) => string[] {
  if (separators.length === 0) return (values) => values;
  const alternatives = separators.map((separator) => separator.replace(/[^\w\s]/g, '\\$&')).join('|');
  // The semicolon of "Simon &amp; Garfunkel" separates nothing.
  const pattern = new RegExp(`(?<!&#?\\w{2,6}(?=;))(?:${alternatives})`, 'i');
  const isWhole = (value = ''): boolean => value !== '' && value === value.trim() && !pattern.test(value);
  return (values) =>
    values.length === 1 && isWhole(values[0])
      ? values
      : [...new Set(values.flatMap((value) => value.split(pattern).map((part) => part.trim())).filter(Boolean))];
}
