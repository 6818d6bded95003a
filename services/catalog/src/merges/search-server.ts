import type { RemoteObject } from '@hearth/contracts';
import type { Entry, Findings } from './findings.ts';
import { type RemoteServer, ROOT_ID } from './remote-server.ts';

/** A container that Search found items in, or somewhere below. */
interface Holder {
  readonly path: readonly string[];
  readonly parent?: Holder;
  readonly childCount?: number;
  /** How many of its children are accounted for. */
  found: number;
}

/** By id, the containers that Search found items below, and whether those are all that they hold. */
export type Coverage = ReadonlyMap<string, 'whole' | 'part'>;

export const MAX_DEPTH = 32;
const CLASSES = ['audioItem', 'videoItem', 'imageItem'];
const MAX_FRUITLESS_PAGES = 50;

/**
 * Finds what Search will give. Nothing here is trusted to be all: the walk that follows goes wherever the results fall
 * short of a container's own count of its children. So a failure only ends the search.
 */
export async function searchServer(server: RemoteServer, findings: Findings): Promise<Coverage> {
  const root: Holder = { path: [], found: 0 };
  const holders = new Map([[ROOT_ID, root]]);
  const counted = new Set<string>();

  async function holderOf(id: string, depth: number): Promise<Holder | undefined> {
    if (holders.has(id) || depth > MAX_DEPTH) return holders.get(id);
    const { parentId, title, childCount } = await server.object(id);
    const parent = parentId === '-1' ? root : await holderOf(parentId, depth + 1);
    if (!parent || parent.path.length >= MAX_DEPTH) return undefined;
    const holder = { path: [...parent.path, title], parent, childCount, found: 0 };
    holders.set(id, holder);
    return holder;
  }

  /** A container is accounted for once its children are. */
  function account(holder: Holder | undefined): void {
    if (holder && ++holder.found === holder.childCount) account(holder.parent);
  }

  async function take(objects: readonly RemoteObject[]): Promise<boolean> {
    const entries: Entry[] = [];
    for (const object of objects) {
      if (object.relayed || counted.has(object.id)) continue;
      const holder = await holderOf(object.parentId, 1);
      if (!holder) throw new Error('its containers do not lead to the root');
      entries.push({ object, path: holder.path });
    }
    const fruitful = await findings.add(entries);
    for (const { object } of entries) {
      if (!counted.has(object.id)) account(holders.get(object.parentId));
      counted.add(object.id);
    }
    return fruitful;
  }

  async function searchFor(criteria: string): Promise<void> {
    let offset: number | undefined = 0;
    for (let fruitless = 0; offset !== undefined && fruitless < MAX_FRUITLESS_PAGES && !findings.isFull; ) {
      const page = await server.search(criteria, offset);
      fruitless = (await take(page.objects)) ? 0 : fruitless + 1;
      offset = page.next;
    }
  }

  for (const name of (await server.canSearch().catch(() => false)) ? CLASSES : []) {
    const ofClass = `upnp:class derivedfrom "object.item.${name}"`;
    await searchFor(`${ofClass} and @refID exists false`)
      .catch(() => searchFor(ofClass))
      .catch(() => {});
  }
  holders.delete(ROOT_ID);
  return new Map(holders.entries().map(([id, { found, childCount }]) => [id, found === childCount ? 'whole' : 'part']));
}
