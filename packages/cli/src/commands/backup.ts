import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline as pipe } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { HearthError, messageOf } from '@hearth/contracts';
import { dataFolderOf, loadSettings, type Settings } from '@hearth/runtime/settings';
import { systemErrorCode } from '@hearth/runtime/system-error';
import type pg from 'pg';
import { BackupReader } from '../backup/backup-reader.ts';
import { dump, existingSchemas } from '../backup/dump.ts';
import { DAMAGED } from '../backup/format.ts';
import { load, refuseNewerSchemas } from '../backup/load.ts';
import { checkOwnFiles, readOwnFiles, writeOwnFiles } from '../backup/own-files.ts';
import { reachDatabase } from '../backup/reach-database.ts';
import { ownedSchemas } from '../backup/schemas.ts';
import { prepareDataFolder, refuseNewerFormat } from '../data-folder/claim.ts';
import { runningHub } from '../data-folder/running-hub.ts';
import { hasCluster } from '../supervisor/postgres-cluster.ts';

interface BackupOptions {
  readonly data?: string;
  readonly force?: boolean;
}

const timestamp = (): string => new Date().toISOString().slice(0, 19).replaceAll(':', '');

function settingsOf({ data }: BackupOptions): Settings {
  refuseNewerFormat(dataFolderOf(data));
  return loadSettings({ data }).settings;
}

export async function backup(file: string | undefined, options: BackupOptions): Promise<void> {
  const settings = settingsOf(options);
  const nothing = new HearthError(
    'not-found',
    `No hub has run on the data folder ${settings.data}, so there is nothing to back up`,
  );
  if (!settings.postgresUrl && !hasCluster(settings.data)) throw nothing;
  if (file === '-' && process.stdout.isTTY) throw new HearthError('invalid', 'A backup is not text: send it to a file');
  const path = file === '-' ? undefined : resolve(file ?? `hearth-${timestamp()}.backup`);
  if (path && existsSync(path) && !options.force)
    throw new HearthError('conflict', `${path} exists: give --force to replace it`);
  await using held = new AsyncDisposableStack();
  const client = await reachDatabase(settings, held);
  if ((await existingSchemas(client)).length === 0) throw nothing;
  if (!path) return await pipeline(dump(client, readOwnFiles(settings)), createGzip(), process.stdout, { end: false });
  await saveBackup(client, settings, path);
  console.log(`Saved ${path}`);
}

export async function restore(file: string, options: BackupOptions): Promise<void> {
  const settings = settingsOf(options);
  const { data } = settings;
  const running = new HearthError('conflict', 'The hub is running: stop it first');
  const explain = (cause: unknown): never => {
    const reason = systemErrorCode(cause)?.startsWith('Z_') ? DAMAGED : messageOf(cause);
    throw new HearthError(
      'invalid',
      `Cannot restore ${file === '-' ? 'the input' : file}, and nothing was changed: ${reason}`,
      { cause },
    );
  };
  if (runningHub(data)) throw running;
  const reader = new BackupReader(
    pipe(file === '-' ? process.stdin : createReadStream(file), createGunzip(), () => {}),
  );
  const manifest = await reader
    .manifest()
    .then((read) => {
      refuseNewerSchemas(read, ownedSchemas);
      checkOwnFiles(read.files);
      return read;
    })
    .catch(explain);

  await using held = new AsyncDisposableStack();
  const client = await reachDatabase(settings, held);
  const services = await client.query(
    `select from pg_stat_activity where datname = current_database() and application_name like 'hearth-%'`,
  );
  if (services.rows.length > 0) throw running;
  prepareDataFolder(data);
  if ((await existingSchemas(client)).length > 0) {
    if (!options.force) throw new HearthError('conflict', 'This hub already has a library: give --force to replace it');
    const path = join(data, `before-restore-${timestamp()}.backup`);
    await saveBackup(client, settings, path);
    console.log(`Saved what is being replaced as ${path}`);
  }
  await load(client, manifest, reader, ownedSchemas).catch(explain);
  writeOwnFiles(data, manifest.files);
  console.log(`Restored the backup of ${manifest.takenAt}`);
}

/** It holds the admin token, so only its owner may read it; and it is whole or not there at all. */
async function saveBackup(client: pg.Client, settings: Settings, path: string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(
      dump(client, readOwnFiles(settings)),
      createGzip(),
      createWriteStream(partial, { mode: 0o600, flags: 'wx', flush: true }),
    );
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    throw new HearthError('unavailable', `Cannot save ${path}: ${messageOf(cause)}`, { cause });
  }
}
