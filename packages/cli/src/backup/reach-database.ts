import { HearthError, messageOf } from '@hearth/contracts';
import { createLog } from '@hearth/runtime/log';
import type { Settings } from '@hearth/runtime/settings';
import pg from 'pg';
import { claimDataFolder } from '../data-folder/claim.ts';
import { runningHub } from '../data-folder/running-hub.ts';
import { urlWithCredential } from '../hub/credentials.ts';
import { stopOrphans } from '../supervisor/child-records.ts';
import { privatePort } from '../supervisor/ports.ts';
import { runningPostgresUrl, startPostgres } from '../supervisor/postgres.ts';

/** A connection to the hub's Postgres: an external one, a running hub's, or one that is started for as long as `held`. */
export async function reachDatabase(settings: Settings, held: AsyncDisposableStack): Promise<pg.Client> {
  const { data } = settings;
  const url =
    urlWithCredential(settings, 'postgresUrl') ??
    (runningHub(data) ? runningPostgresUrl(data) : await startOwn(data, held));
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the statement under way, which is where it is reported.
  client.on('error', () => {});
  await client.connect().catch((cause: unknown) => {
    throw new HearthError('unavailable', `Cannot connect to Postgres at ${new URL(url).host}: ${messageOf(cause)}`, {
      cause,
    });
  });
  held.defer(() => client.end());
  return client;
}

async function startOwn(data: string, held: AsyncDisposableStack): Promise<string> {
  held.use(claimDataFolder(data));
  const supervision = { data, log: createLog('error'), signal: new AbortController().signal };
  await stopOrphans(supervision);
  const server = await startPostgres(await privatePort([]), supervision);
  held.defer(server.stop);
  return server.url;
}
