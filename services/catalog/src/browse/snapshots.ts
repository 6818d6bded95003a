import type { Database } from '@hearth/runtime';
import { Snapshot } from './snapshot.ts';

const SELECT_REVISIONS = { name: 'revisions', text: 'select library, stickers from revisions' };

/**
 * Gives each request the snapshot of the current revision. It asks Postgres every time, because another replica may
 * have written and its event may be lost; requests that arrive while one check is under way share the next.
 */
export function snapshotsOf(database: Database): () => Promise<Snapshot> {
  let snapshot: Snapshot | undefined;
  let stickers = 0;
  let underWay: Promise<unknown> = Promise.resolve();
  let next: Promise<Snapshot> | undefined;

  async function check(): Promise<Snapshot> {
    next = undefined;
    const [row] = await database.query<{ library: number; stickers: number }>(SELECT_REVISIONS);
    if (!row) throw new Error('the revisions table is empty');
    if (snapshot?.revision !== row.library) snapshot = new Snapshot(database, row.library);
    else if (stickers !== row.stickers) snapshot.stickersChanged();
    stickers = row.stickers;
    return snapshot;
  }

  return () => {
    if (!next) {
      next = underWay.then(check);
      underWay = next.catch(() => {});
    }
    return next;
  };
}
