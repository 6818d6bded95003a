import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queryable } from '@hearth/runtime';
import { digestOf } from '../store/digest.ts';
import type { IdSupply } from '../store/id-supply.ts';
import type { TagScheme } from '../tagging/scheme.ts';
import { draftFolder, draftItem, draftTerm } from './drafts.ts';
import { type Change, type FolderEntry, shelves } from './entries.ts';
import type { Impact } from './impact.ts';
import { type Detail, type Draft, type KnownRow, loadKnown } from './rows.ts';
import { type Term, termsOf } from './terms.ts';

export interface WriteContext {
  readonly database: Queryable;
  readonly ids: IdSupply;
  readonly impact: Impact;
  readonly scheme: TagScheme;
  readonly now: string;
}

/** A batch is large, and requests and readers must not wait for all of it. */
const ITEMS_A_TURN = 200;

/** Drafts the items that differ from what is stored, and the folders and terms that they need. */
export async function draftItems(
  context: WriteContext,
  { put = [], writable = [] }: Change,
): Promise<{ items: Draft[]; containers: Draft[] }> {
  const { database, ids, impact, scheme, now } = context;
  const offered = new Map(put.map((item) => [item.entry.key, item]));
  const knownItems = await loadKnown(database, [...offered.keys()]);
  const changed = [...offered.values()].flatMap(({ entry, addedAt, id }) => {
    const digest = digestOf([entry, scheme.version]);
    const known = knownItems.get(entry.key);
    const isHeld = known?.state === 'present' || known?.state === 'copy';
    return isHeld && known.digest === digest
      ? []
      : { entry, addedAt, id, terms: termsOf(entry, scheme.indexed), digest, known };
  });

  const keys = new Set(writable.flat().map(({ key }) => key));
  for (const { entry, terms } of changed) {
    for (const { key } of entry.folders) keys.add(key);
    for (const { key } of terms) keys.add(key);
  }
  const containers = new ContainerDrafts(context, await loadKnown(database, [...keys]));
  const items: Draft[] = [];
  for (const folders of writable) await containers.folderIds(folders);
  for (const { entry, addedAt, id: wantedId, terms, digest, known } of changed) {
    const id = known?.id ?? wantedId ?? (await ids.next());
    const draft = draftItem(
      entry,
      {
        id,
        digest,
        folderIds: await containers.folderIds(entry.folders),
        termIds: await containers.termIds(terms, id),
        addedAt: known?.added_at.toISOString() ?? addedAt ?? now,
      },
      scheme,
    );
    if (known) impact.left(known);
    if (known?.album_id && entry.album) draft.row.album_id = known.album_id;
    impact.arrived(draft.row);
    containers.expect(entry.folders, draft.row.holds);
    if (items.push(draft) % ITEMS_A_TURN === 0) await nextTurn();
  }
  return { items, containers: containers.changed() };
}

class ContainerDrafts {
  readonly #context: WriteContext;
  readonly #known: ReadonlyMap<string, KnownRow>;
  readonly #drafts = new Map<string, Draft>();

  constructor(context: WriteContext, known: ReadonlyMap<string, KnownRow>) {
    this.#context = context;
    this.#known = known;
  }

  async folderIds(folders: readonly FolderEntry[]): Promise<number[]> {
    const { ids, impact, now } = this.#context;
    const above: number[] = [];
    const shelf = folders[0]?.shelf ?? shelves.library;
    for (const folder of folders) {
      let draft = this.#drafts.get(folder.key);
      if (!draft) {
        const known = this.#known.get(folder.key);
        draft = draftFolder(folder, { id: known?.id ?? (await ids.next()), above, shelf }, known, now);
        this.#drafts.set(folder.key, draft);
        if (known && known.digest !== draft.row.digest) {
          impact.left(known);
          impact.arrived(draft.row);
        }
        if (Boolean(known?.kept) !== Boolean(draft.row.kept)) {
          impact.arrived(draft.row);
          impact.folders.add(draft.row.id);
        }
      }
      above.push(draft.row.id);
    }
    return above;
  }

  /** Spares a new folder from being rewritten at once by `refreshFolders`, which still has the last word. */
  expect(folders: readonly FolderEntry[], holds: number): void {
    for (const { key } of folders) {
      const row = this.#drafts.get(key)?.row;
      if (!row || this.#known.has(key) || (row.holds & holds) === holds) continue;
      row.holds |= holds;
      this.#context.impact.folders.add(row.id).add(row.parent_id ?? row.id);
    }
  }

  async termIds(terms: readonly Term[], itemId: number): Promise<number[]> {
    const { ids, scheme, now } = this.#context;
    const termIds: number[] = [];
    for (const term of terms) {
      const known = this.#known.get(term.key);
      let draft = this.#drafts.get(term.key);
      const before = draft ? draft.detail.sortName : (known?.sort_name ?? undefined);
      const sortName = nextSortName(before, term.sortName, itemId);
      if (!draft || sortName !== before) {
        const id = draft?.row.id ?? known?.id ?? (await ids.next());
        draft = draftTerm(term, id, sortName, known?.added_at.toISOString() ?? now, scheme);
        this.#drafts.set(term.key, draft);
      }
      termIds.push(draft.row.id);
    }
    return termIds;
  }

  changed(): Draft[] {
    return [...this.#drafts.values()].filter(({ row }) => {
      const known = this.#known.get(row.key);
      return known?.digest !== row.digest || known.state !== row.state || Boolean(known.kept) !== Boolean(row.kept);
    });
  }
}

/** One item's sort tag serves every item of the term, until that same item drops it. */
function nextSortName(before: Detail['sortName'], offered: string | undefined, item: number): Detail['sortName'] {
  if (offered) return offered === before?.value ? before : { value: offered, from: item };
  return before?.from === item ? undefined : before;
}
