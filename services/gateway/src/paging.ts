import { MAX_PAGE_SIZE, type MediaObject, type Page } from '@hearth/contracts';

export interface Listing {
  fetch(offset: number, limit: number): Promise<Page>;
  /** Pages that agree on this, and on their total, are parts of one list. */
  readonly versionedBy: 'revision' | 'containerRevision';
  readonly offset: number;
  /** May be infinite. */
  readonly count: number;
  readonly pageSize?: number;
}

export interface Collector {
  /** False when it has no room for the object, which ends the reading. */
  add(object: MediaObject): boolean;
}

export const MAX_READ_ATTEMPTS = 3;

/**
 * Reads a stretch of one version of a list, over as many catalog pages as it takes. If the list changes on the way it
 * starts again with a new collector. If it keeps changing the stretch is cut short, which both UPnP and REST allow.
 */
export async function readListing<C extends Collector>(
  { fetch, versionedBy, offset, count, pageSize = MAX_PAGE_SIZE }: Listing,
  newCollector: () => C,
): Promise<{ collector: C; first: Page }> {
  for (let attempt = 1; ; attempt++) {
    const first = await fetch(offset, Math.min(count, pageSize));
    const collector = newCollector();
    const end = Math.min(offset + count, first.total);
    let [page, position] = [first, offset];
    while (page[versionedBy] === first[versionedBy] && page.total === first.total) {
      const hasRoom = page.objects.every((object) => collector.add(object));
      position += page.objects.length;
      if (!hasRoom || position >= end || page.objects.length === 0) return { collector, first };
      page = await fetch(position, Math.min(end - position, pageSize));
    }
    if (attempt === MAX_READ_ATTEMPTS) return { collector, first };
  }
}
