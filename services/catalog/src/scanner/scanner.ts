import { catalog, type ScanStatus } from '@hearth/contracts';
import type { Bus, Database, Logger, RunningService, Session } from '@hearth/runtime';
import { type RootSettings, startFolderSources } from '../folders/roots.ts';
import type { Source } from '../library/source.ts';
import { ALWAYS_INDEXED } from '../library/terms.ts';
import { LibraryWriter } from '../library/writer.ts';
import { IdSupply } from '../store/id-supply.ts';
import { forgetLongGone } from './forget.ts';

export type ScannerSettings = RootSettings;

export interface ScannerContext {
  readonly database: Database;
  readonly session: Session;
  readonly bus: Bus;
  readonly log: Logger;
}

/** Raised when the same files should give other objects, so that every folder is derived again. */
const DERIVATION_VERSION = 1;

/** Runs every source, on the one replica that holds the lead. */
export async function startScanner(settings: ScannerSettings, context: ScannerContext): Promise<RunningService> {
  const { database, session, bus, log } = context;
  const ids = new IdSupply(database);
  const writer = new LibraryWriter({
    session,
    ids,
    indexedTags: new Set(ALWAYS_INDEXED),
    announce: (revision) => bus.publish(catalog.changed, { revision }),
  });
  await forgetLongGone(session);
  const folders = await startFolderSources(settings, {
    database,
    writer,
    ids,
    log,
    rulesVersion: `${DERIVATION_VERSION}`,
  });
  const { sources } = folders;

  const subscriptions = [
    bus.answer(catalog.scannerStatus, () => ({
      scan: totalProgress(sources),
      sources: sources.map((source) => source.status()),
    })),
    bus.answer(catalog.rescan, ({ full }) => {
      for (const source of sources) source.refresh(full);
      return {};
    }),
  ];
  return {
    async stop() {
      for (const unsubscribe of subscriptions) unsubscribe();
      await Promise.all(sources.map((source) => source.stop()));
      await folders.close();
    },
  };
}

function totalProgress(sources: readonly Source[]): ScanStatus {
  const all = sources.map((source) => source.progress());
  const sum = (field: 'seen' | 'read' | 'waiting'): number => all.reduce((total, one) => total + one[field], 0);
  const state = all.some((one) => one.state === 'scanning') ? 'scanning' : 'idle';
  return { state, seen: sum('seen'), read: sum('read'), waiting: sum('waiting') };
}
