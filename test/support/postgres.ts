import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from '../../packages/cli/src/locations.ts';
import { startPostgres as startPrivatePostgres } from '../../packages/cli/src/supervisor/postgres.ts';
import { postgresAccount } from '../../packages/cli/src/supervisor/postgres-account.ts';
import { createCluster, postgresPrograms } from '../../packages/cli/src/supervisor/postgres-cluster.ts';
import { quietLog } from './bus.ts';
import { atEnd, freePort, scratchFolder } from './scratch.ts';

const CACHE = join(CHECKOUT, 'node_modules/.cache/hearth-test');

export const supervisionOf = (data, log = quietLog) => ({ data, log, signal: new AbortController().signal });

const copyContents = (from, to) =>
  execFileSync('cp', [
    '-R',
    '--preserve=mode',
    ...['postgres', 'postgres-password'].map((name) => join(from, name)),
    to,
  ]);

/** An empty cluster, made once for each version of Postgres and of the code that makes it. */
async function template() {
  const { postgres } = postgresPrograms();
  const recipe = readFileSync(join(CHECKOUT, 'packages/cli/src/supervisor/postgres-cluster.ts'));
  const key = createHash('sha256').update(postgres).update(recipe).digest('hex').slice(0, 16);
  const folder = join(CACHE, `${process.getuid()}-${key}`);
  if (existsSync(folder)) return folder;
  const data = scratchFolder();
  await createCluster(postgresAccount(postgres, data), supervisionOf(data));
  mkdirSync(CACHE, { recursive: true });
  const partial = mkdtempSync(join(CACHE, 'partial-'));
  copyContents(data, partial);
  try {
    renameSync(partial, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
    rmSync(partial, { recursive: true });
  }
  return folder;
}

/** A new data folder that spares its hub the seconds of initdb. */
export async function preparedDataFolder() {
  const data = scratchFolder();
  copyContents(await template(), data);
  return data;
}

/** A real, empty Postgres under the hub's own supervisor. `start` brings it back at the same URL after `stop`. */
export async function startPostgres() {
  const [data, port] = [await preparedDataFolder(), await freePort()];
  let server = await startPrivatePostgres(port, supervisionOf(data));
  atEnd(() => server.stop());
  return {
    url: server.url,
    data,
    stop: () => server.stop(),
    async start() {
      server = await startPrivatePostgres(port, supervisionOf(data));
    },
  };
}
