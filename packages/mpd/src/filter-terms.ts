import { type Comparison, everything, type Field, MAX_QUERY_VALUE_LENGTH, type Query } from '@hearth/contracts';
import { Ack } from './ack.ts';
import { libraryTagsOf, TAG_TYPES, type TagType, tagTypeNamed } from './tags.ts';

/** What a filter can be about. */
export type Subject = TagType | 'any' | 'file' | 'base' | 'modified-since' | 'audioformat';

export interface TextTest {
  readonly comparison: Comparison;
  readonly value: string;
  readonly exact: boolean;
}

const ALL_TAGS = TAG_TYPES.flatMap((type) => libraryTagsOf(type).slice(0, 1));
const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d)(?::?(\d\d)(?::?(\d\d))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

export const not = (term: Query): Query => ({ op: 'not', term });
const exists = (tag: string): Query => ({ op: 'exists', field: { tags: [tag] } });

export function allOf(terms: Query[]): Query {
  return terms.length === 1 && terms[0] ? terms[0] : { op: 'and', terms };
}

function compare(field: Field, test: TextTest): Query {
  if (test.value.length > MAX_QUERY_VALUE_LENGTH)
    throw new Ack('argument', `A value can have at most ${MAX_QUERY_VALUE_LENGTH} characters`);
  return { op: 'compare', field, ...test };
}

export function subjectNamed(name: string): Subject | undefined {
  if (name === 'base' || name === 'modified-since') return name;
  const lower = name.toLowerCase();
  if (lower === 'any' || lower === 'file' || lower === 'audioformat') return lower;
  return lower === 'filename' ? 'file' : tagTypeNamed(name);
}

/** A tag that a song lacks gives way to the one that stands in for it, and at last to the empty text. */
export function textTerm(subject: TagType | 'any' | 'file', test: TextTest): Query {
  if (subject === 'file') return compare('path', test);
  if (subject === 'any') return compare({ tags: ALL_TAGS }, test);
  const tags = libraryTagsOf(subject);
  const lacking = (count: number): Query[] => tags.slice(0, count).map((tag) => not(exists(tag)));
  const terms = tags.map((tag, index) => allOf([...lacking(index), compare({ tags: [tag] }, test)]));
  if (test.value === '') terms.push(allOf(lacking(tags.length)));
  return terms.length === 1 ? allOf(terms) : { op: 'or', terms };
}

export function baseTerm(path: string): Query {
  if (path === '') return everything;
  const below = path.endsWith('/') ? path : `${path}/`;
  return {
    op: 'or',
    terms: [
      compare('path', { comparison: 'startsWith', value: below, exact: true }),
      compare('path', { comparison: '=', value: path, exact: true }),
    ],
  };
}

/** ISO 8601, which is UTC unless it says otherwise, or seconds since 1970. */
export function modifiedTerm(time: string): Query {
  const [, year, month, day, hour = '00', minute = '00', second = '00', zone = 'Z'] = TIME.exec(time) ?? [];
  const offset = zone.length === 3 ? `${zone}:00` : zone;
  const stated = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}${offset}`) / 1000;
  if (Number.isNaN(stated) && !/^\d{1,15}$/.test(time)) throw new Ack('argument', 'Failed to parse date');
  return compare('modified', { comparison: '>=', value: Number.isNaN(stated) ? time : String(stated), exact: true });
}

/** In a mask, any of the three parts may be `*`. */
export function formatTerm(format: string, isMask: boolean): Query {
  const shape = isMask ? /^((\d+|\*):(\d+|f|\*)|dsd\d+):(\d+|\*)$/ : /^(\d+:(\d+|f)|dsd\d+):\d+$/;
  if (!shape.test(format)) throw new Ack('argument', `Invalid audio format: ${format}`);
  if (!isMask) return compare('format', { comparison: '=', value: format, exact: true });
  const pattern = format.replace(/^\*:\*/, '.+').replaceAll('*', '\\w+');
  return compare('format', { comparison: 'matches', value: `^${pattern}$`, exact: true });
}
