import { setTimeout as sleep } from 'node:timers/promises';
import { LEASE_MS, leases } from '@hearth/contracts';
import type { Bus, Queryable } from '@hearth/runtime';

const RECORD = {
  name: 'record-lease',
  text: `
    with old as (delete from leases where granted_at < now() - interval '1 hour' and holder <> $1)
    insert into leases values ($1, now()) on conflict (holder) do update set granted_at = now()`,
};

const SELECT_RUNNING = {
  name: 'running-leases',
  text: `
    select holder, extract(epoch from now() - granted_at)::float8 * 1000 as age from leases
    where granted_at > now() - interval '${LEASE_MS} milliseconds'`,
};

/** Read the revisions after this: a writer then either finds the lease, or has committed already. */
export async function recordLease(database: Queryable, holder: string): Promise<void> {
  await database.query(RECORD, [holder]);
}

/** Call it after a commit. It resolves when nobody relies on what came before, and never fails. */
export async function recallLeases(database: Queryable, bus: Pick<Bus, 'ask'>): Promise<void> {
  const running = await database.query<{ holder: string; age: number }>(SELECT_RUNNING).catch(() => undefined);
  if (!running) return sleep(LEASE_MS);
  await Promise.all(
    running.map(
      ({ holder, age }) =>
        new Promise<void>((resolve) => {
          const expiry = setTimeout(resolve, Math.ceil(LEASE_MS - Math.max(0, age)));
          // A holder that is not heard may only be cut off, and still answering its clients.
          bus.ask(leases.recall(holder), {}).then(
            () => resolve(clearTimeout(expiry)),
            () => {},
          );
        }),
    ),
  );
}
