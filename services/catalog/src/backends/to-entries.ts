import { describeIssues, HearthError, type Tags } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';
import type { z } from 'zod';
import type { FolderEntry, ItemEntry } from '../library/entries.ts';
import { describeRemote, titleFromUrl } from '../library/remote-media.ts';
import { digestOf } from '../store/digest.ts';
import { clip, printable } from '../text/clean.ts';
import { dateFromTag } from '../text/dates.ts';
import type { LineFault } from '../text/line-fault.ts';
import {
  type BackendListing,
  containerSchema,
  itemSchema,
  MAX_BACKEND_DEPTH,
  MAX_BACKEND_ENTRIES,
} from './interface.ts';

const MAX_TEXT_LENGTH = 1000;
const MAX_TAGS = 50;

const text = (value: string): string => printable(clip(value, MAX_TEXT_LENGTH));

/** A backend's tree as the library's entries. A wrong entry is left out and reported, and hides no other. */
export function entriesOfListing(
  root: FolderEntry,
  listing: BackendListing,
): { entries: ItemEntry[]; faults: LineFault[] } {
  const entries: ItemEntry[] = [];
  const faults: LineFault[] = [];
  const keys = new Set<string>();

  /** Feeds repeat ids. The same id for the same thing is a duplicate; for another, both are kept. */
  function keyOf(parent: FolderEntry, id: string, fallback: string): string | undefined {
    const key = [[id], [id, fallback]].map((parts) => `${root.key}/${digestOf([parent.key, ...parts])}`);
    const free = keys.has(key[1] ?? '') ? undefined : key.find((each) => !keys.has(each));
    for (const each of key) keys.add(each);
    return free;
  }

  function addAll(children: readonly unknown[], folders: readonly FolderEntry[]): void {
    const parent = folders.at(-1) ?? root;
    for (const [index, child] of children.entries()) {
      if (entries.length + faults.length > MAX_BACKEND_ENTRIES)
        throw new HearthError('invalid', `It lists more than ${MAX_BACKEND_ENTRIES} entries`);
      const order = `${index}`;
      const isContainer = typeof child === 'object' && child !== null && 'entries' in child;
      const { data, error } = (isContainer ? containerSchema : itemSchema).safeParse(child);
      const where = `Entry ${index + 1} of "${parent.title}"`;
      if (error) faults.push({ cause: `${where}: ${describeIssues(error)}` });
      else if ('url' in data) {
        const key = keyOf(parent, data.id ?? data.url, data.url);
        if (key) entries.push({ ...describeItem(data, listing), key, folders, order });
      } else if (folders.length > MAX_BACKEND_DEPTH)
        faults.push({ cause: `${where} is more than ${MAX_BACKEND_DEPTH} containers deep` });
      else {
        const key = keyOf(parent, `container ${data.id ?? data.title}`, order) ?? '';
        addAll(data.entries, [...folders, { key, title: text(data.title) || 'Untitled', order }]);
      }
    }
  }

  addAll(listing.entries, [root]);
  return { entries, faults };
}

function describeItem(
  item: z.output<typeof itemSchema>,
  { icon, home }: BackendListing,
): Omit<ItemEntry, 'key' | 'folders' | 'order'> {
  const tags: Tags = {};
  for (const [written, given = []] of Object.entries(item.tags ?? {}).slice(0, MAX_TAGS)) {
    const [name, values] = [canonicalTagName(text(written)), [given].flat().map(text).filter(Boolean)];
    if (name && values.length > 0 && !(name in Object.prototype)) tags[name] = values.slice(0, 5);
  }
  return {
    ...describeRemote({ ...item, url: printable(item.url), image: printable(item.image ?? icon ?? '') }, home),
    title: text(item.title ?? '') || titleFromUrl(item.url),
    tags,
    date: dateFromTag(item.date),
  };
}
