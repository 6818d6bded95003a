import { setTimeout as sleep } from 'node:timers/promises';
import { catalog, type ScanStatus } from '@hearth/contracts';
import {
  type Bus,
  type Database,
  gauge,
  type Logger,
  type RunningService,
  releaseMemory,
  type Session,
  type Settings,
} from '@hearth/runtime';
import pLimit from 'p-limit';
import { type BackendSettings, startBackendSources } from '../backends/registry.ts';
import { type RootSettings, startFolderSources } from '../folders/roots.ts';
import type { Source } from '../library/source.ts';
import { LibraryWriter } from '../library/writer.ts';
import { startMergedSources } from '../merges/registry.ts';
import { startMirroring } from '../mirroring/answers.ts';
import { resolvePlaylists } from '../playlists/file-resolver.ts';
import { answerForReplica } from '../replica/answers.ts';
import { announce } from '../revisions/advance.ts';
import { digestOf } from '../store/digest.ts';
import { IdSupply } from '../store/id-supply.ts';
import { createVacuum } from '../store/vacuum.ts';
import { type ReportSettings, writeTagReports } from '../tagging/reports.ts';
import { type KeeperSettings, RuleKeeper } from '../tagging/rule-keeper.ts';
import { type SchemeSettings, tagSchemeOf } from '../tagging/scheme.ts';
import { startWriting, type WritingSettings } from '../writing/answers.ts';
import { forgetLongGone } from './forget.ts';
import { startResourceLog } from './resource-log.ts';

export type ScannerSettings = RootSettings &
  BackendSettings &
  SchemeSettings &
  KeeperSettings &
  ReportSettings &
  WritingSettings &
  Pick<Settings, 'delayStart' | 'resourceInfo'>;

export interface ScannerContext {
  readonly database: Database;
  readonly session: Session;
  readonly bus: Bus;
  readonly log: Logger;
}

/** Raised when the same files should give other objects, so that every folder is derived again. */
const DERIVATION_VERSION = 2;
const RULES_CHECK_MS = 1000;
/** A scan of this many files leaves the heap at about twice the size that it needs. */
const LARGE_SCAN_FILES = 5000;
/** By then the scan has let go of what it held. */
const RELEASE_DELAY_MS = 500;

/** Runs every source, on the one replica that holds the lead. */
export async function startScanner(settings: ScannerSettings, context: ScannerContext): Promise<RunningService> {
  const { database, session, bus, log } = context;
  await using started = new AsyncDisposableStack();
  const stopping = new AbortController();
  const pause = (ms: number): Promise<boolean> => sleep(ms, true, { signal: stopping.signal }).catch(() => false);
  const ids = new IdSupply(database);
  const scheme = tagSchemeOf(settings);
  const vacuum = createVacuum(database, session, log);
  started.defer(vacuum.stop);
  const writer = new LibraryWriter({
    session,
    ids,
    scheme,
    announce: (revision) => announce(database, bus, { revision }),
    afterManyRows: () => void vacuum.run(),
  });
  const keeper = new RuleKeeper(settings, scheme.people, log);
  const resources = startResourceLog(settings.resourceInfo, log);
  started.defer(resources.stop);
  await keeper.reload();
  await forgetLongGone(session);
  started.defer((await answerForReplica(session, bus, log)).stop);

  let filesSeen = 0;
  const oneAtATime = pLimit(1);
  async function afterScan(tracksChanged: boolean): Promise<void> {
    await resolvePlaylists(database, writer, settings.legacyEncoding);
    if (tracksChanged) {
      const unwritten = await writeTagReports(database, settings, keeper.rules);
      await writer.write({ problems: [{ owner: 'tags', list: [...keeper.problems, ...unwritten] }] });
    }
    // Queries are right without it, only slower.
    writer.tidy().catch((err: unknown) => log.debug({ err }, 'the indexes are left to Postgres'));
    if (filesSeen >= LARGE_SCAN_FILES) void pause(RELEASE_DELAY_MS).then((isRunning) => isRunning && releaseMemory());
    filesSeen = 0;
  }

  const delayLeftMs = Math.max(0, settings.delayStart - process.uptime()) * 1000;
  if (delayLeftMs > 0) log.info({ seconds: settings.delayStart }, 'waiting before the folders are read');
  const backends = await startBackendSources(settings, { database, writer, bus, log });
  started.defer(backends.stop);
  const merged = await startMergedSources({ database, session, writer, bus, log, rules: () => keeper.rules });
  started.defer(merged.stop);
  const folders = await startFolderSources(settings, {
    ...{ database, writer, ids, log },
    derivation: digestOf([DERIVATION_VERSION, scheme.version]),
    rules: () => keeper.rules,
    startDelay: pause(delayLeftMs),
    filesSeen(count) {
      filesSeen += count;
      resources.filesSeen(count);
    },
    afterScan: (changed) => oneAtATime(() => afterScan(changed)),
  });
  started.defer(folders.stop);
  started.defer(startWriting(settings, bus, folders).stop);
  started.defer(startMirroring(settings, bus, folders, scheme.indexed).stop);
  started.defer(() => stopping.abort());
  const sources = (): Source[] => [...folders.sources, ...backends.sources(), ...merged.sources()];

  void (async () => {
    while (settings.tagUpdate && (await pause(RULES_CHECK_MS))) {
      if (await keeper.reload()) for (const source of [...folders.sources, ...merged.sources()]) source.refresh(false);
    }
  })();
  started.defer(
    bus.answer(catalog.scannerStatus, () => ({
      scan: totalProgress(sources()),
      sources: sources().map((source) => source.status()),
    })),
  );
  started.defer(
    bus.answer(catalog.rescan, async ({ full }) => {
      await keeper.reload();
      for (const source of sources()) source.refresh(full);
      return {};
    }),
  );
  started.defer(
    gauge('library_objects', 'What the library holds', async () => {
      const { revision: _, ...counts } = (await bus.ask(catalog.status, {})).library;
      return Object.entries(counts).map(([kind, count]) => [count, { kind }]);
    }),
  );
  log.info('this replica scans the library');
  const running = started.move();
  return { stop: () => running.disposeAsync() };
}

function totalProgress(sources: readonly Source[]): ScanStatus {
  const all = sources.map((source) => source.progress());
  const sum = (field: 'seen' | 'read' | 'waiting'): number => all.reduce((total, one) => total + one[field], 0);
  const state = all.some((one) => one.state === 'scanning') ? 'scanning' : 'idle';
  return { state, seen: sum('seen'), read: sum('read'), waiting: sum('waiting') };
}
