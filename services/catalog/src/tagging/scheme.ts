import { canonicalTagName } from '@hearth/contracts/tag-names';
import { parseTagCustom, type Settings } from '@hearth/runtime';
import { digestOf } from '../store/digest.ts';

export type SchemeSettings = Pick<Settings, 'indexTags' | 'tagCustom'>;

export interface IndexTag {
  readonly tag: string;
  readonly title: string;
}

/** What the library does with each tag, besides keeping it. */
export interface TagScheme {
  /** Offered by the narrowing browse, in this order. */
  readonly indexTags: readonly IndexTag[];
  /** Their values are terms. Other tags can be searched too, but without an index. */
  readonly indexed: ReadonlySet<string>;
  readonly people: ReadonlySet<string>;
  /** Sent in listings. */
  readonly displayed: readonly string[];
  readonly version: string;
}

export function tagSchemeOf(settings: SchemeSettings): TagScheme {
  const offered = settings.indexTags.map((written) => {
    const [name = '', title] = written.split(/:(.*)/, 2);
    return { tag: canonicalTagName(name), title: title?.trim() || name.trim() };
  });
  const indexTags = offered.filter(({ tag }, index) => offered.findIndex((other) => other.tag === tag) === index);
  const people = ['artist', ...parseTagCustom(settings.tagCustom ?? '').roles.map(({ tag }) => tag)];
  const indexed = [...people, 'album', 'genre', ...indexTags.map(({ tag }) => tag)];
  return {
    indexTags,
    indexed: new Set(indexed),
    people: new Set(people),
    displayed: [...people, 'album', 'genre', 'work', 'description'],
    version: digestOf([people, [...new Set(indexed)].sort()]),
  };
}
