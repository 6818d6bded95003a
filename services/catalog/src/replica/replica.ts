import {
  type Effects,
  HearthError,
  type Mark,
  type RecordService,
  type ReplicaRecord,
  recordServiceSchema,
  replica,
} from '@hearth/contracts';
import type { Bus, Transactor } from '@hearth/runtime';
import { advanceRevision, advanceStickers, announce } from '../revisions/advance.ts';
import { evaluate, sql } from '../store/sql.ts';
import { uniqueName } from '../store/unique-name.ts';
import { type Alias, addAliases } from './aliases.ts';
import { countEffects, countHeld, describeEffects } from './effects.ts';
import { identifyObjects } from './identify.ts';
import { type Logs, RecordLog } from './log.ts';
import { capturePlaylist, incompletePlaylists, showPlaylist, unsharedPlaylists } from './share-playlists.ts';
import { keysOfUnsharedStickers, shareStickers } from './share-stickers.ts';

const STICKERS_AT_ONCE = 2000;
const PLAYLISTS_AT_ONCE = 20;

/** What a transaction has still to bring into line with the records. */
interface Work {
  readonly logs: Logs;
  readonly keys: string[];
  readonly playlists: string[];
  /** Records of playlists that have just changed. */
  merged: readonly ReplicaRecord[];
}

interface Request {
  readonly service: RecordService;
  readonly mark?: Mark;
}

/** This hub's copy of the playlists and stickers that hubs share. It writes on the scanner's connection, in turn with it. */
export class Replica {
  readonly #session: Transactor;
  readonly #bus: Pick<Bus, 'ask' | 'publish'>;
  readonly #epoch = uniqueName();
  /** The revision of the library that has been gone through, or is being, and the id that is next. */
  #pass: { revision: number; next?: number } = { revision: 0 };

  constructor(session: Transactor, bus: Pick<Bus, 'ask' | 'publish'>) {
    this.#session = session;
    this.#bus = bus;
  }

  /**
   * Takes local edits into the records, and shows the records of tracks that have arrived. It works in short
   * transactions, and returns false if `goOn` ended it before it was done.
   */
  async settle(goOn: () => boolean): Promise<boolean> {
    // During a scan there is always a later revision, so this is content with the one that it finds.
    const revision = await evaluate<number>(this.#session, sql`select library from revisions`);
    while (await this.#identifySome(revision)) if (!goOn()) return false;
    for (;;) {
      const more = await this.#write(async ({ logs, keys }) => {
        const { database } = logs.stickers;
        keys.push(...(await keysOfUnsharedStickers(database, STICKERS_AT_ONCE)));
        const edited = await unsharedPlaylists(database, PLAYLISTS_AT_ONCE);
        for (const uid of edited) await capturePlaylist(logs.playlists, uid);
        return keys.length === STICKERS_AT_ONCE || edited.length === PLAYLISTS_AT_ONCE;
      });
      if (!more) return true;
      if (!goOn()) return false;
    }
  }

  position({ service, mark }: Request): Promise<{ known: boolean; mark: Mark }> {
    return this.#write(async ({ logs }) => ({
      known: !mark || (await logs[service].knows(mark)),
      mark: await logs[service].mark(),
    }));
  }

  changes(request: Request & { after: number; except?: string }): ReturnType<RecordLog['changes']> {
    return this.#write(async ({ logs }) => (await logFor(logs, request)).changes(request.after, request.except));
  }

  preview(request: Request & { records: ReplicaRecord[] }): Promise<{ effects: Effects; held: Effects['removed'] }> {
    return this.#write(async ({ logs }) => {
      const log = await logFor(logs, request);
      const outcomes = await log.compare(ownRecords(request));
      const steps = await describeEffects(log.database, outcomes);
      return { effects: { ...countEffects(outcomes), steps }, held: await countHeld(log.database, request.service) };
    });
  }

  async merge(
    request: Request & { records: ReplicaRecord[]; run?: string },
  ): Promise<{ effects: Effects; mark: Mark }> {
    const { service, records, run } = request;
    const own = ownRecords(request);
    const effects = await this.#write(async (work) => {
      const log = await logFor(work.logs, request);
      const aliases = records.flatMap(({ kind, subject, name }): Alias[] =>
        kind === 'alias' ? [[subject, name]] : [],
      );
      await this.#alias(work, aliases, run);
      // What was done here was done without seeing these records, and must not be stamped above them.
      if (service === 'playlists')
        for (const uid of new Set(own.map(({ subject }) => subject))) await capturePlaylist(log, uid);
      const outcomes = await log.add(own, run);
      if (service === 'playlists') work.merged = outcomes;
      else work.keys.push(...outcomes.map(({ subject }) => subject));
      return countEffects(outcomes);
    });
    return { effects, mark: (await this.position({ service })).mark };
  }

  alias(aliases: readonly Alias[]): Promise<void> {
    return this.#write((work) => this.#alias(work, aliases));
  }

  async #alias({ logs, keys, playlists }: Work, aliases: readonly Alias[], run?: string): Promise<void> {
    const joined = await addAliases(logs, aliases, run);
    keys.push(...joined);
    if (joined.length > 0) playlists.push(...(await incompletePlaylists(logs.playlists.database)));
  }

  /** Returns whether there is more to do before the library's `wanted` revision has been gone through. */
  async #identifySome(wanted: number): Promise<boolean> {
    const pass = await this.#write(async ({ logs, keys, playlists }) => {
      const { database } = logs.stickers;
      let { revision, next } = this.#pass;
      if (next === undefined) {
        if (revision >= wanted) return this.#pass;
        [revision, next] = [wanted, 0];
      }
      const found = await identifyObjects(logs, next);
      keys.push(...found.keys);
      for (const uid of found.waiting) await capturePlaylist(logs.playlists, uid, { always: true });
      if (found.next === undefined) for (const uid of await incompletePlaylists(database)) playlists.push(uid);
      return { revision, next: found.next };
    });
    this.#pass = pass;
    return pass.next !== undefined || pass.revision < wanted;
  }

  /** The records and what users see of them change in one transaction. */
  async #write<T>(change: (work: Work) => Promise<T>): Promise<T> {
    const { result, logs, objects, revision } = await this.#session.transaction(async (database) => {
      // Statistics lag far behind a first sync, and every statement here has an index made for it.
      await database.query('set local enable_seqscan = off');
      const logOf = (service: RecordService): RecordLog => new RecordLog(database, service, this.#epoch);
      const logs = { playlists: logOf('playlists'), stickers: logOf('stickers') };
      const work: Work = { logs, keys: [], playlists: [], merged: [] };
      const result = await change(work);
      // Locks are taken in the order in which edits take them: stickers, objects, revisions.
      const objects = await shareStickers(logs.stickers, work.keys);
      const containers = new Set<string>();
      const merged = Map.groupBy(work.merged, ({ subject }) => subject);
      for (const uid of new Set([...work.playlists, ...merged.keys()])) {
        await capturePlaylist(logs.playlists, uid);
        const news = work.playlists.includes(uid) ? undefined : merged.get(uid)?.map(({ name }) => name);
        for (const id of await showPlaylist(database, uid, news)) containers.add(id);
      }
      if (objects.length > 0) await advanceStickers(database, objects);
      const revision = containers.size > 0 ? await advanceRevision(database, [...containers]) : undefined;
      return { result, logs, objects, revision };
    });
    await announce(this.#session, this.#bus, { revision, stickered: objects });
    for (const service of recordServiceSchema.options)
      if (logs[service].grew) this.#bus.publish(replica.changed, { service });
    return result;
  }
}

async function logFor(logs: Logs, { service, mark }: Request): Promise<RecordLog> {
  if (mark && !(await logs[service].knows(mark)))
    throw new HearthError('conflict', 'The hub was restored or replaced during the run: sync again');
  return logs[service];
}

/** All but the aliases. A token for one service must not reach the other's records. */
function ownRecords({ service, records }: Request & { records: ReplicaRecord[] }): ReplicaRecord[] {
  const own = records.filter(({ kind }) => kind !== 'alias');
  const stray = own.find(({ kind }) => (kind === 'sticker') !== (service === 'stickers'));
  if (stray) throw new HearthError('invalid', `A record of the kind ${stray.kind} does not belong among ${service}`);
  return own;
}
