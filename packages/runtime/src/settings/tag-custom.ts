import { HearthError, roleTags } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';

export type DisplayRole = 'artist' | 'author';

/** How tags are written for UPnP clients: MinimServer's `tagCustom`. */
export interface TagDisplay {
  /** Whether each value of the tag gets an element of its own. */
  isMultiTag(tag: string): boolean;
  /** The tags that are sent as people with a role. */
  readonly roles: readonly { readonly tag: string; readonly role: string; readonly as: readonly DisplayRole[] }[];
}

const ALL = '[all]';
const SETTING = /^([+-]?)\s*(.+?)\.(display\.multiTag|display\.artistRole|displayRole)\s*(?:=\s*\{([^{}]*)\})?$/i;

/** Throws for a wrong entry, which it quotes. A tag's own setting overrides `all`, in either order. */
export function parseTagCustom(text: string): TagDisplay {
  const multiTag = new Map<string, boolean>();
  const roles = new Map<string, readonly DisplayRole[]>();
  const names = new Map<string, string>(Object.entries(roleTags).filter(([tag]) => tag !== 'artist'));
  for (const entry of text.match(/(?:[^,{]|\{[^}]*\}?)+/g)?.map((each) => each.trim()) ?? []) {
    if (entry === '') continue;
    const wrong = (why: string): HearthError => new HearthError('invalid', `"${entry}" ${why}`);
    const [, sign, written, setting = '', value] = SETTING.exec(entry) ?? [];
    if (!written) throw wrong('must be like Artist.display.multiTag or Composer.displayRole={author}');
    const tag = /^(all|\[all\])$/i.test(written) ? ALL : canonicalTagName(written);
    const takesValue = setting.toLowerCase() === 'displayrole';
    if (takesValue && (value === undefined || sign)) throw wrong('needs a value such as ={artist}, and no + or -');
    if (!takesValue && value !== undefined) throw wrong('takes no value; put - before it to turn it off');
    if (/multitag$/i.test(setting)) {
      multiTag.set(tag, sign !== '-');
      continue;
    }
    const wanted = (value ?? (sign === '-' ? '' : 'artist'))
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    if (!wanted.every((role) => role === 'artist' || role === 'author')) throw wrong('may name only artist and author');
    roles.set(tag, [...new Set(wanted)]);
    if (tag !== ALL && !names.has(tag)) names.set(tag, written);
  }
  return {
    isMultiTag: (tag) => multiTag.get(tag) ?? multiTag.get(ALL) ?? false,
    roles: [...names].map(([tag, role]) => ({ tag, role, as: roles.get(tag) ?? roles.get(ALL) ?? ['artist'] })),
  };
}
