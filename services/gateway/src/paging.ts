import { MAX_PAGE_SIZE, type Page } from '@hearth/contracts';

/** A page whose objects may be in any form. */
export interface Stretch extends Pick<Page, 'total' | 'revision' | 'containerRevision'> {
  readonly objects: { readonly length: number };
}

export interface Listing<P extends Stretch = Page> {
  fetch(offset: number, limit: number): P | Promise<P>;
  /** Pages that agree on this, and on their total, are parts of one list. */
  readonly versionedBy: 'revision' | 'containerRevision';
  readonly offset: number;
  /** May be infinite. */
  readonly count: number;
  readonly pageSize?: number;
}

export interface Collector<P extends Stretch> {
  /** False when it had no room for them all, which ends the reading. */
  add(objects: P['objects']): boolean;
}

export const MAX_READ_ATTEMPTS = 3;

/**
 * Reads a stretch of one version of a list, over as many catalog pages as it takes. If the list changes on the way it
 * starts again with a new collector. If it keeps changing the stretch is cut short, which both UPnP and REST allow.
 */
export async function readListing<P extends Stretch, C extends Collector<P>>(
  { fetch, versionedBy, offset, count, pageSize = MAX_PAGE_SIZE }: Listing<P>,
  newCollector: () => C,
): Promise<{ collector: C; first: P }> {
  for (let attempt = 1; ; attempt++) {
    const first = await fetch(offset, Math.min(count, pageSize));
    const collector = newCollector();
    const end = Math.min(offset + count, first.total);
    let page = first;
    let position = offset;
    while (page[versionedBy] === first[versionedBy] && page.total === first.total) {
      const hasRoom = collector.add(page.objects);
      position += page.objects.length;
      if (!hasRoom || position >= end || page.objects.length === 0) return { collector, first };
      page = await fetch(position, Math.min(end - position, pageSize));
    }
    if (attempt === MAX_READ_ATTEMPTS) return { collector, first };
  }
}
