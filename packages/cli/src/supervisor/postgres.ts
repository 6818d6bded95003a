import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { readIfPresent } from '../data-folder/files.ts';
import { readSecret } from '../data-folder/secrets.ts';
import type { Supervision } from './child.ts';
import { LOOPBACK } from './ports.ts';
import { handOver, postgresAccount } from './postgres-account.ts';
import { clusterFolder, createCluster, hasCluster, POSTGRES_ROLE, postgresPrograms } from './postgres-cluster.ts';
import { type Server, supervise } from './supervise.ts';

/** Counted from 0, in postmaster.pid. */
const PORT_LINE = 3;

/** Few processes and little memory. Commits stay durable. */
const TUNING = {
  listen_addresses: LOOPBACK,
  // A socket's path is limited to about 100 bytes, and a data folder's is not.
  unix_socket_directories: '',
  max_connections: 40,
  shared_buffers: '48MB',
  work_mem: '8MB',
  maintenance_work_mem: '32MB',
  huge_pages: 'off',
  io_method: 'sync',
  random_page_cost: 1.1,
  jit: 'off',
  max_worker_processes: 0,
  max_parallel_workers_per_gather: 0,
  max_parallel_maintenance_workers: 0,
  max_logical_replication_workers: 0,
  autovacuum_max_workers: 1,
  // Each look starts a process for each database, and the catalog vacuums after its large changes itself.
  autovacuum_naptime: '5min',
  wal_level: 'minimal',
  max_wal_senders: 0,
  min_wal_size: '32MB',
  max_wal_size: '256MB',
  timezone: 'UTC',
  log_checkpoints: 'off',
  log_line_prefix: '',
};

export async function startPostgres(port: number, supervision: Supervision, beforeStart?: () => void): Promise<Server> {
  const { data } = supervision;
  const { postgres } = postgresPrograms();
  const account = postgresAccount(postgres, data);
  const cluster = clusterFolder(data);
  if (!hasCluster(data)) await createCluster(account, supervision);
  const password = readSecret(data, 'postgres-password');
  if (!password) {
    throw new HearthError('conflict', `${join(data, 'postgres-password')} is missing, and ${cluster} needs it`);
  }
  // A copy of a data folder often has the wrong owner and mode, and Postgres insists on both.
  handOver(cluster, account);
  chmodSync(cluster, 0o700);

  const options = Object.entries({ ...TUNING, port }).map(([name, value]) => `--${name}=${value}`);
  const { stop } = await supervise(
    {
      name: 'postgres',
      command: [postgres, '-D', cluster, ...options],
      runAs: account.runAs,
      stopSignal: 'SIGINT',
      ready: /database system is ready to accept connections/,
      // Every start and stop is fatal to some connection.
      trouble: /^(WARNING|FATAL|PANIC):(?!.*(administrator command|database system is|canceling auth|client lost))/,
      // The backends of a killed server take a moment to notice.
      passing: /pre-existing shared memory block/,
      beforeStart() {
        // Its pid may be another process's by now. The data folder's lock and the check above keep two servers apart.
        rmSync(join(cluster, 'postmaster.pid'), { force: true });
        beforeStart?.();
      },
    },
    supervision,
  );
  return { url: urlOf(password, port), stop };
}

/** Of the private Postgres that a running hub has started. */
export function runningPostgresUrl(data: string): string {
  const port = readIfPresent(join(clusterFolder(data), 'postmaster.pid'))?.split('\n')[PORT_LINE];
  const password = readSecret(data, 'postgres-password');
  if (port && password) return urlOf(password, Number(port));
  throw new HearthError(
    'unavailable',
    "The hub's private Postgres is not running; for another, set HEARTH_POSTGRES_URL",
  );
}

function urlOf(password: string, port: number): string {
  return `postgres://${POSTGRES_ROLE}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`;
}
